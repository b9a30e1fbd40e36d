using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.Owed;

/// <summary>The test that met a follow-up, and the day of the part of it that did.</summary>
internal sealed record TestThatMet(CompletedTest Test, DateOnly Day);

/// <summary>
/// Shares the animals of one herd's tests among the follow-ups that are for some animals only. Test records name no
/// animals, so ten that were tested stand for ten that were owed, and for no more.
/// </summary>
/// <param name="allArrivals">Gives all the cattle that have ever come to the herd.</param>
internal sealed class TestedAnimals(Func<HerdArrivals> allArrivals)
{
    private readonly Dictionary<HerdTest, RowUse> uses = [];

    /// <summary>Gives one follow-up what is left of each test. Those that are due first must come first.</summary>
    /// <param name="trigger">One that says how many animals it concerns.</param>
    /// <param name="tests">The tests that may have been of those animals, in order of date.</param>
    /// <param name="firstDay">Any part of a test that was done before this day was too early.</param>
    /// <param name="asOf">Later deaths are not known.</param>
    /// <returns>The test that reached the last of them, or else how many are alive and may be untested.</returns>
    public (TestThatMet? MetBy, int Untested) Cover(
        Trigger trigger,
        IEnumerable<CompletedTest> tests,
        DateOnly firstDay,
        DateOnly asOf
    )
    {
        int untested = int.MaxValue;
        foreach (CompletedTest test in tests)
        {
            if (test.IsHerdTestFrom(firstDay))
            {
                return (new TestThatMet(test, test.Date), Untested: 0);
            }

            foreach (HerdTest row in test.Parts.Where(part => part.Date >= firstDay))
            {
                // Those that have died may be the ones that were tested before.
                untested = Math.Min(untested, trigger.AnimalsOn(row.Date));
                int reached = row.Animals is null ? untested : Take(row, trigger, untested);
                untested -= reached;
                if (reached > 0 && untested == 0)
                {
                    return (new TestThatMet(test, row.Date), Untested: 0);
                }
            }
        }

        return (MetBy: null, Math.Min(untested, trigger.AnimalsOn(asOf)));
    }

    /// <returns>How many of the wanted animals the row is sure to have had.</returns>
    private int Take(HerdTest row, Trigger trigger, int wanted)
    {
        uses.TryAdd(row, new RowUse());
        RowUse use = uses[row];
        Contact[] cattle = trigger.Cattle?.AliveOn(row.Date) ?? [];

        // The same cattle may owe two tests, as when they are new arrivals and traced too. One visit serves both.
        int askedTwice = CountInBoth(use.Cattle, cattle);
        int missedBefore = use.Asked - use.Given;
        int testedAlready = Math.Clamp(askedTwice - missedBefore, 0, wanted);
        int testedNow = Math.Min(wanted - testedAlready, row.Animals!.Value - use.Given);

        use.Cattle.UnionWith(cattle);
        use.Asked += trigger.AnimalsOn(row.Date) - askedTwice;
        use.Given += testedNow;
        return testedAlready + testedNow;
    }

    /// <summary>The fewest animals that two lots can have in common.</summary>
    private int CountInBoth(HashSet<Contact> one, Contact[] other)
    {
        if (one.Count == 0 || other.Length == 0)
        {
            return 0;
        }

        HerdArrivals arrivals = allArrivals();
        return arrivals.CattleOf(one) + arrivals.CattleOf(other) - arrivals.CattleOf(one.Union(other));
    }

    /// <summary>What has been asked of one row of the test records so far.</summary>
    private sealed class RowUse
    {
        public HashSet<Contact> Cattle { get; } = [];

        public int Asked { get; set; }

        public int Given { get; set; }
    }
}
