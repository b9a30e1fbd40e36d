using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising.Scoring;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Sweeps;

namespace BtbScheduler.Planning.Optimising;

/// <summary>
/// Tries the values in a rule set's <c>search</c> ranges: all of them, or a coarse grid and then patches round the
/// best.
/// </summary>
/// <remarks>Each parameter is an axis. A position holds, for each axis, the index of one of its values.</remarks>
internal sealed class GridSearch
{
    private const int MostCandidatesInPatch = 2000;

    /// <summary>A patch takes no more than about one in this many of all the tries.</summary>
    private const int FewestPatches = 20;

    private readonly RuleSet template;
    private readonly IReadOnlyList<SearchAxis> axes;
    private readonly RuleSweep sweep;
    private readonly ScoreTable table;
    private readonly CancellationToken cancellation;
    private readonly ParetoFront<ScoredCandidate> front = new();

    /// <summary>Each herd's level at the sweep's position. <see cref="totals"/> is the sum of their figures.</summary>
    private readonly int[] levels;
    private readonly Totals totals;

    /// <summary><see cref="Rescore"/>, as a delegate that is made once for all the tries.</summary>
    private readonly Action<int, TestInterval> rescore;

    private long tried;

    private GridSearch(
        RuleSet template,
        IReadOnlyList<SearchAxis> axes,
        RuleSweep sweep,
        ScoreTable table,
        CancellationToken cancellation
    )
    {
        this.template = template;
        this.axes = axes;
        this.sweep = sweep;
        this.table = table;
        this.cancellation = cancellation;
        levels = new int[table.Herds];
        totals = table.Sum(months: new int[table.Herds]);
        rescore = Rescore;
    }

    /// <summary>Works out the herds' facts, ready for a search.</summary>
    public static GridSearch Prepare(
        RuleSet template,
        FactWindow window,
        ScoreTable table,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<SearchAxis> axes = SearchAxis.Of(template);
        var facts = new FactTable(window, window.Population.Herds, template.Facts.Keys);
        var sweep = new RuleSweep(template.On(window.InForceOn), axes, table.Herds, facts.Fact);
        return new GridSearch(template, axes, sweep, table, cancellation);
    }

    /// <param name="limit">Steers a search that cannot try everything.</param>
    /// <param name="candidates">The most tries to make.</param>
    /// <param name="seed">Fixes the random choices.</param>
    public SearchResult Run(Limit limit, int candidates, int seed)
    {
        int[] counts = [.. axes.Select(axis => axis.Count)];
        double gridSize = Product(counts);
        bool isExhaustive = gridSize <= candidates;
        var random = new Random(seed);

        // A grid that is too large spends half the tries on a coarse grid, and the rest on patches.
        int[] coarseCounts = Thinned(counts, isExhaustive ? candidates : candidates / 2, random);
        TryAll([.. coarseCounts.Zip(counts, EvenlySpaced)]);
        while (!isExhaustive && tried < candidates)
        {
            int patchSize = Math.Min(MostCandidatesInPatch, 1 + (candidates / FewestPatches));
            patchSize = (int)Math.Min(patchSize, candidates - tried);
            TryAll(ChoosePatch(limit, counts, patchSize, random));
        }

        return new SearchResult(front, tried, gridSize);
    }

    private static double Product(int[] counts) => counts.Aggregate(1.0, (product, count) => product * count);

    /// <summary>
    /// How many values each axis can have in a grid of at most some size. The longest give way first.
    /// </summary>
    private static int[] Thinned(int[] counts, int most, Random random)
    {
        int[] kept = [.. counts];
        while (Product(kept) > Math.Max(1, most))
        {
            // The lengths are weighed at random, so that patches differ in shape. An axis loses about 5% at a time.
            int longest = Enumerable.Range(0, kept.Length).MaxBy(axis => (kept[axis] - 1) * (1 + random.NextDouble()));
            kept[longest] -= 1 + (kept[longest] / 20);
        }

        return kept;
    }

    /// <summary>Some of an axis's values, from its first to its last; or its middle one, if only one is kept.</summary>
    private static int[] EvenlySpaced(int kept, int count)
    {
        if (kept == 1)
        {
            return [count / 2];
        }

        return [.. Enumerable.Range(0, kept).Select(index => (int)((long)index * (count - 1) / (kept - 1)))];
    }

    /// <summary>Values on both sides of one, at a stride that is as likely to be fine as coarse.</summary>
    private static int[] Around(int centre, int kept, int count, Random random)
    {
        int stride = (int)Math.Pow(1 + ((double)count / kept), random.NextDouble());
        int firstStep = -random.Next(kept);
        return
        [
            .. Enumerable
                .Range(firstStep, kept)
                .Select(step => Math.Clamp(centre + (step * stride), 0, count - 1))
                .Distinct(),
        ];
    }

    /// <summary>The values of each axis for a small grid round one of the best candidates so far.</summary>
    private int[][] ChoosePatch(Limit limit, int[] counts, int size, Random random)
    {
        // Mostly near the winner so far, and at times elsewhere on the curve, which may lead to a better one.
        bool isNearWinner = random.Next(3) > 0;
        ParetoFront<ScoredCandidate>.Entry entry = isNearWinner
            ? front.Best(limit)
            : front.Entries[random.Next(front.Entries.Count)];
        int[] centre = ((GridPoint)entry.Candidate.Rules).Position;
        int[] widths = Thinned(counts, size, random);
        int[][] patch = new int[centre.Length][];
        for (int axis = 0; axis < patch.Length; axis++)
        {
            patch[axis] = Around(centre[axis], widths[axis], counts[axis], random);
        }

        return patch;
    }

    /// <summary>
    /// Goes through every combination back and forth, as a plough does, so that each step moves one axis by one value.
    /// </summary>
    private void TryAll(int[][] values)
    {
        int[] position = Array.ConvertAll(values, axis => axis[0]);
        VaryAxis(axes.Count - 1);

        // The axis that costs least to move is at depth 0, and moves most often.
        void VaryAxis(int depth)
        {
            if (depth < 0)
            {
                Try(position);
                return;
            }

            int axis = sweep.AxesByCost[depth];
            foreach (int value in values[axis])
            {
                position[axis] = value;
                VaryAxis(depth - 1);
            }

            Array.Reverse(values[axis]);
        }
    }

    private void Try(int[] position)
    {
        cancellation.ThrowIfCancellationRequested();
        sweep.MoveTo(position, rescore);
        tried++;
        Score score = table.ScoreOf(totals);
        if (front.Admits(score))
        {
            // Of candidates that score alike, the nearest to the template's own values is kept.
            double distance = axes.Zip(position, (axis, at) => Math.Abs(at - axis.Own) / axis.Count).Sum();
            var point = new GridPoint(template, axes, [.. position]);
            front.Add(score, distance, new ScoredCandidate(point, totals.Copy()));
        }
    }

    /// <summary>Brings the totals up to date for a herd whose interval has changed.</summary>
    private void Rescore(int herd, TestInterval interval)
    {
        totals.Subtract(table.At(herd, levels[herd]));
        levels[herd] = ScoreTable.LevelOf(interval.Months);
        totals.Add(table.At(herd, levels[herd]));
    }

    /// <summary>The template, with one value from each axis.</summary>
    private sealed record GridPoint(RuleSet Template, IReadOnlyList<SearchAxis> Axes, int[] Position) : ICandidate
    {
        public string Summary => string.Join(", ", Axes.Zip(Position, (axis, at) => $"{axis.Name}={axis.TextAt(at)}"));

        public IEnumerable<string> ParametersAtEndOfRange =>
            Axes.Where((axis, index) => axis.IsEnd(Position[index])).Select(axis => axis.Name);

        public string RuleFile(string name, string description)
        {
            RuleSet rules = Template;
            foreach ((SearchAxis axis, int at) in Axes.Zip(Position))
            {
                rules = rules.With(axis.Name, axis.TextAt(at));
            }

            return RuleFileWriter.Write(rules, name, description);
        }
    }
}
