using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Reviews;

/// <summary>What is doubtful in the records as a whole, worked out once for all the herds of a list.</summary>
internal sealed class StoreDoubts
{
    /// <summary>A calf whose birth was rejected is missing from its herd's size for as long as it lives.</summary>
    private const int YearsOfAnimalsLife = 10;

    private readonly Dictionary<RecordTopic, string[]> factsByTopic;

    public StoreDoubts(RuleSet rules, FactWindow window, DateOnly asOf)
    {
        Population population = window.Population;
        Coverage coverage = population.Coverage;
        Recent = new DateRange(YearRange.StartOf(window.Years.First), asOf);
        factsByTopic = Enum.GetValues<RecordTopic>()
            .ToDictionary(topic => topic, topic => HerdFacts.ReadBy(rules, topic));
        SuspectMovements = coverage.HasLivingCattle ? coverage.Movements.SuspectUpTo(asOf) : DaySet.Empty;
        SuspectBirths = coverage.FewBirths.Within(coverage.Movements.Covered.FirstDay ?? asOf, asOf);
        MisnamedColumns = FindMisnamedColumns(rules, population.RegisterColumns);
        DaySet fewFromAbattoirs = coverage.AbattoirsSendOnlyLesions
            ? coverage.Abattoirs.Shortfalls
            : coverage.Abattoirs.SuspectUpTo(asOf);
        SuspectSlaughter = fewFromAbattoirs.Within(Recent.First, asOf);
        SuspectTests = coverage.Tests.SuspectUpTo(asOf);
        YearsWithoutTests = FindYearsWithoutTests(window, Recent.First);

        DateOnly oldestThatMatters = Days.Earlier(Recent.First, asOf.AddYears(-YearsOfAnimalsLife));
        (RejectedRecord Row, Herd[] Herds)[] rejected =
        [
            .. population
                .Rejected.Where(row => StillMatters(row, oldestThatMatters))
                .Select(row => (row, HerdsIn(row, population))),
        ];
        RejectedByHerd = rejected
            .SelectMany(each => each.Herds, (each, herd) => (Herd: herd, each.Row))
            .ToLookup(each => each.Herd, each => each.Row);
        RejectedWithoutHerd =
        [
            .. rejected
                .Where(each => each.Herds.Length == 0 && each.Row.Topic != RecordTopic.Cattle)
                .Select(each => each.Row),
        ];

        if (population.LastImport is { } day)
        {
            // The day after may already have begun in another time zone.
            Future = DateRange.Between(Days.Later(day, asOf).AddDays(2), DateOnly.MaxValue);
        }
    }

    /// <summary>From the start of the look-back to the as-of date.</summary>
    public DateRange Recent { get; }

    /// <summary>
    /// The days whose movements are missing or few, even long before the look-back, since the calves of a missing year
    /// are missing from every later size.
    /// </summary>
    public DaySet SuspectMovements { get; }

    /// <summary>The days whose births are missing or few.</summary>
    public DaySet SuspectBirths { get; }

    /// <summary>
    /// Each fact that the rules read and the register lacks, with a column there that has nearly its name.
    /// </summary>
    public IReadOnlyList<(string Fact, string Column)> MisnamedColumns { get; }

    /// <summary>
    /// The recent days whose slaughter records are missing or few, where abattoirs send records of their own, which may
    /// hold lesions.
    /// </summary>
    public DaySet SuspectSlaughter { get; }

    /// <summary>
    /// The days whose tests are missing or few, even long before the look-back, since time alone ends no incident.
    /// </summary>
    public DaySet SuspectTests { get; }

    /// <summary>The look-back's gaps since the tests begin, unless other records say what was found in them.</summary>
    public DaySet YearsWithoutTests { get; }

    public ILookup<Herd, RejectedRecord> RejectedByHerd { get; }

    /// <summary>
    /// The rejected rows that name no herd, except those of movements, since many of these are between other countries'
    /// holdings.
    /// </summary>
    public IReadOnlyList<RejectedRecord> RejectedWithoutHerd { get; }

    /// <summary>
    /// The days that had not come, in any time zone, by the last import or the as-of date. Null if that is unknown.
    /// </summary>
    public DateRange? Future { get; }

    /// <summary>The facts that the rules read, of those that one kind of records gives.</summary>
    public string[] FactsOf(RecordTopic topic) => factsByTopic[topic];

    private static DaySet FindYearsWithoutTests(FactWindow window, DateOnly startOfLookBack)
    {
        Coverage coverage = window.Population.Coverage;
        if (!coverage.Tests.IsLoaded || coverage.FirstRecordedIncidentYear is not null)
        {
            return DaySet.Empty;
        }

        DateOnly first = Days.Later(startOfLookBack, coverage.Tests.Recorded?.First);
        DaySet gaps = coverage.Tests.GapsIn(first, YearRange.EndOf(window.Years.Last));
        return gaps.Without(new DaySet(window.Population.YearsWithBreakdownCounts.Select(DateRange.OfYear)));
    }

    // A register's dates say nothing of how long its row matters.
    private static bool StillMatters(RejectedRecord row, DateOnly since) =>
        row.Topic == RecordTopic.Anything || row.Date is null || row.Date >= since;

    private static Herd[] HerdsIn(RejectedRecord row, Population population) =>
        [.. row.Cells.SelectMany(Cph.Readings).Select(population.TryFind).OfType<Herd>().Distinct()];

    private static List<(string Fact, string Column)> FindMisnamedColumns(RuleSet rules, HashSet<string> columns)
    {
        List<(string, string)> pairs = [];
        foreach (string fact in rules.Facts.Keys.Where(name => HerdFacts.Find(name) is null && !columns.Contains(name)))
        {
            IEnumerable<string> alike = columns
                .Except(rules.Facts.Keys)
                .Order(StringComparer.Ordinal)
                .Where(column =>
                    column.Contains(fact, StringComparison.Ordinal) || Wording.Nearest(column, [fact]) is not null
                );
            pairs.AddRange(alike.Select(column => (fact, column)));
        }

        return pairs;
    }
}
