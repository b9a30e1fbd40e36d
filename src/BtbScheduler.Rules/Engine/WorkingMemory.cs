using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Engine;

/// <summary>A herd before the engine: its facts, and what has been concluded about it so far.</summary>
internal sealed class HerdCase(CaseLayout layout, Value[] facts, bool assuming)
{
    /// <summary>Each rule's result, once it has fired.</summary>
    public Value[] Findings { get; } = new Value[layout.RuleSet.Rules.Count];

    public HashSet<int> PossiblePoints { get; } = [0];

    /// <summary>The lines of <c>intervals</c> that could apply. There is one, unless a fact is unknown.</summary>
    public SortedSet<int> PossibleChoices { get; } = [];

    public Value ValueOf(string name) => layout.ValueOf(name, facts, Findings, assuming);

    public void Conclude(string rule, bool? holds) => Findings[layout.SlotOf(rule) - facts.Length] = Value.Of(holds);
}

/// <summary>A rule has been decided for a herd, so the rules that read it may fire.</summary>
internal sealed class Finding(HerdCase herd, string rule)
{
    public HerdCase Herd { get; } = herd;

    public string Rule { get; } = rule;
}

/// <summary>A herd with one of its possible scores, which has come as far as one line of <c>intervals</c>.</summary>
internal sealed class Candidate(HerdCase herd, int points, int choice)
{
    public HerdCase Herd { get; } = herd;

    public int Choice { get; } = choice;

    public Candidate Next => new(Herd, points, Choice + 1);

    public Value ValueOf(string name) => name == RuleSet.PointsName ? Value.Of(points) : Herd.ValueOf(name);
}
