using System.Text;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Engine;

/// <summary>What all herds under one rule set share, so that each of a million need keep only its facts.</summary>
internal sealed class CaseLayout(RuleSet ruleSet)
{
    private readonly Dictionary<string, int> slots = ruleSet
        .Facts.Keys.Concat(ruleSet.Rules.Select(rule => rule.Name))
        .Index()
        .ToDictionary(name => name.Item, name => name.Index);

    private readonly Dictionary<string, Value> parameters = ruleSet.Parameters.ToDictionary(
        each => each.Name,
        each => each.Value
    );
    private readonly string[] factNames = [.. ruleSet.Facts.Keys];

    private readonly Term[] questions =
    [
        .. ruleSet.Conditions.SelectMany(condition => Questions(condition.Root, ruleSet)).Distinct(),
    ];

    public RuleSet RuleSet { get; } = ruleSet;

    public ValueFormatter Formatter { get; } = new(ruleSet);

    /// <summary>The facts come first, and then the rules.</summary>
    public int SlotOf(string name) => slots[name];

    public Value ValueOf(string name, Value[] facts, Value[] findings, bool assuming) =>
        !slots.TryGetValue(name, out int slot) ? parameters[name]
        : slot >= facts.Length ? findings[slot - facts.Length]
        : facts[slot].IsKnown || !assuming ? facts[slot]
        : RuleSet.IfMissing.GetValueOrDefault(name);

    public Value[] FactsOf<THerd>(THerd herd, Func<THerd, string, Value> factOf)
    {
        var facts = new Value[factNames.Length];
        for (int slot = 0; slot < facts.Length; slot++)
        {
            facts[slot] = factOf(herd, factNames[slot]);
        }

        return facts;
    }

    /// <summary>All that the conditions can learn from a herd's facts, as a key.</summary>
    public string Answers(Value[] facts, bool assuming)
    {
        var answers = new StringBuilder();
        Func<string, Value> valueOf = name => ValueOf(name, facts, [], assuming);
        foreach (Term question in questions)
        {
            // Most answers are truths. For the rest, the length keeps one from running into the next.
            Value answer = question.Evaluate(valueOf);
            answers.Append(
                answer.IsTruth ? (answer.Truth == true ? "T" : "F")
                : answer.Exact is { } text ? $"{text.Length}:{text}"
                : "?"
            );
        }

        return answers.ToString();
    }

    /// <summary>The largest parts of a condition that read facts, and neither a rule nor the points.</summary>
    private static IEnumerable<Term> Questions(Term term, RuleSet ruleSet) =>
        !term.Names.Any(ruleSet.Facts.ContainsKey) ? []
        : term.Names.Any(ruleSet.IsConclusion) ? term.Parts.SelectMany(part => Questions(part, ruleSet))
        : [term];
}

/// <summary>Each rule's result, and the scores, lines of <c>intervals</c> and intervals that a herd with those could have.</summary>
/// <remarks>There is one score, line and interval, unless a fact is unknown.</remarks>
internal sealed record Outcome(Value[] Findings, int[] Points, int[] Choices, TestInterval[] Intervals);
