using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Input;
using Fractions;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Reads the values that a rule file gives to its parameters and to the facts of its examples.</summary>
internal static class ValueReader
{
    public static (Value Value, FactType Type) Infer(YamlValue entry) => entry.Text switch
    {
        var text when (!entry.IsQuoted || text.EndsWith('%')) && Value.ParseNumber(text) is { } number =>
            (Value.Of(number), FactType.Number),
        var text when !entry.IsQuoted && bool.TryParse(text, out bool truth) => (Value.Of(truth), FactType.Truth),
        var text => (Value.Of(text), FactType.Text),
    };

    public static Value Fact(YamlValue entry, FactType type) => entry.Text.ToLowerInvariant() switch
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
        return from <= to && step.IsPositive
            ? new SearchRange(Value.Of(from), Value.Of(to), Value.Of(step))
            : throw entry.Error("this search is empty. Make 'from' no more than 'to', and 'step' above 0.");
    }

    private static Fraction Number(YamlValue entry) => Value.ParseNumber(entry.Text)
        ?? throw entry.Error($"'{entry.Name}' is {Wording.Quote(entry.Text)}. Give a number, such as 100, 0.25 or 25%.");
}
