using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Facts;

/// <summary>A herd, and the interval that a rule set gives it.</summary>
public sealed record Assignment(Herd Herd, Decision Decision)
{
    public TestInterval Interval => Decision.Interval;

    /// <summary>Puts herds before the rule engine, and warns of those that missing data left undecided.</summary>
    public static IReadOnlyList<Assignment> Make(
        RuleSet rules, FactWindow window, IReadOnlyList<Herd> herds, Action<string> warn, CancellationToken cancellation = default)
    {
        IReadOnlyList<Decision> decisions = new RuleEngine(rules).Decide(herds, window.FactOf, cancellation);
        if (decisions.Where(decision => decision.HangsOnUnknown).ToArray() is [_, ..] undecided)
        {
            string[] facts = [.. undecided.SelectMany(decision => decision.UnknownFacts).Distinct().Order(StringComparer.Ordinal)];
            string lacking = facts.Length > 0 ? Wording.List(facts) : "a value that its conditions can use";
            warn($"{rules.Name} gives if_unknown to {Wording.Count(undecided.Length, "herd")}, for want of {lacking}.");
        }

        return [.. herds.Zip(decisions, (herd, decision) => new Assignment(herd, decision))];
    }
}
