using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Engine;

/// <summary>A herd with one of its possible scores, which has come as far as one line of <c>intervals</c>.</summary>
internal sealed class ScoredHerd(HerdCase herd, int points, int choice)
{
    public HerdCase Herd { get; } = herd;

    /// <summary>The index of that line.</summary>
    public int Choice { get; } = choice;

    public ScoredHerd AtNextChoice() => new(Herd, points, Choice + 1);

    public Value ValueOf(string name) => name == Identifiers.Points ? Value.Of(points) : Herd.ValueOf(name);
}
