using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using BtbScheduler.Planning.Editions;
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

    /// <summary>Chance puts a quarter or a half of first tests in their turn's year. A cycle under way puts over three in four.</summary>
    private const int WeightOfTestOutOfTurn = 3;

    /// <summary>Also sets each untested herd's <see cref="HerdPlan.TurnYear"/>.</summary>
    /// <param name="routine">The herds that are not exempt.</param>
    /// <param name="plan">The year.</param>
    /// <param name="promised">What the latest edition said of a herd, if anything.</param>
    public static Turn[] Of(IEnumerable<HerdPlan> routine, PlanYear plan, Func<HerdPlan, PublishedHerd?> promised) =>
        [
            .. routine
                .GroupBy(herd => herd.Months)
                .SelectMany(herds => OfInterval([.. herds], Math.Max(1, herds.Key / 12), plan))
                .SelectMany(turn => turn.Cycle == 1 ? [turn] : AsPublished(turn, plan.Year, promised)),
        ];

    /// <summary>A published turn stands, so that no change in the records can put it off. Newcomers join their parish's.</summary>
    private static IEnumerable<Turn> AsPublished(Turn turn, int year, Func<HerdPlan, PublishedHerd?> promised)
    {
        int? parish = turn.Herds.Select(YearOf).FirstOrDefault(due => due >= year);
        int otherwise = parish ?? Enumerable.Range(year, turn.Cycle).First(turn.FallsIn);
        Array.ForEach(turn.Herds, herd => herd.TurnYear = YearOf(herd) ?? otherwise);

        // A turn that has gone by comes again at once, unless last year's window is there to be followed.
        return turn
            .Herds.GroupBy(herd =>
                (herd.TurnYear < year && !promised(herd)!.HasWindowBefore(year) ? year : herd.TurnYear!.Value)
                % turn.Cycle
            )
            .Select(herds => turn with { Herds = [.. herds], Phase = herds.Key });

        int? YearOf(HerdPlan herd) =>
            promised(herd) is { TurnYear: { } due } said && due < Math.Max(year, said.Edition.Year) + turn.Cycle
                ? due
                : null;
    }

    // Spreading only the herds that are left would start the cycle again every year, and some would never have their turn.
    private static IEnumerable<Turn> OfInterval(HerdPlan[] herds, int cycle, PlanYear plan)
    {
        int thisYear = plan.AsOf.AddDays(1).Year;
        (Turn[]? Turns, int Fit) likeliest = Enumerable
            .Range(thisYear - cycle, cycle + 1)
            .Where(start =>
                cycle > 1 && herds.Any(herd => herd.LastTest is null) && herds.Any(herd => FirstTested(herd) == start)
            )
            .Select(start => Cut(herds.Where(herd => !(FirstTested(herd) < start)), cycle))
            .Select(turns => (Turns: turns, Fit: turns.Sum(FitOf)))
            .Where(cut => cut.Fit >= 0)
            .DefaultIfEmpty()
            .MaxBy(cut => cut.Fit);
        return likeliest.Turns is { } found
            ? Remainder(found, thisYear, plan)
            : Cut(herds.Where(herd => herd.LastTest is null), cycle);
    }

    private static int FitOf(Turn turn) =>
        turn.Herds.Select(FirstTested).OfType<int>().Sum(year => turn.FallsIn(year) ? 1 : -WeightOfTestOutOfTurn);

    private static int? FirstTested(HerdPlan herd) => herd.FirstTestYear;

    /// <summary>The herds of a cycle under way that are still untested. Those whose turn has gone by join the coming list.</summary>
    private static IEnumerable<Turn> Remainder(Turn[] turns, int thisYear, PlanYear plan)
    {
        HashSet<int> gone =
        [
            .. turns
                .GroupBy(turn => turn.Phase)
                .Where(year =>
                    year.SelectMany(turn => turn.Herds).Average(herd => FirstTested(herd) < thisYear ? 1 : 0) > 0.5
                )
                .Select(year => year.Key),
        ];
        return turns
            .Select(turn =>
                turn with
                {
                    Herds = Array.FindAll(turn.Herds, herd => herd.LastTest is null),
                    Phase = gone.Contains(turn.Phase) ? plan.ComingYear % turn.Cycle : turn.Phase,
                }
            )
            .Where(turn => turn.Herds.Length > 0);
    }

    private static Turn[] Cut(IEnumerable<HerdPlan> herds, int cycle)
    {
        Turn[] parishes =
        [
            .. herds
                .GroupBy(herd => herd.Neighbourhood)
                .Select(parish => new Turn([.. parish], Shuffle(parish.Key), cycle, Phase: 0))
                .OrderBy(parish => parish.Order),
        ];

        // Two-yearly herds are cut in four too, so that they mostly share a year with their parish's four-yearly herds.
        long[] sizes = Array.ConvertAll(parishes, parish => (long)parish.Herds.Length);
        int[] phases = Array.ConvertAll(Levelling.Cut(sizes, [.. Enumerable.Repeat(1, cycle == 2 ? 4 : cycle)]), part =>
            part % cycle
        );
        new Levelling([.. Enumerable.Repeat(1, cycle)], [.. Enumerable.Repeat(-1, cycle)], years: 1).Mend(
            Array.ConvertAll(sizes, size => new Load([size])),
            phases,
            Tolerance
        );
        return [.. parishes.Zip(phases, (parish, phase) => parish with { Phase = phase })];
    }

    // string.GetHashCode differs from run to run.
    private static UInt128 Shuffle(string name) =>
        BinaryPrimitives.ReadUInt128BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));
}
