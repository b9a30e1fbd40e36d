using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;

namespace BtbScheduler.Planning.Optimising;

/// <summary>A way to count a year's testing.</summary>
public sealed class Measure
{
    private readonly Func<TestingEffort, Costs?, double> count;

    private Measure(string key, Func<TestingEffort, Costs?, double> count)
    {
        Key = key;
        this.count = count;
    }

    public static Measure HerdTests { get; } = new("herd_tests", (effort, _) => effort.HerdTests);

    public static Measure CattleTests { get; } = new("cattle_tests", (effort, _) => effort.CattleTests);

    public static Measure Cost { get; } = new("cost", (effort, costs) => costs?.Of(effort) ?? 0);

    public static IReadOnlyList<Measure> All { get; } = [HerdTests, CattleTests, Cost];

    public string Key { get; }

    /// <exception cref="FormatException">No measure has that key.</exception>
    public static Measure Parse(string text)
    {
        string key = text.ToLowerInvariant().Replace('-', '_');
        if (All.FirstOrDefault(measure => measure.Key == key) is { } found)
        {
            return found;
        }

        string suggestion = Wording.Suggest(text, [.. All.Select(measure => measure.Key)]);
        throw new FormatException($"{Wording.Quote(text)} is no measure. {suggestion}");
    }

    public double Of(TestingEffort effort, Costs? costs) => count(effort, costs);

    public double Of(RuleSetResult result) => this == Cost ? result.Cost ?? 0 : Of(result.Outcome.Effort, null);

    public double OfBaseline(RuleSetResult result) =>
        this == Cost ? (result.Cost - result.CostDifference) ?? 0 : Of(result.Baseline.Effort, null);

    /// <summary>The measure in words, such as "herd tests".</summary>
    public override string ToString() => Key.Replace('_', ' ');
}
