using System.Globalization;
using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules;

/// <summary>A named threshold, with its text as it was written. If it has dates, this is its latest value.</summary>
public sealed record Parameter(string Name, Value Value, string Text, SearchRange? Search)
{
    /// <summary>Its values in order of date; none where it has one for all time.</summary>
    public IReadOnlyList<DatedValue> History { get; internal init; } = [];

    internal FactType Type { get; init; }

    internal YamlValue? Place { get; init; }

    /// <summary>Its history, or else its one value, dated from the beginning of time.</summary>
    internal IReadOnlyList<DatedValue> AllValues() =>
        History.Count > 0 ? History : [new DatedValue(DateOnly.MinValue, Value, Text)];

    /// <summary>The parameter with the value that is in force on a day.</summary>
    /// <exception cref="BadInputException">The day is before its first value.</exception>
    internal Parameter On(DateOnly day)
    {
        if (History.Count == 0)
        {
            return this;
        }

        DatedValue? inForce = History.LastOrDefault(value => value.From <= day);
        if (inForce is null)
        {
            throw Place!.Error(
                $"'{Name}' has no value on {day:O}: its first is from {History[0].From:O}. "
                    + "Give it a 'value' for the time before."
            );
        }

        return this with
        {
            Value = inForce.Value,
            Text = inForce.Text,
        };
    }

    /// <summary>Writes a number as this parameter's own is written: as a percentage, or plainly.</summary>
    internal string Spell(Value number)
    {
        Fraction exact = number.Number!.Value;
        return Text.EndsWith('%') ? $"{AllDigits(exact * 100)}%" : AllDigits(exact);
    }

    private static string AllDigits(Fraction number)
    {
        const int DecimalPlaces = 28;
        return number.ToDecimal().ToString($"0.{new string('#', DecimalPlaces)}", CultureInfo.InvariantCulture);
    }
}

/// <summary>A parameter's value from one day until the next value begins.</summary>
public sealed record DatedValue(DateOnly From, Value Value, string Text);

/// <summary>The values that a search may try for a parameter; both ends are inclusive.</summary>
public sealed record SearchRange(Value From, Value To, Value Step);
