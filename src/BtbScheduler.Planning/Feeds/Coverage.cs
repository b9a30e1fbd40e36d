using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.Feeds;

/// <summary>What kinds of record exist for which days, across all herds.</summary>
internal sealed class Coverage
{
    /// <param name="records">For their tests, their incidents and what their imports were said to cover.</param>
    /// <param name="ledgers">With every animal entered.</param>
    /// <param name="suppliedYears">The years of which any herd has figures in herd years.</param>
    public Coverage(CattleRecords records, Ledgers ledgers, IReadOnlySet<int> suppliedYears)
    {
        DailyCounts all = CountOf(day => day.Movements + day.AbattoirRecords);
        DailyCounts movements = CountOf(day => day.Movements);
        DailyCounts slaughter = CountOf(day => day.Slaughter);
        var tests = new DailyCounts(records.Tests.CountBy(row => row.Test.Date).Select(day => (day.Key, day.Value)));

        // Births, moves and slaughters often come in separate files, and one of them may stop while the others go on.
        DaySet fewMovements = ShortfallsOf(movements, movements)
            .With(ShortfallsOf(CountOf(day => day.Living), movements))
            .With(ShortfallsOf(CountOf(day => day.Living - day.Births), movements, isPart: true));
        FewBirths = ShortfallsOf(CountOf(day => day.Births), movements, isPart: true);
        Movements = new FeedCoverage(Feed.Movements, movements, StatedFor(Feed.Movements), fewMovements, DaySet.Empty);

        // Where movements show slaughter, a year without any is as well covered as they are.
        bool movementsShowSlaughter = ledgers.RecordsByDay.Values.Any(day => day.Slaughter > day.AbattoirRecords);
        DaySet borrowed = movementsShowSlaughter ? Movements.Covered : DaySet.Empty;
        DaySet statedSlaughter = StatedFor(Feed.Slaughter)
            .With(movementsShowSlaughter ? StatedFor(Feed.Movements) : DaySet.Empty);
        Slaughter = new FeedCoverage(
            Feed.Slaughter,
            slaughter,
            statedSlaughter,
            ShortfallsOf(slaughter, all),
            borrowed
        );
        DailyCounts abattoirs = CountOf(day => day.AbattoirRecords);
        Abattoirs = new FeedCoverage(
            Feed.Slaughter,
            abattoirs,
            StatedFor(Feed.Slaughter),
            ShortfallsOf(abattoirs, all),
            DaySet.Empty
        );
        Tests = new FeedCoverage(Feed.Tests, tests, StatedFor(Feed.Tests), ShortfallsOf(tests, tests), DaySet.Empty);

        AnimalRecords = all.Span;
        AnimalYears = YearsOf(all.Span, StatedFor(Feed.Movements).With(StatedFor(Feed.Slaughter)));
        TestYears = YearsOf(tests.Span, StatedFor(Feed.Tests));
        SuppliedYears = suppliedYears;
        HasLivingCattle = ledgers.RecordsOfLivingCattle > 0;
        HasAreas = records.Areas.Count > 0;
        AbattoirsSendOnlyLesions =
            ledgers.RecordsByDay.Values.Sum(day => (long)day.AbattoirRecords) <= records.Lesions.Count;

        // Beside herd years, a few slaughter records only bring news of lesions, and are no feed that has stopped.
        HasAnimalFeed = HasLivingCattle || !all.Years.All(suppliedYears.Contains);
        FirstYear = suppliedYears.Cast<int?>().Append(AnimalYears?.First).Append(TestYears?.First).Min();
        FirstRecordedIncidentYear = records.Incidents.Min(row => (int?)row.Incident.Start.Year);

        DailyCounts CountOf(Func<RecordsOfDay, int> count) =>
            new(ledgers.RecordsByDay.Select(day => (day.Key, count(day.Value))));

        DaySet StatedFor(Feed feed) =>
            new(records.StatedCoverage.Where(stated => stated.Feed == feed).Select(stated => stated.Days));
    }

    public FeedCoverage Movements { get; }

    /// <summary>The times with far fewer births than usual. They hide no import, so they only call for a second look.</summary>
    public DaySet FewBirths { get; }

    public FeedCoverage Slaughter { get; }

    /// <summary>The files of slaughter records alone. Movements may show every slaughter, but only these show lesions.</summary>
    public FeedCoverage Abattoirs { get; }

    public FeedCoverage Tests { get; }

    /// <summary>From the first record of an animal or batch to the last.</summary>
    public DateRange? AnimalRecords { get; }

    /// <summary>The years for which figures are worked out from those records, gaps and all.</summary>
    public YearRange? AnimalYears { get; }

    public YearRange? TestYears { get; }

    public IReadOnlySet<int> SuppliedYears { get; }

    /// <summary>False while only slaughters and deaths are on record: they say nothing of the cattle that live on.</summary>
    public bool HasLivingCattle { get; }

    public bool HasAreas { get; }

    /// <summary>Lesions come by chance, so a few months without one are then no sign that records are missing.</summary>
    public bool AbattoirsSendOnlyLesions { get; }

    public bool HasAnimalFeed { get; }

    /// <summary>The first year with a record of any kind but the register's.</summary>
    public int? FirstYear { get; }

    /// <summary>From this year on, the authority's own list of incidents stands in for any tests that are missing.</summary>
    public int? FirstRecordedIncidentYear { get; }

    /// <param name="counts">The records to judge.</param>
    /// <param name="extent">Those whose years they are judged over.</param>
    /// <param name="isPart">Whether they are only the births or only the moves.</param>
    private static DaySet ShortfallsOf(DailyCounts counts, DailyCounts extent, bool isPart = false) =>
        extent.Span is { } span
            ? Shortfalls.In(counts, new YearRange(span.First.Year, span.Last.Year), isPart)
            : DaySet.Empty;

    private static YearRange? YearsOf(DateRange? recorded, DaySet stated)
    {
        DaySet days = new DaySet(recorded).With(stated);
        return days.LastDay is { } last ? new YearRange(days.Ranges[0].First.Year, last.Year) : null;
    }
}
