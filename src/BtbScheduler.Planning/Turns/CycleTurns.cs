using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Turns;

/// <summary>Spreads herds with no test on record over the years of their cycle, a parish together.</summary>
internal static class CycleTurns
{
    /// <summary>The share by which the years of a cycle may differ in their numbers of herds.</summary>
    private const double Tolerance = 0.05;

    /// <summary>
    /// Chance puts a quarter or a half of first tests in their turn's year. A cycle under way puts over three in four.
    /// </summary>
    private const int WeightOfTestOutOfTurn = 3;

    /// <summary>Gives the untested herds their turns, and sets the <see cref="HerdPlan.TurnYear"/> of each.</summary>
    /// <param name="routine">The herds that are not exempt.</param>
    /// <param name="plan">The year.</param>
    /// <param name="published">Gives what the latest edition said of a herd, if anything.</param>
    public static Turn[] Assign(IEnumerable<HerdPlan> routine, PlanYear plan, Func<HerdPlan, PublishedHerd?> published)
    {
        List<Turn> turns = [];
        foreach (IGrouping<int, HerdPlan> ofInterval in routine.GroupBy(herd => herd.Months))
        {
            int cycle = Math.Max(1, ofInterval.Key / 12);
            foreach (Turn turn in TurnsOfInterval([.. ofInterval], cycle, plan))
            {
                if (cycle == 1)
                {
                    turns.Add(turn);
                }
                else
                {
                    turns.AddRange(KeepPublishedTurns(turn, plan.Year, published));
                }
            }
        }

        return [.. turns];
    }

    /// <summary>
    /// Splits a parish's turn by the years that editions have given its herds. Newcomers join their parish's.
    /// </summary>
    /// <remarks>A published turn stands, so that no change in the records can put it off.</remarks>
    private static IEnumerable<Turn> KeepPublishedTurns(Turn turn, int year, Func<HerdPlan, PublishedHerd?> published)
    {
        int? yearOfParish = turn.Herds.Select(PublishedYear).FirstOrDefault(due => due >= year);
        int yearOfNewcomers = yearOfParish ?? Enumerable.Range(year, turn.Cycle).First(turn.FallsIn);
        foreach (HerdPlan herd in turn.Herds)
        {
            herd.TurnYear = PublishedYear(herd) ?? yearOfNewcomers;
        }

        return turn.Herds.GroupBy(PhaseOf).Select(herds => turn with { Herds = [.. herds], Phase = herds.Key });

        int? PublishedYear(HerdPlan herd)
        {
            PublishedHerd? said = published(herd);
            if (said?.TurnYear is not { } turnYear)
            {
                return null;
            }

            bool isWithinOneCycle = turnYear < Math.Max(year, said.Edition.Year) + turn.Cycle;
            return isWithinOneCycle ? turnYear : null;
        }

        int PhaseOf(HerdPlan herd)
        {
            // A turn that has gone by comes again at once, unless last year's window is there to be followed.
            int turnYear = herd.TurnYear!.Value;
            bool comesAgain = turnYear < year && !published(herd)!.HasWindowBefore(year);
            return (comesAgain ? year : turnYear) % turn.Cycle;
        }
    }

    private static IEnumerable<Turn> TurnsOfInterval(HerdPlan[] herds, int cycle, PlanYear plan)
    {
        // Spreading only the herds that are left would start the cycle again every year, and some would never have
        // their turn.
        int thisYear = plan.AsOf.AddDays(1).Year;
        if (FindCycleUnderWay(herds, cycle, thisYear) is { } underWay)
        {
            return StillUntested(underWay, thisYear, plan);
        }

        return SpreadOverCycle(herds.Where(herd => herd.LastTest is null), cycle);
    }

    /// <summary>
    /// The turns of the cycle that best explains the years of the herds' first tests; null if none does.
    /// </summary>
    private static Turn[]? FindCycleUnderWay(HerdPlan[] herds, int cycle, int thisYear)
    {
        if (cycle == 1 || herds.All(herd => herd.LastTest is not null))
        {
            return null;
        }

        Turn[]? likeliest = null;
        int bestFit = -1;
        foreach (int startYear in Enumerable.Range(thisYear - cycle, cycle + 1))
        {
            if (!herds.Any(herd => herd.FirstTestYear == startYear))
            {
                continue;
            }

            Turn[] turns = SpreadOverCycle(herds.Where(herd => !WasTestedBefore(herd, startYear)), cycle);
            int fit = turns.Sum(FitOf);
            if (fit > bestFit)
            {
                likeliest = turns;
                bestFit = fit;
            }
        }

        return likeliest;
    }

    /// <summary>Counts a turn's first tests that fell in its year for it, and the others against it.</summary>
    private static int FitOf(Turn turn)
    {
        IEnumerable<int> yearsOfFirstTests = turn.Herds.Select(herd => herd.FirstTestYear).OfType<int>();
        return yearsOfFirstTests.Sum(year => turn.FallsIn(year) ? 1 : -WeightOfTestOutOfTurn);
    }

    private static bool WasTestedBefore(HerdPlan herd, int year) => herd.FirstTestYear is { } first && first < year;

    /// <summary>
    /// The herds of a cycle under way that are still untested. Those whose turn has gone by join the coming list.
    /// </summary>
    private static IEnumerable<Turn> StillUntested(Turn[] turns, int thisYear, PlanYear plan)
    {
        HashSet<int> pastPhases =
        [
            .. turns.GroupBy(turn => turn.Phase).Where(IsMostlyTested).Select(phase => phase.Key),
        ];
        foreach (Turn turn in turns)
        {
            HerdPlan[] untested = Array.FindAll(turn.Herds, herd => herd.LastTest is null);
            if (untested.Length > 0)
            {
                int phase = pastPhases.Contains(turn.Phase) ? plan.ComingYear % turn.Cycle : turn.Phase;
                yield return turn with
                {
                    Herds = untested,
                    Phase = phase,
                };
            }
        }

        bool IsMostlyTested(IEnumerable<Turn> ofPhase)
        {
            HerdPlan[] herds = [.. ofPhase.SelectMany(turn => turn.Herds)];
            int tested = herds.Count(herd => WasTestedBefore(herd, thisYear));
            return 2 * tested > herds.Length;
        }
    }

    /// <summary>Gives each parish a year of the cycle, so that the years have about as many herds.</summary>
    private static Turn[] SpreadOverCycle(IEnumerable<HerdPlan> herds, int cycle)
    {
        Turn[] parishes =
        [
            .. herds
                .GroupBy(herd => herd.Neighbourhood)
                .Select(parish => new Turn([.. parish], ShuffledOrder(parish.Key), cycle, Phase: 0))
                .OrderBy(parish => parish.Order),
        ];
        long[] sizes = Array.ConvertAll(parishes, parish => (long)parish.Herds.Length);

        // Two-yearly herds are cut in four too, so that they mostly share a year with their parish's four-yearly herds.
        int[] parts = Levelling.Cut(sizes, EqualShares(cycle == 2 ? 4 : cycle));
        int[] phases = Array.ConvertAll(parts, part => part % cycle);

        int[] noOpposites = [.. Enumerable.Repeat(Levelling.NoPart, cycle)];
        ParishLoad[] loads = Array.ConvertAll(sizes, size => new ParishLoad([size]));
        new Levelling(EqualShares(cycle), noOpposites, years: 1).Rebalance(loads, phases, Tolerance);
        return [.. parishes.Zip(phases, (parish, phase) => parish with { Phase = phase })];
    }

    private static int[] EqualShares(int parts) => [.. Enumerable.Repeat(1, parts)];

    // string.GetHashCode differs from run to run.
    private static UInt128 ShuffledOrder(string name) =>
        BinaryPrimitives.ReadUInt128BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));
}
