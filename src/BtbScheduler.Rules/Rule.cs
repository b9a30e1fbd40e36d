using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules;

/// <summary>A named condition. One with no points is a flag for other conditions to read.</summary>
public sealed record Rule(string Name, Condition When, int Points)
{
    /// <summary>The sentence that a keeper reads where the rule holds.</summary>
    public string? Because { get; init; }

    internal YamlValue? Place { get; init; }
}
