using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Workloads;

/// <summary>A parish's herds of one interval that have no test on record, and the years in which they are due.</summary>
/// <param name="Herds">At least one.</param>
/// <param name="Order">Its place in a fixed, shuffled row of parishes.</param>
/// <param name="Cycle">The interval in years, at least 1.</param>
/// <param name="Phase">The remainder of those years when divided by the cycle, so that it is the same whichever year is planned.</param>
internal sealed record Turn(HerdPlan[] Herds, UInt128 Order, int Cycle, int Phase)
{
    public bool FallsIn(int year) => year % Cycle == Phase;
}

/// <summary>Spreads herds with no test on record over the years of their cycle, a parish together.</summary>
internal static class CycleTurns
{
    private const double Tolerance = 0.05;

    /// <summary>Chance puts a quarter or a half of first tests in their turn's year. A cycle under way puts nearly all.</summary>
    private const double ShareThatShowsACycle = 0.75;

    public static Turn[] Of(IEnumerable<HerdPlan> routine, PlanYear plan) =>
        [.. routine.GroupBy(herd => herd.Months).SelectMany(herds => OfInterval([.. herds], Math.Max(1, herds.Key / 12), plan))];

    // Spreading only the herds that are left would start the cycle again every year, and some would never have their turn.
    private static IEnumerable<Turn> OfInterval(HerdPlan[] herds, int cycle, PlanYear plan)
    {
        if (cycle > 1 && Array.Exists(herds, herd => herd.LastTest is null))
        {
            int thisYear = plan.AsOf.AddDays(1).Year;
            foreach (int start in Enumerable.Range(thisYear - cycle, cycle + 1).Where(year => herds.Any(herd => FirstTested(herd) == year)))
            {
                Turn[] turns = Cut(herds.Where(herd => !(FirstTested(herd) < start)), cycle);
                bool[] kept = [.. turns.SelectMany(turn => turn.Herds.Select(FirstTested).OfType<int>().Select(turn.FallsIn))];
                if (kept.Count(inTurn => inTurn) >= ShareThatShowsACycle * kept.Length)
                {
                    return Remainder(turns, thisYear, plan);
                }
            }
        }

        return Cut(herds.Where(herd => herd.LastTest is null), cycle);
    }

    private static int? FirstTested(HerdPlan herd) => herd.LastTest is null ? null : herd.Herd.FirstWholeHerdTest?.Year;

    /// <summary>The herds of a cycle under way that are still untested. Those whose turn has gone by join the coming list.</summary>
    private static IEnumerable<Turn> Remainder(Turn[] turns, int thisYear, PlanYear plan)
    {
        HashSet<int> gone =
        [
            .. turns.GroupBy(turn => turn.Phase)
                .Where(year => year.SelectMany(turn => turn.Herds).Average(herd => FirstTested(herd) < thisYear ? 1 : 0) > 0.5)
                .Select(year => year.Key),
        ];
        return turns
            .Select(turn => turn with
            {
                Herds = Array.FindAll(turn.Herds, herd => herd.LastTest is null),
                Phase = gone.Contains(turn.Phase) ? plan.ComingYear % turn.Cycle : turn.Phase,
            })
            .Where(turn => turn.Herds.Length > 0);
    }

    private static Turn[] Cut(IEnumerable<HerdPlan> herds, int cycle)
    {
        Turn[] parishes =
        [
            .. herds.GroupBy(herd => herd.Neighbourhood)
                .Select(parish => new Turn([.. parish], Shuffle(parish.Key), cycle, Phase: 0))
                .OrderBy(parish => parish.Order),
        ];

        // Two-yearly herds are cut in four too, so that they mostly share a year with their parish's four-yearly herds.
        long[] sizes = Array.ConvertAll(parishes, parish => (long)parish.Herds.Length);
        int[] phases = Array.ConvertAll(Levelling.Cut(sizes, [.. Enumerable.Repeat(1, cycle == 2 ? 4 : cycle)]), part => part % cycle);
        new Levelling([.. Enumerable.Repeat(1, cycle)], [.. Enumerable.Repeat(-1, cycle)], years: 1)
            .Mend(Array.ConvertAll(sizes, size => new Load([size])), phases, Tolerance);
        return [.. parishes.Zip(phases, (parish, phase) => parish with { Phase = phase })];
    }

    // string.GetHashCode differs from run to run.
    private static UInt128 Shuffle(string name) => BinaryPrimitives.ReadUInt128BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));
}
