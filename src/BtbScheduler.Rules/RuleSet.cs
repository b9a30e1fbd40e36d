using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules;

/// <summary>A named condition. One with no points is a flag for other conditions to read.</summary>
public sealed record Rule(string Name, Condition When, int Points);

/// <summary>One line of <c>intervals</c>. The last has no condition.</summary>
public sealed record IntervalChoice(Condition? When, TestInterval Every);

/// <summary>A named threshold, with its text as it was written.</summary>
public sealed record Parameter(string Name, Value Value, string Text, SearchRange? Search);

/// <summary>The values that a search may try for a parameter; both ends are inclusive.</summary>
public sealed record SearchRange(Value From, Value To, Value Step);

/// <summary>A test that a rule file carries. Facts that it leaves out are unknown.</summary>
public sealed record Example(long Line, IReadOnlyDictionary<string, Value> Facts, TestInterval Expect);

/// <summary>A testing policy, as read from a rule file.</summary>
public sealed class RuleSet
{
    internal const string PointsName = "points";

    internal RuleSet()
    {
    }

    public required string Name { get; init; }

    public required string File { get; init; }

    public required string? Description { get; init; }

    public required string? Source { get; init; }

    public required int LookBackYears { get; init; }

    public required IReadOnlyList<Parameter> Parameters { get; init; }

    public required IReadOnlyList<Rule> Rules { get; init; }

    public required IReadOnlyList<IntervalChoice> Intervals { get; init; }

    /// <summary>Null where the file leaves it to the default.</summary>
    public required TestInterval? IfUnknown { get; init; }

    public required IReadOnlyList<Example> Examples { get; init; }

    /// <summary>The facts that the conditions read, in order of first use.</summary>
    public required IReadOnlyDictionary<string, FactType> Facts { get; init; }

    /// <summary>The interval for a herd that could have any of <paramref name="possible"/>, for want of a fact.</summary>
    /// <remarks>The default is four years, but no longer than the herd could have earned with its records complete.</remarks>
    internal TestInterval WhenUndecided(IEnumerable<TestInterval> possible) =>
        IfUnknown ?? possible.Select(interval => interval.IsExempt ? TestInterval.FourYears : interval).MaxBy(interval => interval.Months);
}
