using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// Lays out one herd's coming routine tests, from the dates that its rules give and the windows already published.
/// </summary>
/// <param name="herd">The herd.</param>
/// <param name="progress">The published windows that it has yet to meet.</param>
/// <param name="published">What the last edition said of it; null if none has.</param>
/// <param name="windows">Makes the windows.</param>
internal sealed class RoutineTests(
    HerdPlan herd,
    RoutineProgress progress,
    PublishedHerd? published,
    WindowMaker windows
)
{
    private readonly RoutineDates dates = new(herd, windows);
    private readonly List<TestWindow> pending = [.. progress.Pending];
    private readonly List<TestWindow> tests = [];
    private int nextNumber = progress.NextNumber;

    /// <summary>The published window that a shorter interval has put an earlier test in place of.</summary>
    private TestWindow? displaced;

    /// <summary>Whether the herd has no test on record, and its tests still follow its parish's turn.</summary>
    private bool isInTurn;

    /// <summary>Whether a test is now due sooner than an edition has said.</summary>
    public bool IsSoonerThanPublished { get; private set; }

    private DateOnly AsOf => windows.Plan.AsOf;

    /// <summary>
    /// The tests in order, up to the first that is due after the list's year and opens after the horizon.
    /// </summary>
    /// <param name="past">Tells whether a date passed before the herd had its interval.</param>
    /// <param name="inPlace">The follow-ups that the routine test waits for; null if there are none.</param>
    /// <param name="keepsIfExempt">Whether an exempt herd still owes a published test that it has not missed.</param>
    /// <param name="horizon">The last day on which a window of interest may open.</param>
    public List<TestWindow> LayOut(
        PastIntervals past,
        FollowUpsInPlace? inPlace,
        Func<TestWindow, bool> keepsIfExempt,
        DateOnly horizon
    )
    {
        TestWindow? byRules = progress.CountedFrom is { } day ? dates.AfterLastTest(day, past, published) : null;
        ReleasePublished(byRules, keepsIfExempt);
        if (progress.CountedFrom is null && pending.Count == 0)
        {
            byRules = dates.FirstTurn();
            isInTurn = true;
        }

        if (inPlace is not null)
        {
            byRules = WaitFor(inPlace, byRules);
        }

        while (TakeNext(byRules) is { } next)
        {
            Add(next);
            if (next.OwedBy() > windows.Plan.LastDay && next.OwedFrom() > horizon)
            {
                break;
            }

            TestWindow added = tests[^1];
            byRules = dates.After(added.Due);
            isInTurn = isInTurn && added.Timing == Timing.Turn;
            if (isInTurn && byRules is not null)
            {
                byRules = dates.InTurn(byRules);
            }
        }

        return tests;
    }

    /// <summary>Lets go of the published windows that an exemption or a new override is meant to change.</summary>
    private void ReleasePublished(TestWindow? byRules, Func<TestWindow, bool> keepsIfExempt)
    {
        if (herd.Assignment.Override is { } made && made.Id != published?.OverrideId)
        {
            // Only an officer who grants a longer interval forgives a missed test.
            bool isLenient = made.Interval.IsExempt || made.IntervalMonths > published?.Months;
            bool isOverdueAnyway = byRules is not null && byRules.Due <= AsOf;
            bool isPutOff = isLenient && !isOverdueAnyway;
            pending.RemoveAll(window => isPutOff || window.OwedBy() > AsOf);
        }
        else if (herd.Months == 0)
        {
            pending.RemoveAll(window => window.OwedBy() > AsOf && !keepsIfExempt(window));
        }
    }

    /// <summary>Makes the routine tests wait for the follow-ups that take their place.</summary>
    /// <returns>The routine window after those follow-ups.</returns>
    private TestWindow? WaitFor(FollowUpsInPlace inPlace, TestWindow? byRules)
    {
        DateOnly? firstDue = pending.Count > 0 ? Days.Earlier(pending[0].OwedBy(), byRules?.Due) : byRules?.Due;
        if (firstDue < inPlace.Since && !isInTurn)
        {
            // It was missed before the event, which does not excuse it. The test that meets it may meet the first
            // follow-up too.
            Add(TakeNext(byRules)!);
            nextNumber--;
        }

        // An edition that knew of the follow-ups has already put its routine windows after them.
        if (!inPlace.IsPublished)
        {
            pending.Clear();
        }

        displaced = null;
        isInTurn = false;
        nextNumber += inPlace.Count;
        return dates.After(inPlace.LastDue);
    }

    /// <summary>The next test: its published window, unless the rules now ask for it sooner.</summary>
    private TestWindow? TakeNext(TestWindow? byRules)
    {
        TestWindow? window = pending.FirstOrDefault();
        if (window is null || (window.Number > nextNumber && byRules?.Due < window.OwedFrom()))
        {
            return byRules is null ? null : AsDisplaced(byRules) with { Number = nextNumber };
        }

        pending.RemoveAt(0);
        nextNumber = Math.Max(nextNumber, window.Number);
        if (byRules is null || byRules.Due >= window.OwedBy() || IsAllowedLonger(window))
        {
            return window with { Number = nextNumber };
        }

        TestWindow sooner = AsDisplaced(byRules) with { Number = nextNumber };
        displaced = herd.Months < published!.Months ? window : null;
        IsSoonerThanPublished = true;
        return sooner;
    }

    /// <summary>
    /// While nothing has changed, an edition's date stands, as after an interval was shortened or a visit rebooked.
    /// </summary>
    private bool IsAllowedLonger(TestWindow window) =>
        !window.IsOutOfDate
        && !IsSoonerThanPublished
        && herd.Months >= published!.Months
        && herd.LastTest == published.LastTest;

    /// <summary>
    /// A published window that a shorter interval has displaced stays, if it can serve as the one after.
    /// </summary>
    private TestWindow AsDisplaced(TestWindow byRules) =>
        displaced is { Timing: not Timing.CatchUp } && byRules.Start <= displaced.Due && displaced.Due <= byRules.Due
            ? displaced
            : byRules;

    private void Add(TestWindow window)
    {
        bool wasNeverAskedFor = !window.IsPublished && window.Timing == Timing.Turn;
        tests.Add(wasNeverAskedFor ? windows.CatchUpWithoutBlame(window) : windows.CatchUpIfMissed(window));
        nextNumber++;
    }
}
