using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.History;

/// <summary>What kinds of record exist for which days, across all herds.</summary>
internal sealed class Coverage
{
    private readonly Dictionary<DateOnly, RecordsOfDay> recordsByDay;
    private readonly (DateOnly Day, int Count)[] testsByDay;
    private readonly DaySet statedMovements;
    private readonly DaySet statedTests;

    /// <param name="records">For their tests, their incidents and what their imports were said to cover.</param>
    /// <param name="ledgers">With every animal entered.</param>
    /// <param name="suppliedYears">The years of which any herd has figures in herd years.</param>
    public Coverage(CattleRecords records, Ledgers ledgers, IReadOnlySet<int> suppliedYears)
    {
        recordsByDay = ledgers.RecordsByDay;
        testsByDay = [.. records.Tests.CountBy(row => row.Test.Date).Select(day => (day.Key, day.Value))];
        DailyCounts all = CountOf(recordsByDay, day => day.Movements + day.AbattoirRecords);
        DailyCounts movements = CountOf(recordsByDay, day => day.Movements);
        DailyCounts abattoirs = CountOf(recordsByDay, day => day.AbattoirRecords);
        var tests = new DailyCounts(testsByDay);
        statedMovements = StatedFor(records, Feed.Movements);
        DaySet statedSlaughter = StatedFor(records, Feed.Slaughter);
        statedTests = StatedFor(records, Feed.Tests);

        Movements = new FeedCoverage(Feed.Movements, movements, statedMovements, FewMovements(recordsByDay, movements));
        FewBirths = ShortfallsOf(CountOf(recordsByDay, day => day.Births), movements, isPart: true);
        Slaughter = CoverageOfSlaughter(records, ledgers, all, Movements);
        Abattoirs = new FeedCoverage(Feed.Slaughter, abattoirs, statedSlaughter, ShortfallsOf(abattoirs, all));
        Tests = new FeedCoverage(Feed.Tests, tests, statedTests, ShortfallsOf(tests, tests));

        AnimalRecords = all.Span;
        AnimalYears = YearsOf(all.Span, statedMovements.With(statedSlaughter));
        TestYears = YearsOf(tests.Span, statedTests);
        SuppliedYears = suppliedYears;
        HasLivingCattle = ledgers.RecordsOfLivingCattle > 0;
        HasAreas = records.Areas.Count > 0;
        long abattoirRecords = ledgers.RecordsByDay.Values.Sum(day => (long)day.AbattoirRecords);
        AbattoirsSendOnlyLesions = abattoirRecords <= records.Lesions.Count;

        // Beside herd years, a few slaughter records only bring news of lesions, and are no feed that has stopped.
        HasAnimalFeed = HasLivingCattle || !all.Years.All(suppliedYears.Contains);
        int?[] firstYears = [.. suppliedYears, AnimalYears?.First, TestYears?.First];
        FirstYear = firstYears.Min();
        FirstRecordedIncidentYear = records.Incidents.Min(row => (int?)row.Incident.Start.Year);
    }

    public FeedCoverage Movements { get; }

    /// <summary>
    /// The times with far fewer births than usual. They hide no import, so they only call for a second look.
    /// </summary>
    public DaySet FewBirths { get; }

    public FeedCoverage Slaughter { get; }

    /// <summary>
    /// The files of slaughter records alone. Movements may show every slaughter, but only these show lesions.
    /// </summary>
    public FeedCoverage Abattoirs { get; }

    public FeedCoverage Tests { get; }

    /// <summary>From the first record of an animal or batch to the last.</summary>
    public DateRange? AnimalRecords { get; }

    /// <summary>The years for which figures are worked out from those records, gaps and all.</summary>
    public YearRange? AnimalYears { get; }

    public YearRange? TestYears { get; }

    public IReadOnlySet<int> SuppliedYears { get; }

    /// <summary>
    /// False while only slaughters and deaths are on record: they say nothing of the cattle that live on.
    /// </summary>
    public bool HasLivingCattle { get; }

    public bool HasAreas { get; }

    /// <summary>
    /// Whether the only slaughter records are those of lesions. These come by chance, so a few months without one are
    /// then no sign that records are missing.
    /// </summary>
    public bool AbattoirsSendOnlyLesions { get; }

    /// <summary>Whether any figure depends on the animal records.</summary>
    public bool HasAnimalFeed { get; }

    /// <summary>The first year with a record of any kind but the register's.</summary>
    public int? FirstYear { get; }

    /// <summary>
    /// From this year on, the authority's own list of incidents stands in for any tests that are missing.
    /// </summary>
    public int? FirstRecordedIncidentYear { get; }

    /// <summary>False where nothing dates any incident, so that no herd is known to be free of one.</summary>
    internal bool ShowsOpenIncidents => Tests.IsLoaded || FirstRecordedIncidentYear is not null;

    /// <summary>The days that the tests cover, judged as if the records ended with a day.</summary>
    public DaySet TestsAsKnownOn(DateOnly last)
    {
        var tests = new DailyCounts(testsByDay.Where(each => each.Day <= last));
        return new FeedCoverage(Feed.Tests, tests, statedTests, ShortfallsOf(tests, tests)).Covered;
    }

    /// <summary>
    /// The days that the movements cover, judged as if the records ended with a day. There are none if only births and
    /// deaths are on record, since those say nothing of moves between holdings.
    /// </summary>
    public DaySet MovesAsKnownOn(DateOnly last)
    {
        var known = recordsByDay.Where(day => day.Key <= last).ToDictionary();
        if (!known.Values.Any(day => day.Living > day.Births))
        {
            return DaySet.Empty;
        }

        DailyCounts movements = CountOf(known, day => day.Movements);
        return new FeedCoverage(Feed.Movements, movements, statedMovements, FewMovements(known, movements)).Covered;
    }

    private static DailyCounts CountOf(
        Dictionary<DateOnly, RecordsOfDay> recordsByDay,
        Func<RecordsOfDay, int> count
    ) => new(recordsByDay.Select(day => (day.Key, count(day.Value))));

    /// <summary>The days that the imports of a feed were said to cover.</summary>
    private static DaySet StatedFor(CattleRecords records, Feed feed) =>
        new(records.StatedCoverage.Where(stated => stated.Feed == feed).Select(stated => stated.Days));

    // Births, moves and slaughters often come in separate files, and one of them may stop while the others go on.
    private static DaySet FewMovements(Dictionary<DateOnly, RecordsOfDay> recordsByDay, DailyCounts movements)
    {
        DailyCounts birthsAndMoves = CountOf(recordsByDay, day => day.Living);
        DailyCounts moves = CountOf(recordsByDay, day => day.Living - day.Births);
        return ShortfallsOf(movements, movements)
            .With(ShortfallsOf(birthsAndMoves, movements))
            .With(ShortfallsOf(moves, movements, isPart: true));
    }

    private static FeedCoverage CoverageOfSlaughter(
        CattleRecords records,
        Ledgers ledgers,
        DailyCounts allRecords,
        FeedCoverage movements
    )
    {
        DailyCounts slaughter = CountOf(ledgers.RecordsByDay, day => day.Slaughter);
        DaySet shortfalls = ShortfallsOf(slaughter, allRecords);
        DaySet stated = StatedFor(records, Feed.Slaughter);
        bool movementsShowSlaughter = ledgers.RecordsByDay.Values.Any(day => day.Slaughter > day.AbattoirRecords);
        if (!movementsShowSlaughter)
        {
            return new FeedCoverage(Feed.Slaughter, slaughter, stated, shortfalls);
        }

        // Where movements show slaughter, a year without any is as well covered as they are.
        DaySet statedOfEither = stated.With(StatedFor(records, Feed.Movements));
        return new FeedCoverage(Feed.Slaughter, slaughter, statedOfEither, shortfalls, borrowed: movements.Covered);
    }

    /// <param name="counts">The records to judge.</param>
    /// <param name="extent">Those whose years they are judged over.</param>
    /// <param name="isPart">Whether they are only the births or only the moves.</param>
    private static DaySet ShortfallsOf(DailyCounts counts, DailyCounts extent, bool isPart = false) =>
        extent.Span is { } span ? ShortfallFinder.Find(counts, span.CalendarYears, isPart) : DaySet.Empty;

    private static YearRange? YearsOf(DateRange? recorded, DaySet stated)
    {
        DaySet days = new DaySet(recorded).With(stated);
        return days.LastDay is { } last ? new YearRange(days.Ranges[0].First.Year, last.Year) : null;
    }
}
