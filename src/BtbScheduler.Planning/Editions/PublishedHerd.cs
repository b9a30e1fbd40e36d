using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Editions;

/// <summary>What one edition knew of a herd, and the tests that it asked for.</summary>
/// <param name="Edition">Its heading.</param>
/// <param name="Windows">Those of its own list, and those that it left to an earlier year's edition.</param>
/// <param name="Months">The herd's interval; 0 for exempt.</param>
/// <param name="LastTest">The last herd test that it knew of.</param>
internal sealed record PublishedHerd(EditionHeading Edition, TestWindow[] Windows, int Months, DateOnly? LastTest)
{
    /// <summary>
    /// The number of the routine test after <see cref="LastTest"/>; null in an edition of store format 4 or earlier.
    /// </summary>
    public int? NextNumber { get; init; }

    public DateOnly? CountedFrom { get; init; }

    public long? OverrideId { get; init; }

    public int? TurnYear { get; init; }

    /// <param name="heading">The edition's heading.</param>
    /// <param name="listed">The herd as the edition holds it.</param>
    /// <param name="share">May give an equal array in place of the herd's windows, to save memory.</param>
    public static PublishedHerd Of(EditionHeading heading, ListedHerd listed, Func<TestWindow[], TestWindow[]> share)
    {
        IReadOnlyList<TestWindow> leftToEarlierList = listed.LeftToEarlierList ?? [];
        TestWindow[] windows =
        [
            .. leftToEarlierList.Select(window => AsPublished(window, isLeftToEarlierList: true)),
            .. listed.Windows.Select(window => AsPublished(window, isLeftToEarlierList: false)),
        ];
        return new PublishedHerd(heading, share(windows), listed.IntervalMonths, listed.LastTest)
        {
            NextNumber = listed.NextRoutineNumber,
            CountedFrom = listed.CountedFrom,
            OverrideId = listed.Override?.Id,
            TurnYear = listed.TurnYear,
        };

        TestWindow AsPublished(TestWindow window, bool isLeftToEarlierList) =>
            window with
            {
                IsLeftToEarlierList = isLeftToEarlierList,
                IsPublished = true,
                IsOutOfDate = false,
                KeptFrom = window.KeptFrom ?? heading.Number,
            };
    }

    // Headings are compared by identity, since comparing all that they hold for each herd would be slow.
    public bool Equals(PublishedHerd? other) =>
        other is not null && ReferenceEquals(Edition, other.Edition) && Key() == other.Key();

    public override int GetHashCode() => Key().GetHashCode();

    public bool HasWindowBefore(int year) => Windows.Length > 0 && Edition.Year < year;

    /// <summary>
    /// Gives the tests of an edition of store format 4 or earlier the numbers and dates that it did not hold.
    /// </summary>
    /// <param name="history">The herd's tests, which give the numbers; null if it is no longer a herd.</param>
    /// <param name="yearBefore">
    /// The same from the year before's edition, whose tests still to come are numbered first.
    /// </param>
    public PublishedHerd BroughtUpToDate(TbHistory? history, PublishedHerd? yearBefore)
    {
        if (NextNumber is not null)
        {
            return this;
        }

        CompletedTest[] herdTests = history?.HerdTests ?? [];
        int testsKnown = herdTests.Where(test => test.Date <= LastTest).DistinctBy(test => test.Date).Count();
        int next = testsKnown + 1;
        TestWindow[] earlier = Array.FindAll(yearBefore?.Windows ?? [], window =>
            window.DoneOn is null && window.Due > Edition.AsOf
        );
        TestWindow[] done = Array.FindAll(Windows, window => window.DoneOn is not null);
        TestWindow[] toCome = Array.FindAll(Windows, window => window.DoneOn is null);
        return this with
        {
            NextNumber = next,
            Windows =
            [
                .. Numbered(done, next - done.Length),
                .. Numbered(earlier, next).Select(window => window with { IsLeftToEarlierList = true }),
                .. Numbered(toCome, next + Math.Max(earlier.Length, TestsBeforeItsYear())),
            ],
        };
    }

    private (TestWindow[], int, DateOnly?, int?, DateOnly?, long?, int?) Key() =>
        (Windows, Months, LastTest, NextNumber, CountedFrom, OverrideId, TurnYear);

    private IEnumerable<TestWindow> Numbered(TestWindow[] windows, int first) =>
        windows.Select((window, index) => Numbered(window, Math.Max(1, first + index)));

    private TestWindow Numbered(TestWindow window, int number)
    {
        DateOnly owedBy = window.OwedBy();
        bool isCatchUp = window.Timing == Timing.CatchUp;
        return window with
        {
            Number = number,
            WasStart = isCatchUp ? WindowLength.Parse(Edition.Window).Opening(owedBy) : null,
            RestrictedFrom = Edition.RestrictedAfterDays is { } days ? owedBy.AddDays(days) : null,
        };
    }

    /// <summary>The tests that fell due between its as-of date and its year, and that it took as met.</summary>
    private int TestsBeforeItsYear()
    {
        int count = 0;
        DateOnly? due = Months > 0 ? LastTest?.AddMonths(Months) : null;
        while (due > Edition.AsOf && due.Value.Year < Edition.Year)
        {
            count++;
            due = due.Value.AddMonths(Months);
        }

        return count;
    }
}
