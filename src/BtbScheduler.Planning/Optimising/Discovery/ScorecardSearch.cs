using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising.Scoring;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>Looks for a scorecard by simulated annealing.</summary>
/// <remarks>
/// Under a hard limit, a small change can make a good scorecard infeasible, which leaves annealing no slope to follow.
/// So it pays for latent infection at the bound's price instead, and any criteria that could beat the winner at that
/// price have all their ladders of intervals scored exactly.
/// </remarks>
internal sealed class ScorecardSearch
{
    private const int RunsAtLimit = 6;
    private const int StepsAtLimit = 6000;

    /// <summary>Shorter runs aim at other efforts, to fill in the trade-off curve.</summary>
    private const int RunsAlongCurve = 12;
    private const int StepsAlongCurve = 1000;

    private const int MostPointsForCriterion = 2;

    // The temperatures are shares of what the bound gains over giving all herds one interval.
    private const double Hottest = 0.03;
    private const double Coldest = 0.003;

    /// <summary>The criteria. Neighbours in a row differ by one threshold.</summary>
    private readonly Criterion[][] rows;
    private readonly HerdCells cells;
    private readonly LowerBound bound;
    private readonly int lookBackYears;
    private readonly CancellationToken cancellation;
    private readonly ParetoFront<ICandidate> front = new();

    /// <summary>A key for each set of items whose ladders have been scored.</summary>
    private readonly HashSet<string> scored = [];
    private long tried;

    private ScorecardSearch(
        Criterion[][] rows,
        HerdCells cells,
        LowerBound bound,
        int lookBackYears,
        CancellationToken cancellation
    )
    {
        this.rows = rows;
        this.cells = cells;
        this.bound = bound;
        this.lookBackYears = lookBackYears;
        this.cancellation = cancellation;
    }

    /// <summary>What a keeper knows of their own herd.</summary>
    public static IReadOnlyList<string> DefaultFacts { get; } =
    ["herd_size", "slaughter_fraction", "high_risk_import_years", "high_risk_animals", "herd_type", "area_risk"];

    /// <summary>Lists the criteria that some facts allow, and groups the herds by their answers.</summary>
    public static ScorecardSearch Prepare(
        IReadOnlyDictionary<string, FactType> facts,
        FactWindow window,
        ScoreTable table,
        LowerBound bound,
        CancellationToken cancellation
    )
    {
        int lookBackYears = window.Population.CoveredIn(window.Years).Length;
        var known = new FactTable(window, window.Population.Herds, facts.Keys);
        List<Criterion[]> rows = [];
        foreach ((string fact, FactType type) in facts)
        {
            Value[] values = [.. Enumerable.Range(0, table.Herds).Select(herd => known.Fact(herd, fact))];
            rows.AddRange(Criterion.On(fact, type, values).Where(row => row.Length > 0));
        }

        var cells = HerdCells.Group([.. rows.SelectMany(row => row)], table);
        return new ScorecardSearch([.. rows], cells, bound, lookBackYears, cancellation);
    }

    /// <param name="limit">What the winner must keep within.</param>
    /// <param name="conditions">The most criteria that a scorecard may have.</param>
    /// <param name="seed">Fixes the random choices.</param>
    public SearchResult Run(Limit limit, int conditions, int seed)
    {
        ScoreLadders([]);
        if (rows.Length > 0)
        {
            var random = new Random(seed);
            for (int run = 0; run < RunsAtLimit; run++)
            {
                Anneal(limit, conditions, StepsAtLimit, random);
            }

            foreach (Limit elsewhere in LimitsAlongCurve())
            {
                Anneal(elsewhere, conditions, StepsAlongCurve, random);
            }
        }

        SimplifyWinner(limit);
        return new SearchResult(front, tried, Grid: null);
    }

    /// <summary>Limits on effort along the bound. They lie closest together where the effort is least.</summary>
    private IEnumerable<Limit> LimitsAlongCurve()
    {
        Score[] curve = [.. bound.Curve];
        for (int run = 1; run <= RunsAlongCurve; run++)
        {
            int corner = (curve.Length - 1) * run * run / (RunsAlongCurve * RunsAlongCurve);
            yield return new Limit(IsOnEffort: true, curve[corner].Effort);
        }
    }

    /// <summary>Tries the winner without each of its criteria, until the winner stays the same.</summary>
    /// <remarks>A criterion that changes nothing ties with the scorecard that lacks it, which then wins.</remarks>
    private void SimplifyWinner(Limit limit)
    {
        Scorecard? previous = null;
        while (front.Best(limit).Candidate is Scorecard best && !ReferenceEquals(best, previous))
        {
            foreach (ScorecardItem dropped in best.Items)
            {
                ScoreLadders(Array.FindAll(best.Items, item => item != dropped));
            }

            previous = best;
        }
    }

    /// <summary>Makes one run of annealing, from random criteria.</summary>
    private void Anneal(Limit limit, int conditions, int steps, Random random)
    {
        Choice[] current = [.. Enumerable.Range(0, conditions).Select(_ => RandomChoice(random))];
        double currentCost = double.PositiveInfinity;
        double price = bound.PriceAt(limit);
        double costOfOneInterval = cells.Tally([]).Cheapest(price);
        double costOfBound = bound.Curve.Min(corner => corner.At(price));
        double possibleGain = Math.Max(1, costOfOneInterval - costOfBound);
        for (int step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Choice[] proposed = [.. current];
            int slot = random.Next(proposed.Length);
            proposed[slot] = Vary(proposed[slot], random);

            ScorecardItem[] items = ItemsOf(proposed);
            PointsTally tally = cells.Tally(items);
            double proposedCost = tally.Cheapest(price);
            if (CouldBeatWinner(proposedCost, limit, price))
            {
                ScoreLadders(items, tally);
            }

            // The Metropolis rule: a rise in cost is accepted with a chance that falls as the run cools.
            double temperature = possibleGain * Hottest * Math.Pow(Coldest / Hottest, (double)step / steps);
            double acceptedRise = -temperature * Math.Log(random.NextDouble());
            if (proposedCost - currentCost < acceptedRise)
            {
                current = proposed;
                currentCost = proposedCost;
            }
        }
    }

    /// <summary>The criteria that have points, each once and in a fixed order.</summary>
    private ScorecardItem[] ItemsOf(Choice[] choices) =>
        [
            .. choices
                .Where(choice => choice.Points > 0)
                .OrderBy(choice => (choice.Row, choice.Column))
                .Select(choice => new ScorecardItem(rows[choice.Row][choice.Column], choice.Points))
                .DistinctBy(item => item.Criterion),
        ];

    /// <summary>
    /// Whether criteria whose cheapest ladder has this cost could have one that beats the winner so far.
    /// </summary>
    private bool CouldBeatWinner(double cost, Limit limit, double price)
    {
        Score winner = front.Best(limit).Score;
        return !limit.Allows(winner) || cost < limit.AtLimit(winner).At(price);
    }

    /// <summary>Offers the front every ladder of intervals for some items, unless that has been done.</summary>
    private void ScoreLadders(ScorecardItem[] items, PointsTally? tally = null)
    {
        string key = string.Join(';', items.Select(item => $"{item.Criterion.When}:{item.Points}"));
        if (!scored.Add(key))
        {
            return;
        }

        tally ??= cells.Tally(items);
        tally.EachLadder(Offer);

        void Offer(int[] ladder, Score score)
        {
            tried++;
            if (front.Admits(score))
            {
                var card = new Scorecard(items, [.. ladder], lookBackYears);
                front.Add(score, card.Complexity, card);
            }
        }
    }

    private Choice RandomChoice(Random random)
    {
        int row = random.Next(rows.Length);
        int column = random.Next(rows[row].Length);
        return new Choice(row, column, Points: 1);
    }

    /// <summary>
    /// Five times in ten, this moves the threshold. Twice it changes the points, and thrice the criterion.
    /// </summary>
    private Choice Vary(Choice choice, Random random)
    {
        int draw = random.Next(10);
        if (draw < 5)
        {
            int distance = random.Next(1, 3);
            int direction = random.Next(2) == 0 ? -1 : 1;
            int column = Math.Clamp(choice.Column + (distance * direction), 0, rows[choice.Row].Length - 1);
            return choice with { Column = column };
        }

        if (draw < 7)
        {
            int otherPoints = (choice.Points + 1 + random.Next(MostPointsForCriterion)) % (MostPointsForCriterion + 1);
            return choice with { Points = otherPoints };
        }

        Choice other = RandomChoice(random);
        return other with { Points = random.Next(1, MostPointsForCriterion + 1) };
    }

    /// <summary>A criterion by its place, and its points: 0 leaves it out.</summary>
    private readonly record struct Choice(int Row, int Column, int Points);
}
