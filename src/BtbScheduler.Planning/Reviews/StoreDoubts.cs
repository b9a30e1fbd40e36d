using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Reviews;

/// <summary>What is doubtful in the records as a whole, worked out once for all the herds of a list.</summary>
internal sealed class StoreDoubts
{
    private readonly Dictionary<Topic, string[]> factsByTopic;

    public StoreDoubts(TestList list)
    {
        Population population = list.Window.Population;
        Coverage coverage = population.Coverage;
        DateOnly asOf = list.Plan.AsOf;
        Recent = new DateRange(YearRange.StartOf(list.Window.Years.First), asOf);
        factsByTopic = Enum.GetValues<Topic>().ToDictionary(topic => topic, topic => HerdFacts.ReadBy(list.Rules, topic));
        SuspectMovements = coverage.HasLivingCattle ? coverage.Movements.SuspectUpTo(asOf) : DaySet.Empty;
        DaySet fewFromAbattoirs = coverage.AbattoirsSendOnlyLesions ? coverage.Abattoirs.Shortfalls : coverage.Abattoirs.SuspectUpTo(asOf);
        SuspectSlaughter = fewFromAbattoirs.Within(Recent.First, asOf);
        SuspectTests = coverage.Tests.SuspectUpTo(asOf);
        YearsWithoutTests = coverage.Tests.IsLoaded && coverage.FirstRecordedIncidentYear is null
            ? coverage.Tests.GapsIn(Days.Later(Recent.First, coverage.Tests.Recorded?.First), YearRange.EndOf(list.Window.Years.Last))
                .Without(new DaySet(population.YearsWithBreakdownCounts.Select(DateRange.OfYear)))
            : DaySet.Empty;
        RejectedByHerd = population.Rejected
            .Where(row => !(row.Date < Recent.First))
            .SelectMany(row => HerdsIn(row, population), (row, herd) => (Herd: herd, Row: row))
            .ToLookup(each => each.Herd, each => each.Row);
    }

    /// <summary>From the start of the look-back to the as-of date.</summary>
    public DateRange Recent { get; }

    /// <summary>Even long before the look-back, since the calves of a missing year are missing from every later size.</summary>
    public DaySet SuspectMovements { get; }

    /// <summary>Only where abattoirs send records of their own, which may hold lesions.</summary>
    public DaySet SuspectSlaughter { get; }

    /// <summary>Even long before the look-back, since time alone ends no incident.</summary>
    public DaySet SuspectTests { get; }

    /// <summary>The look-back's gaps since the tests begin, unless other records say what was found in them.</summary>
    public DaySet YearsWithoutTests { get; }

    public ILookup<Herd, RejectedRecord> RejectedByHerd { get; }

    /// <summary>The facts that the rules read, of those that one kind of records gives.</summary>
    public string[] FactsOf(Topic topic) => factsByTopic[topic];

    private static IEnumerable<Herd> HerdsIn(RejectedRecord row, Population population) =>
        row.Cells.SelectMany(Cph.Readings).Select(population.TryFind).OfType<Herd>().Distinct();
}
