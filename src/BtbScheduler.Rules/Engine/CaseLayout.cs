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

    /// <summary>The parts of the conditions through which alone a herd's facts can affect the result.</summary>
    private readonly Term[] questions =
    [
        .. ruleSet.Conditions.SelectMany(condition => Questions(condition.Root, ruleSet)).Distinct(),
    ];

    public RuleSet RuleSet { get; } = ruleSet;

    public ValueFormatter Formatter { get; } = new(ruleSet);

    /// <summary>The index of a fact or a rule. The facts come first, and then the rules.</summary>
    public int SlotOf(string name) => slots[name];

    /// <summary>The value that a parameter, a rule or a fact has for one herd.</summary>
    public Value ValueOf(string name, Value[] facts, Value[] ruleResults, bool useAssumptions)
    {
        if (!slots.TryGetValue(name, out int slot))
        {
            return parameters[name];
        }

        if (slot >= facts.Length)
        {
            return ruleResults[slot - facts.Length];
        }

        if (useAssumptions && !facts[slot].IsKnown)
        {
            return RuleSet.IfMissing.GetValueOrDefault(name);
        }

        return facts[slot];
    }

    /// <summary>Asks for each fact that the rule set reads, in the order of their slots.</summary>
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
    public string Answers(Value[] facts, bool useAssumptions)
    {
        var answers = new StringBuilder();
        Func<string, Value> valueOf = name => ValueOf(name, facts, [], useAssumptions);
        foreach (Term question in questions)
        {
            answers.Append(KeyOf(question.Evaluate(valueOf)));
        }

        return answers.ToString();
    }

    // Most answers are truths. For the rest, the length keeps one from running into the next.
    private static string KeyOf(Value answer)
    {
        if (answer.IsTruth)
        {
            return answer.Truth == true ? "T" : "F";
        }

        return answer.Exact is { } text ? $"{text.Length}:{text}" : "?";
    }

    /// <summary>The largest parts of a condition that read facts, and neither a rule nor the points.</summary>
    private static IEnumerable<Term> Questions(Term term, RuleSet ruleSet)
    {
        if (!term.Names.Any(ruleSet.Facts.ContainsKey))
        {
            return [];
        }

        if (term.Names.Any(ruleSet.IsConclusion))
        {
            return term.Parts.SelectMany(part => Questions(part, ruleSet));
        }

        return [term];
    }
}
