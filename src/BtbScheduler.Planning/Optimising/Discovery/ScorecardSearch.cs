using System.Runtime.Intrinsics;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising.Scoring;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>Looks for a scorecard by simulated annealing.</summary>
/// <remarks>
/// Under a hard limit, a small change can make a good scorecard infeasible, which leaves annealing no slope to follow.
/// So it pays for latent infection at the bound's price instead, and any ladder of intervals that could beat the winner
/// at that price is then scored exactly, in every run of the model.
/// </remarks>
internal sealed class ScorecardSearch
{
    private const int RunsAtLimit = 12;

    /// <summary>A run at the limit has this many steps for each condition that a scorecard may have.</summary>
    private const int StepsForCondition = 3000;

    /// <summary>Shorter runs aim at other efforts, to fill in the trade-off curve.</summary>
    private const int RunsAlongCurve = 12;
    private const int StepsAlongCurve = 2000;

    // The temperatures and the margin are shares of what the bound gains over giving all herds one interval.
    private const double Hottest = 0.01;
    private const double Warm = 0.002;
    private const double Coldest = 0.0003;

    /// <summary>Ladders that cost this much more than their criteria's cheapest are not scored.</summary>
    private const double WidestMargin = 0.05;

    private const int CornersOfBound = 200;

    /// <summary>The criteria. Neighbours in a row differ by one threshold.</summary>
    private readonly Criterion[][] rows;
    private readonly HerdCells cells;
    private readonly ScoreTable table;
    private readonly WeightedBound bound;
    private readonly int lookBackYears;
    private readonly CancellationToken cancellation;
    private readonly ParetoFront<ScoredCandidate> front = new();
    private long tried;

    private ScorecardSearch(
        Criterion[][] rows,
        ScoreTable table,
        WeightedBound bound,
        int lookBackYears,
        CancellationToken cancellation
    )
    {
        this.rows = rows;
        this.table = table;
        this.bound = bound;
        this.lookBackYears = lookBackYears;
        this.cancellation = cancellation;
        cells = HerdCells.Group([.. rows.SelectMany(row => row)], table);
    }

    /// <summary>What a keeper knows of their own herd.</summary>
    public static IReadOnlyList<string> DefaultFacts { get; } =
    ["herd_size", "slaughter_fraction", "high_risk_import_years", "high_risk_animals", "herd_type", "area_risk"];

    /// <summary>Lists the criteria that some facts allow, and groups the herds by their answers.</summary>
    public static ScorecardSearch Prepare(
        IReadOnlyDictionary<string, FactType> facts,
        FactWindow window,
        ScoreTable table,
        WeightedBound bound,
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

        return new ScorecardSearch([.. rows], table, bound, lookBackYears, cancellation);
    }

    /// <param name="limit">What the winner must keep within.</param>
    /// <param name="conditions">The most criteria that a scorecard may have.</param>
    /// <param name="seed">Fixes the random choices.</param>
    public SearchResult Run(Limit limit, int conditions, int seed)
    {
        ScoreEveryLadder([]);
        if (rows.Length > 0)
        {
            var moves = new ScorecardMoves(rows, new Random(seed));
            Prices prices = SearchAtLimit(limit, conditions, moves);
            foreach (Limit elsewhere in LimitsAlongCurve())
            {
                var pricesThere = new Prices(bound.PriceAt(elsewhere), prices.Weights);
                var start = new Start(moves.RandomChoices(conditions), Hottest, StepsAlongCurve);
                ScoreEveryLadder(Anneal(elsewhere, pricesThere, start, moves));
            }
        }

        SimplifyWinner(limit);
        return new SearchResult(front, tried, Grid: null);
    }

    /// <summary>The first half of the runs explore, and the rest start from the winner so far.</summary>
    /// <returns>The prices that the runs have come to.</returns>
    private Prices SearchAtLimit(Limit limit, int conditions, ScorecardMoves moves)
    {
        int steps = StepsForCondition * conditions;
        var prices = new Prices(bound.PriceAt(limit), bound.Weights);
        for (int run = 0; run < RunsAtLimit; run++)
        {
            var winner = (Scorecard)front.Best(limit).Candidate.Rules;
            Start start =
                run < RunsAtLimit / 2
                    ? new Start(moves.RandomChoices(conditions), Hottest, steps)
                    : new Start(moves.ChoicesOf(winner, conditions), Warm, steps);
            ScorecardItem[] cheapest = Anneal(limit, prices, start, moves);
            ScoreEveryLadder(cheapest);

            // A scorecard may do worst in a run that the bound finds easy, so the price follows it there.
            prices = prices.MovedTo(WorstRunOfCheapestLadder(cheapest, prices), share: 1.0 / (run + 3));
        }

        return prices;
    }

    /// <summary>Limits on effort along the bound. They lie closest together where the effort is least.</summary>
    private IEnumerable<Limit> LimitsAlongCurve()
    {
        Score[] curve = [.. bound.Corners(CornersOfBound)];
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
        while (front.Best(limit).Candidate.Rules is Scorecard best && !ReferenceEquals(best, previous))
        {
            foreach (ScorecardItem dropped in best.Items)
            {
                ScoreEveryLadder(Array.FindAll(best.Items, item => item != dropped));
            }

            previous = best;
        }
    }

    /// <summary>Makes one run of annealing.</summary>
    /// <returns>The criteria that came cheapest at these prices.</returns>
    private ScorecardItem[] Anneal(Limit limit, Prices prices, Start start, ScorecardMoves moves)
    {
        (Choice[] current, double hottest, int steps) = start;
        Vector512<double>[] cellCosts = cells.CostsAt(prices);
        double costOfOneInterval = cells.Cost([], cellCosts).Cheapest;
        double costOfBound = bound.Corners(CornersOfBound).Min(corner => corner.At(prices.InAll));
        double possibleGain = Math.Max(1, costOfOneInterval - costOfBound);

        double currentCost = double.PositiveInfinity;
        (ScorecardItem[] Items, double Cost) cheapest = ([], costOfOneInterval);

        // Criteria that have come to the very same cost part the herds alike, so they need no second scoring.
        HashSet<double> scored = [];
        for (int step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Choice[] proposed = moves.Neighbour(current);
            ScorecardItem[] items = moves.ItemsOf(proposed);
            LadderCosts costs = cells.Cost(items, cellCosts);
            double ceiling = Math.Min(CostToBeat(limit, prices), costs.Cheapest + (WidestMargin * possibleGain));
            if (costs.Cheapest < ceiling && scored.Add(costs.Cheapest))
            {
                ScoreLadders(items, costs, ceiling);
            }

            if (costs.Cheapest < cheapest.Cost)
            {
                cheapest = (items, costs.Cheapest);
            }

            double temperature = possibleGain * hottest * Math.Pow(Coldest / hottest, (double)step / steps);
            if (moves.Accepts(costs.Cheapest - currentCost, temperature))
            {
                current = proposed;
                currentCost = costs.Cheapest;
            }
        }

        return cheapest.Items;
    }

    /// <summary>A ladder that costs this much or more cannot beat the winner so far.</summary>
    private double CostToBeat(Limit limit, Prices prices)
    {
        Score winner = front.Best(limit).Score;
        return limit.Allows(winner) ? limit.AtLimit(winner).At(prices.InAll) : double.PositiveInfinity;
    }

    private int WorstRunOfCheapestLadder(ScorecardItem[] items, Prices prices)
    {
        const double AboveRounding = 1 + 1e-9;
        LadderCosts costs = cells.Cost(items, cells.CostsAt(prices));
        int worst = 0;
        cells
            .Tally(items)
            .EachLadder(costs, costs.Cheapest * AboveRounding, (_, totals) => worst = table.WorstRunFor(totals));
        return worst;
    }

    private void ScoreEveryLadder(ScorecardItem[] items)
    {
        var free = new LadderCosts(items.Sum(item => item.Points));
        ScoreLadders(items, free, ceiling: double.PositiveInfinity);
    }

    /// <summary>Offers the front each ladder of intervals for some items that costs less than a ceiling.</summary>
    private void ScoreLadders(ScorecardItem[] items, LadderCosts costs, double ceiling)
    {
        cells.Tally(items).EachLadder(costs, ceiling, Offer);

        void Offer(int[] ladder, Totals totals)
        {
            tried++;
            Score score = table.ScoreOf(totals);
            if (front.Admits(score))
            {
                var card = new Scorecard(items, [.. ladder], lookBackYears);
                front.Add(score, card.Complexity, new ScoredCandidate(card, totals.Copy()));
            }
        }
    }

    /// <summary>Where a run of annealing begins, how hot it is then, and how many steps it cools for.</summary>
    private sealed record Start(Choice[] Choices, double Temperature, int Steps);
}
