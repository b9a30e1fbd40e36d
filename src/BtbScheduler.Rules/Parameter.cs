using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules;

/// <summary>A named threshold, with its text as it was written. If it has dates, this is its latest value.</summary>
public sealed record Parameter(string Name, Value Value, string Text, SearchRange? Search)
{
    /// <summary>Its values in order of date; none where it has one for all time.</summary>
    public IReadOnlyList<DatedValue> History { get; internal init; } = [];

    internal FactType Type { get; init; }

    internal YamlValue? Place { get; init; }

    /// <exception cref="BadInputException">The day is before its first value.</exception>
    internal Parameter On(DateOnly day) =>
        History.Count == 0 ? this
        : History.LastOrDefault(value => value.From <= day) is { } inForce
            ? this with
            {
                Value = inForce.Value,
                Text = inForce.Text,
            }
        : throw Place!.Error(
            $"'{Name}' has no value on {day:O}: its first is from {History[0].From:O}. Give it a 'value' for the time before."
        );
}

/// <summary>A parameter's value from one day until the next value begins.</summary>
public sealed record DatedValue(DateOnly From, Value Value, string Text);

/// <summary>The values that a search may try for a parameter; both ends are inclusive.</summary>
public sealed record SearchRange(Value From, Value To, Value Step);
