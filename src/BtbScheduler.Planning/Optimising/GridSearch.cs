using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Sweeps;

namespace BtbScheduler.Planning.Optimising;

/// <summary>Tries the values in a rule set's <c>search</c> ranges: all of them, or a coarse grid and then patches round the best.</summary>
internal sealed class GridSearch
{
    private const int CandidatesInPatch = 2000;

    private readonly RuleSet template;
    private readonly IReadOnlyList<SearchAxis> axes;
    private readonly RuleSweep sweep;
    private readonly Front<ICandidate> front = new();
    private readonly Action<int, TestInterval> rescore;
    private readonly CancellationToken cancellation;
    private Score total;
    private long tried;

    public GridSearch(RuleSet template, FactWindow window, ScoreTable table, CancellationToken cancellation)
    {
        (this.template, this.cancellation, axes) = (template, cancellation, SearchAxis.Of(template));
        var facts = new FactTable(window, window.Population.Herds, template.Facts.Keys);
        sweep = new RuleSweep(template.On(window.InForceOn), axes, table.Herds, facts.Fact);
        var scores = new Score[table.Herds];
        rescore = (herd, interval) =>
        {
            Score score = table.Of(herd, interval.Months);
            (total, scores[herd]) = (total + score - scores[herd], score);
        };
    }

    public Searched Run(Limit limit, int candidates, int seed)
    {
        int[] counts = [.. axes.Select(axis => axis.Count)];
        double grid = Product(counts);
        var random = new Random(seed);
        Walk([.. Thinned(counts, grid <= candidates ? candidates : candidates / 2, random).Zip(counts, Spread)]);
        while (grid > candidates && tried < candidates)
        {
            // Mostly near the winner so far, and at times elsewhere on the curve, which may lead to a better one.
            Front<ICandidate>.Entry centre =
                random.Next(3) > 0 ? front.Best(limit) : front.Entries[random.Next(front.Entries.Count)];
            int[] widths = Thinned(
                counts,
                (int)Math.Min(Math.Min(CandidatesInPatch, 1 + (candidates / 20)), candidates - tried),
                random
            );
            Walk([
                .. ((Setting)centre.Candidate).Position.Select(
                    (at, axis) => Around(at, widths[axis], counts[axis], random)
                ),
            ]);
        }

        return new Searched(front, tried, grid);
    }

    private static double Product(int[] counts) => counts.Aggregate(1.0, (product, count) => product * count);

    /// <summary>How many values each axis can have in a grid of at most some size. The longest give way first.</summary>
    private static int[] Thinned(int[] counts, int most, Random random)
    {
        int[] kept = [.. counts];
        while (Product(kept) > Math.Max(1, most))
        {
            int longest = Enumerable.Range(0, kept.Length).MaxBy(axis => (kept[axis] - 1) * (1 + random.NextDouble()));
            kept[longest] -= 1 + (kept[longest] / 20);
        }

        return kept;
    }

    private static int[] Spread(int kept, int count) =>
        [
            .. Enumerable
                .Range(0, kept)
                .Select(index => kept == 1 ? count / 2 : (int)((long)index * (count - 1) / (kept - 1))),
        ];

    /// <summary>Values on both sides of one, at a stride that is as likely to be fine as coarse.</summary>
    private static int[] Around(int centre, int kept, int count, Random random)
    {
        int stride = (int)Math.Pow(1 + ((double)count / kept), random.NextDouble());
        return
        [
            .. Enumerable
                .Range(-random.Next(kept), kept)
                .Select(step => Math.Clamp(centre + (step * stride), 0, count - 1))
                .Distinct(),
        ];
    }

    /// <summary>Goes through every combination back and forth, as a plough does, so that each step moves one axis by one value.</summary>
    private void Walk(int[][] values)
    {
        int[] position = Array.ConvertAll(values, axis => axis[0]);
        Along(axes.Count - 1);

        void Along(int depth)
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
                Along(depth - 1);
            }

            Array.Reverse(values[axis]);
        }
    }

    private void Try(int[] position)
    {
        cancellation.ThrowIfCancellationRequested();
        sweep.MoveTo(position, rescore);
        tried++;
        if (front.Admits(total))
        {
            double distance = axes.Zip(position, (axis, at) => Math.Abs(at - axis.Own) / axis.Count).Sum();
            front.Add(total, distance, new Setting(template, axes, [.. position]));
        }
    }

    private sealed record Setting(RuleSet Template, IReadOnlyList<SearchAxis> Axes, int[] Position) : ICandidate
    {
        public string Summary => string.Join(", ", Axes.Zip(Position, (axis, at) => $"{axis.Name}={axis.TextAt(at)}"));

        public IEnumerable<string> AtEnds =>
            Axes.Where((axis, index) => axis.IsEnd(Position[index])).Select(axis => axis.Name);

        public string RuleFile(string name, string description) =>
            RuleFileWriter.Write(
                Axes.Zip(Position)
                    .Aggregate(Template, (rules, each) => rules.With(each.First.Name, each.First.TextAt(each.Second))),
                name,
                description
            );
    }
}
