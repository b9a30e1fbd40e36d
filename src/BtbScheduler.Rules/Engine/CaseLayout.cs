using System.Collections.Concurrent;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Engine;

/// <summary>What all herds under one rule set share, so that each of a million need keep only its facts.</summary>
internal sealed class CaseLayout(RuleSet ruleSet)
{
    private readonly Dictionary<string, int> slots = ruleSet.Facts.Keys.Concat(ruleSet.Rules.Select(rule => rule.Name))
        .Index().ToDictionary(name => name.Item, name => name.Index);

    private readonly Dictionary<string, Value> parameters = ruleSet.Parameters.ToDictionary(each => each.Name, each => each.Value);
    private readonly ConcurrentDictionary<string, Outcome> outcomes = new();

    public RuleSet RuleSet { get; } = ruleSet;

    public ValueFormatter Formatter { get; } = new(ruleSet);

    /// <summary>The facts come first, and then the rules.</summary>
    public int SlotOf(string name) => slots[name];

    public Value ValueOf(string name, Value[] facts, Value[] findings, bool assuming) =>
        !slots.TryGetValue(name, out int slot) ? parameters[name]
        : slot >= facts.Length ? findings[slot - facts.Length]
        : facts[slot].IsKnown || !assuming ? facts[slot]
        : RuleSet.IfMissing.GetValueOrDefault(name);

    public Outcome OutcomeOf(HerdCase herd) => outcomes.GetOrAdd(
        string.Concat(herd.Findings.Select(finding => finding.Exact ?? "?")) + string.Join(' ', herd.PossibleChoices),
        _ => new Outcome(
            herd.Findings,
            [.. herd.PossiblePoints.Order()],
            [.. herd.PossibleChoices],
            [.. herd.PossibleChoices.Select(index => RuleSet.Intervals[index].Every).Distinct()]));
}

/// <summary>Each rule's result, and the scores, lines of <c>intervals</c> and intervals that a herd with those could have.</summary>
/// <remarks>There is one score, line and interval, unless a fact is unknown.</remarks>
internal sealed record Outcome(Value[] Findings, int[] Points, int[] Choices, TestInterval[] Intervals);
