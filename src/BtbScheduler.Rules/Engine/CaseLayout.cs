using System.Collections.Concurrent;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Engine;

/// <summary>What all herds under one rule set share, so that each of a million need keep only an array of values.</summary>
internal sealed class CaseLayout(RuleSet ruleSet)
{
    private readonly Dictionary<string, int> slots = ruleSet.Facts.Keys.Concat(ruleSet.Rules.Select(rule => rule.Name))
        .Index().ToDictionary(name => name.Item, name => name.Index);

    private readonly Dictionary<string, Value> parameters = ruleSet.Parameters.ToDictionary(each => each.Name, each => each.Value);
    private readonly ConcurrentDictionary<string, Outcome> outcomes = new();

    public RuleSet RuleSet { get; } = ruleSet;

    public ValueFormatter Formatter { get; } = new(ruleSet);

    /// <summary>Each fact's value as the records give it, with room for each rule's.</summary>
    public Value[] Open(Func<string, Value> factOf) => [.. RuleSet.Facts.Keys.Select(factOf), .. RuleSet.Rules.Select(_ => Value.Unknown)];

    public int SlotOf(string name) => slots[name];

    public Value ValueOf(string name, Value[] values, bool assuming) => !slots.TryGetValue(name, out int slot) ? parameters[name]
        : values[slot].IsKnown || !assuming ? values[slot]
        : RuleSet.IfMissing.GetValueOrDefault(name);

    public Outcome OutcomeOf(HerdCase herd) => outcomes.GetOrAdd(
        $"{string.Join(' ', herd.PossiblePoints)}:{string.Join(' ', herd.PossibleChoices)}",
        _ => new Outcome(
            [.. herd.PossiblePoints.Order()],
            [.. herd.PossibleChoices],
            [.. herd.PossibleChoices.Select(index => RuleSet.Intervals[index].Every).Distinct()]));
}

/// <summary>The scores, lines of <c>intervals</c> and intervals that a herd could have. There is one of each, unless a fact is unknown.</summary>
internal sealed record Outcome(int[] Points, int[] Choices, TestInterval[] Intervals);
