using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Parameters;

/// <summary>Reads the values that a rule file gives, such as its parameters and the facts of its examples.</summary>
internal static class ValueReader
{
    /// <summary>The type that a value has by its looks. Quotes make it text, unless it is a percentage.</summary>
    public static FactType TypeOf(YamlValue entry)
    {
        if (entry.IsList)
        {
            return FactType.List;
        }

        string text = entry.Text;
        bool mayBeNumber = !entry.IsQuoted || text.EndsWith('%');
        if (mayBeNumber && Value.ParseNumber(text) is not null)
        {
            return FactType.Number;
        }

        return !entry.IsQuoted && bool.TryParse(text, out _) ? FactType.Truth : FactType.Text;
    }

    /// <summary>A parameter's value, and how it is shown. Null where the text is not of the type.</summary>
    public static (Value Value, string Text)? Parse(string text, FactType type) =>
        type switch
        {
            FactType.Number => Value.ParseNumber(text) is { } number ? (Value.Of(number), text) : null,
            FactType.Truth => Value.Of(text).Truth is { } truth ? (Value.Of(truth), text) : null,
            FactType.List => List(SplitList(text)),
            _ => text.Length > 0 ? (Value.Of(text), $"\"{text}\"") : null,
        };

    public static (Value Value, string Text) List(IEnumerable<string> items) =>
        (Value.ListOf(items), $"[{string.Join(", ", items)}]");

    /// <summary>Reads a day. A year alone is its first day.</summary>
    public static DateOnly Date(YamlValue place, string text)
    {
        string whole = text.Length == 4 ? $"{text}-01-01" : text;
        if (!DateOnly.TryParseExact(whole, "yyyy-M-d", out DateOnly day))
        {
            throw place.Error($"{Wording.Quote(text)} is not a date. Write it as year-month-day, such as 2017-01-01.");
        }

        return day;
    }

    /// <summary>The sentence for a keeper that a rule, an interval or a follow-up has; null if it has none.</summary>
    public static string? Because(YamlValue entry) =>
        entry.Optional("because") is { } sentence ? Wording.OneLine(sentence.Text) : null;

    public static Value Fact(YamlValue entry, FactType type) =>
        entry.Text.ToLowerInvariant() switch
        {
            "unknown" => Value.Unknown,
            _ when type is FactType.Text or FactType.Column or FactType.Truth => Value.Of(entry.Text),
            "never" or "infinite" or ".inf" => Value.Infinite,
            _ => Value.Of(Number(entry)),
        };

    public static SearchRange Range(YamlValue entry)
    {
        entry.WithKeys("from", "to", "step");
        Fraction from = Number(entry.Required("from", "5%"));
        Fraction to = Number(entry.Required("to", "50%"));
        Fraction step = Number(entry.Required("step", "2.5%"));
        if (from > to || !step.IsPositive)
        {
            throw entry.Error("this search is empty. Make 'from' no more than 'to', and 'step' above 0.");
        }

        return new SearchRange(Value.Of(from), Value.Of(to), Value.Of(step));
    }

    private static IEnumerable<string> SplitList(string text) =>
        text.Trim('[', ']')
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(item => item.Trim('"'));

    private static Fraction Number(YamlValue entry) =>
        Value.ParseNumber(entry.Text)
        ?? throw entry.Error(
            $"'{entry.Name}' is {Wording.Quote(entry.Text)}. Give a number, such as 100, 0.25 or 25%."
        );
}
