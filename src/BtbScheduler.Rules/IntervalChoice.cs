using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules;

/// <summary>One line of <c>intervals</c>. The last has no condition.</summary>
public sealed record IntervalChoice(Condition? When, TestInterval Every)
{
    /// <summary>The parameter that gives <see cref="Every"/>, if one does.</summary>
    public string? Parameter { get; internal init; }

    /// <summary>The sentence that a keeper reads where this line applies.</summary>
    public string? Because { get; init; }

    internal YamlValue? Place { get; init; }
}
