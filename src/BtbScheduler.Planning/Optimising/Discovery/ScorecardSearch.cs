using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>Looks for a scorecard by simulated annealing.</summary>
/// <remarks>
/// Held to a limit, the landscape is all cliffs. So the annealing pays for latent infection at the bound's price instead,
/// and any criteria that could beat the winner at that price have all their ladders of intervals scored exactly.
/// </remarks>
internal sealed class ScorecardSearch
{
    private const int Restarts = 6,
        Steps = 6000,
        CurvePoints = 12,
        CurveSteps = 1000,
        MostPoints = 2;

    /// <summary>As shares of what the bound gains over giving all herds one interval.</summary>
    private const double Hottest = 0.03,
        Coldest = 0.003;

    private readonly Criterion[][] rows;
    private readonly HerdCells cells;
    private readonly Bound bound;
    private readonly int lookBackYears;
    private readonly Front<ICandidate> front = new();
    private readonly HashSet<string> scored = [];
    private readonly CancellationToken cancellation;
    private long tried;

    public ScorecardSearch(
        IReadOnlyDictionary<string, FactType> facts,
        FactWindow window,
        ScoreTable table,
        Bound bound,
        CancellationToken cancellation
    )
    {
        (this.bound, this.cancellation, lookBackYears) = (
            bound,
            cancellation,
            window.Population.CoveredIn(window.Years).Length
        );
        var known = new FactTable(window, window.Population.Herds, facts.Keys);
        rows =
        [
            .. facts
                .SelectMany(fact =>
                    Criterion.On(
                        fact.Key,
                        fact.Value,
                        [.. Enumerable.Range(0, table.Herds).Select(herd => known.Fact(herd, fact.Key))]
                    )
                )
                .Where(row => row.Length > 0),
        ];
        cells = new HerdCells([.. rows.SelectMany(row => row)], table);
    }

    /// <summary>What a keeper knows of their own herd.</summary>
    public static IReadOnlyList<string> DefaultFacts { get; } =
    ["herd_size", "slaughter_fraction", "high_risk_import_years", "high_risk_animals", "herd_type", "area_risk"];

    public Searched Run(Limit limit, int conditions, int seed)
    {
        ScoreLadders([]);
        if (rows.Length > 0)
        {
            var random = new Random(seed);
            Score[] curve = [.. bound.Curve];
            IEnumerable<(Limit, int)> elsewhere = Enumerable
                .Range(1, CurvePoints)
                .Select(point =>
                    (
                        new Limit(
                            IsOnEffort: true,
                            curve[(curve.Length - 1) * point * point / (CurvePoints * CurvePoints)].Effort
                        ),
                        CurveSteps
                    )
                );
            foreach ((Limit aim, int steps) in Enumerable.Repeat((limit, Steps), Restarts).Concat(elsewhere))
            {
                Anneal(aim, [.. Enumerable.Range(0, conditions).Select(_ => Any(random))], steps, random);
            }
        }

        // A criterion that changes nothing ties with the scorecard that lacks it, which then wins.
        for (
            ICandidate? before = null;
            front.Best(limit).Candidate is Scorecard best && !ReferenceEquals(best, before);
            before = best
        )
        {
            Array.ForEach(best.Items, dropped => ScoreLadders([.. best.Items.Where(item => item != dropped)]));
        }

        return new Searched(front, tried, Grid: null);
    }

    private void Anneal(Limit limit, Choice[] choices, int steps, Random random)
    {
        double price = bound.PriceAt(limit),
            now = double.PositiveInfinity;
        double gain = Math.Max(1, cells.Tally([]).Cheapest(price) - bound.Curve.Min(corner => corner.At(price)));
        for (int step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Choice[] next = [.. choices];
            int slot = random.Next(next.Length);
            next[slot] = Varied(next[slot], random);
            (Criterion, int)[] items =
            [
                .. next.Where(choice => choice.Points > 0)
                    .OrderBy(choice => (choice.Row, choice.At))
                    .Select(choice => (rows[choice.Row][choice.At], choice.Points))
                    .DistinctBy(item => item.Item1),
            ];
            PointsTally tally = cells.Tally(items);
            double then = tally.Cheapest(price);
            if (front.Best(limit).Score is var best && (!limit.Allows(best) || then < limit.CornerOf(best).At(price)))
            {
                ScoreLadders(items, tally);
            }

            double heat = gain * Hottest * Math.Pow(Coldest / Hottest, (double)step / steps);
            (choices, now) = then - now < -heat * Math.Log(random.NextDouble()) ? (next, then) : (choices, now);
        }
    }

    private void ScoreLadders((Criterion Criterion, int Points)[] items, PointsTally? tally = null)
    {
        if (scored.Add(string.Join(';', items.Select(item => $"{item.Criterion.When}:{item.Points}"))))
        {
            (tally ?? cells.Tally(items)).EachLadder(
                (ladder, score) =>
                {
                    tried++;
                    if (front.Admits(score) && new Scorecard(items, [.. ladder], lookBackYears) is var card)
                    {
                        front.Add(score, card.Oddity, card);
                    }
                }
            );
        }
    }

    private Choice Any(Random random) =>
        random.Next(rows.Length) is var row ? new(row, random.Next(rows[row].Length), 1) : default;

    private Choice Varied(Choice choice, Random random) =>
        random.Next(10) switch
        {
            < 5 => choice with
            {
                At = Math.Clamp(
                    choice.At + (random.Next(1, 3) * ((2 * random.Next(2)) - 1)),
                    0,
                    rows[choice.Row].Length - 1
                ),
            },
            < 7 => choice with { Points = (choice.Points + 1 + random.Next(MostPoints)) % (MostPoints + 1) },
            _ => Any(random) with { Points = random.Next(1, MostPoints + 1) },
        };

    /// <summary>A criterion by its place, and its points: 0 leaves it out.</summary>
    private readonly record struct Choice(int Row, int At, int Points);
}
