using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Reviews;

/// <summary>What is doubtful in the records as a whole, worked out once for all the herds of a list.</summary>
internal sealed class StoreDoubts
{
    /// <summary>A calf whose birth was rejected is missing from its herd's size for as long as it lives.</summary>
    private const int YearsOfAnimalsLife = 10;

    private readonly Dictionary<Topic, string[]> factsByTopic;

    public StoreDoubts(TestList list)
    {
        Population population = list.Window.Population;
        Coverage coverage = population.Coverage;
        DateOnly asOf = list.Plan.AsOf;
        Recent = new DateRange(YearRange.StartOf(list.Window.Years.First), asOf);
        factsByTopic = Enum.GetValues<Topic>()
            .ToDictionary(topic => topic, topic => HerdFacts.ReadBy(list.Rules, topic));
        SuspectMovements = coverage.HasLivingCattle ? coverage.Movements.SuspectUpTo(asOf) : DaySet.Empty;
        SuspectBirths = coverage.FewBirths.Within(coverage.Movements.Covered.FirstDay ?? asOf, asOf);
        MisnamedColumns = FindMisnamedColumns(list.Rules, population.RegisterColumns);
        DaySet fewFromAbattoirs = coverage.AbattoirsSendOnlyLesions
            ? coverage.Abattoirs.Shortfalls
            : coverage.Abattoirs.SuspectUpTo(asOf);
        SuspectSlaughter = fewFromAbattoirs.Within(Recent.First, asOf);
        SuspectTests = coverage.Tests.SuspectUpTo(asOf);
        YearsWithoutTests =
            coverage.Tests.IsLoaded && coverage.FirstRecordedIncidentYear is null
                ? coverage
                    .Tests.GapsIn(
                        Days.Later(Recent.First, coverage.Tests.Recorded?.First),
                        YearRange.EndOf(list.Window.Years.Last)
                    )
                    .Without(new DaySet(population.YearsWithBreakdownCounts.Select(DateRange.OfYear)))
                : DaySet.Empty;
        (RejectedRecord Row, Herd[] Herds)[] rejected =
        [
            .. population.Rejected.Where(StillMatters).Select(row => (row, HerdsIn(row))),
        ];
        RejectedByHerd = rejected
            .SelectMany(each => each.Herds, (each, herd) => (Herd: herd, each.Row))
            .ToLookup(each => each.Herd, each => each.Row);
        RejectedWithoutHerd =
        [
            .. rejected
                .Where(each => each.Herds.Length == 0 && each.Row.Topic != Topic.Cattle)
                .Select(each => each.Row),
        ];
        Future = population.LastImport is { } day
            ? DateRange.Between(Days.Later(day, asOf).AddDays(2), DateOnly.MaxValue)
            : null;

        // A register's dates say nothing of how long its row matters.
        bool StillMatters(RejectedRecord row) =>
            row.Topic == Topic.Anything || !(row.Date < Days.Earlier(Recent.First, asOf.AddYears(-YearsOfAnimalsLife)));

        Herd[] HerdsIn(RejectedRecord row) =>
            [.. row.Cells.SelectMany(Cph.Readings).Select(population.TryFind).OfType<Herd>().Distinct()];
    }

    /// <summary>From the start of the look-back to the as-of date.</summary>
    public DateRange Recent { get; }

    /// <summary>Even long before the look-back, since the calves of a missing year are missing from every later size.</summary>
    public DaySet SuspectMovements { get; }

    public DaySet SuspectBirths { get; }

    /// <summary>Each fact that the rules read and the register lacks, with a column there that has nearly its name.</summary>
    public IReadOnlyList<(string Fact, string Column)> MisnamedColumns { get; }

    /// <summary>Only where abattoirs send records of their own, which may hold lesions.</summary>
    public DaySet SuspectSlaughter { get; }

    /// <summary>Even long before the look-back, since time alone ends no incident.</summary>
    public DaySet SuspectTests { get; }

    /// <summary>The look-back's gaps since the tests begin, unless other records say what was found in them.</summary>
    public DaySet YearsWithoutTests { get; }

    public ILookup<Herd, RejectedRecord> RejectedByHerd { get; }

    /// <summary>Not those of movements, since many of them are between other countries' holdings.</summary>
    public IReadOnlyList<RejectedRecord> RejectedWithoutHerd { get; }

    /// <summary>The days that had not come, in any time zone, by the last import or the as-of date. Null if that is unknown.</summary>
    public DateRange? Future { get; }

    /// <summary>The facts that the rules read, of those that one kind of records gives.</summary>
    public string[] FactsOf(Topic topic) => factsByTopic[topic];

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
