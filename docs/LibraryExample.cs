using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Docs;

/// <summary>
/// Gives two herds their intervals, and estimates the infection that goes undetected. It needs only the two libraries.
/// </summary>
public static class LibraryExample
{
    private const string Policy = """
        name: low-slaughter
        intervals:
          - {when: slaughter_fraction < 25%, every: 2 years}
          - {every: never}
        """;

    public static void Run(TextWriter output)
    {
        (string Id, int Size, int Slaughtered)[] herds = [("dairy", 200, 10), ("finisher", 100, 80)];

        var facts = new Dictionary<string, FactType> { ["slaughter_fraction"] = FactType.Share };
        RuleSet rules = RuleFileParser.Parse("policy.yaml", Policy, facts);
        IReadOnlyList<Decision> decisions = new RuleEngine(rules).Decide(herds, (herd, _) =>
            Value.Ratio(herd.Slaughtered, herd.Size)
        );
        foreach ((var herd, Decision decision) in herds.Zip(decisions))
        {
            output.WriteLine($"{herd.Id}: {decision.Interval}; {decision.Reasons}");
        }

        // Seven like years, each with a 1% chance that infection comes in.
        HerdExposure[][] years =
        [
            .. herds.Select(herd =>
                Enumerable.Repeat(new HerdExposure(herd.Size, herd.Slaughtered, new Probability(0.01)), 7).ToArray()
            ),
        ];
        int[] months = [.. decisions.Select(decision => decision.Interval.Months)];
        PlanOutcome outcome = new FreedomSimulation(new FreedomModel(), years).Run([months], iterations: 1200, seed: 1)[
            0
        ];
        output.WriteLine(
            $"{outcome.Effort.CattleTests} cattle tests a year leave {outcome.LatentMean.Mean:F4} herds infected."
        );
    }
}
