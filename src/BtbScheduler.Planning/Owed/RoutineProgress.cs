using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// Sets a herd's tests against its published routine windows, in order. One real test meets at most one of them.
/// </summary>
internal sealed class RoutineProgress
{
    /// <summary>By default, 'due' shows a test this many days before its window opens.</summary>
    public const int DaysShownAhead = 90;

    private readonly Schedule schedule;
    private readonly int months;

    private RoutineProgress(Schedule schedule, int months)
    {
        this.schedule = schedule;
        this.months = months;
    }

    /// <summary>The number of the herd's next routine test.</summary>
    public int NextNumber { get; private set; } = 1;

    /// <summary>
    /// The day that its next test is counted from: that of its last, or the due date that its last kept.
    /// </summary>
    public DateOnly? CountedFrom { get; private set; }

    /// <summary>The published windows that no test has met, in order.</summary>
    public List<TestWindow> Pending { get; } = [];

    /// <summary>The published windows that a test has met, each with the day of that test.</summary>
    public List<TestWindow> Done { get; } = [];

    /// <summary>Those that passed while the herd was late with the one before. The late test ends them too.</summary>
    public List<TestWindow> Lapsed { get; } = [];

    /// <param name="history">The herd's tests; null if it is no longer a herd.</param>
    /// <param name="published">What an edition said of it; null if none has.</param>
    /// <param name="schedule">The length of a window, and what the next test is counted from.</param>
    /// <param name="months">Its interval, where no edition gives one.</param>
    public static RoutineProgress Of(TbHistory? history, PublishedHerd? published, Schedule schedule, int months)
    {
        CompletedTest[] tests = history?.HerdTests ?? [];
        var progress = new RoutineProgress(schedule, published?.Months > 0 ? published.Months : months);
        DateOnly? countedUpTo = published is null ? null : progress.StartFrom(published, tests);
        foreach (CompletedTest test in tests)
        {
            if (countedUpTo is null || test.FirstDay > countedUpTo)
            {
                progress.CountTest(test.Date);
                countedUpTo = test.Date;
            }
        }

        return progress;
    }

    /// <summary>Sorts an edition's routine windows into the done and the pending, by the tests now on record.</summary>
    /// <returns>The day up to which the edition has counted the herd's tests.</returns>
    private DateOnly? StartFrom(PublishedHerd published, CompletedTest[] tests)
    {
        DateOnly? countedUpTo = published.LastTest;
        NextNumber = published.NextNumber ?? 1;
        IEnumerable<TestWindow> routine = published.Windows.Where(window => window.IsRoutine);
        foreach (TestWindow window in routine.OrderBy(window => window.Number))
        {
            if (window.DoneOn is not { } day)
            {
                Pending.Add(window);
            }
            else if (Array.Find(tests, test => test.FirstDay <= day && day <= test.Date) is { } test)
            {
                Done.Add(window with { DoneOn = test.Date });
            }
            else
            {
                // Its test has been undone or corrected since, or comes after the as-of date.
                Pending.Add(window with { DoneOn = null });
                NextNumber = Math.Min(NextNumber, window.Number);
                countedUpTo = Days.Earlier(window.OwedFrom().AddDays(-1), countedUpTo);
            }
        }

        DateOnly? lastCounted = Array.FindLast(tests, test => test.FirstDay <= countedUpTo)?.Date;
        CountedFrom = lastCounted;
        if (lastCounted == published.LastTest && published.CountedFrom is not null)
        {
            CountedFrom = published.CountedFrom;
        }

        return countedUpTo is null ? null : Days.Later(countedUpTo.Value, lastCounted);
    }

    /// <summary>Sets a test that no edition has counted against the first pending window.</summary>
    private void CountTest(DateOnly test)
    {
        TestWindow? window = Pending.FirstOrDefault();
        DateOnly? due = months > 0 ? CountedFrom?.AddMonths(months) : null;
        if (window is null || (window.Number > NextNumber && test < Opening(window)))
        {
            // It meets a test that no edition holds.
            NextNumber++;
        }
        else if (Meets(test, window, due))
        {
            due = window.OwedBy();
            Meet(window, test);
        }
        else if (due < window.OwedBy() && test.AddDays(DaysShownAhead) >= schedule.Window.Opening(due.Value))
        {
            // It is too early to meet the window, and a date that has already been shown as due does not move.
            return;
        }

        bool keepsAnniversary =
            schedule.NextDue == NextDue.SameWindow && test <= due && test >= schedule.Window.Opening(due.Value);
        CountedFrom = keepsAnniversary ? due : test;
    }

    private DateOnly Opening(TestWindow window) =>
        Days.Earlier(window.OwedFrom(), schedule.Window.Opening(window.OwedBy()));

    /// <summary>
    /// A test meets a window once that, or a sooner one that the interval gives, has opened. So does a test from which
    /// the interval runs past the due date.
    /// </summary>
    private bool Meets(DateOnly test, TestWindow window, DateOnly? dueByInterval)
    {
        DateOnly opens = dueByInterval is { } due
            ? Days.Earlier(Opening(window), schedule.Window.Opening(due))
            : Opening(window);
        return test >= opens || test.AddMonths(months) > window.OwedBy();
    }

    private void Meet(TestWindow window, DateOnly test)
    {
        Done.Add(window with { DoneOn = test });
        Pending.RemoveAt(0);
        NextNumber = window.Number + 1;
        while (Pending.Count > 0 && Pending[0].OwedBy() < test)
        {
            TestWindow next = Pending[0];
            Lapsed.Add(next);
            Pending.RemoveAt(0);
            NextNumber = next.Number + 1;
        }
    }
}
