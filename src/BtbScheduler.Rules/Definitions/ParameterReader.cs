using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Reads one entry of <c>parameters</c>: a value alone, or with dates and a range to search.</summary>
internal static class ParameterReader
{
    /// <param name="entry">As the nearest file has it.</param>
    /// <param name="inherited">The parameter of the rule set that is extended, if it has one.</param>
    public static Parameter Read(YamlValue entry, Parameter? inherited)
    {
        YamlValue? plain = entry.IsMap ? entry.WithKeys("value", "from", "search").Optional("value") : entry;
        (DateOnly From, YamlValue Written)[] dated =
        [
            .. (entry.IsMap ? entry.Optional("from")?.Entries ?? [] : []).Select(value =>
                (ValueReader.Date(value, value.Name), value)
            ),
        ];
        FactType type = inherited?.Type
            ?? ValueReader.TypeOf(plain ?? (dated is [var first, ..] ? first.Written : entry.Required("value", "25%")));

        // Dates alone add to an inherited history, so that next year's change is one line.
        IEnumerable<DatedValue> before =
            plain is not null ? [ValueOf(DateOnly.MinValue, plain, type)]
            : inherited is { History: [] } ? [new DatedValue(DateOnly.MinValue, inherited.Value, inherited.Text)]
            : inherited?.History ?? [];
        DatedValue[] history =
        [
            .. dated
                .Select(value => ValueOf(value.From, value.Written, type))
                .Concat(before)
                .DistinctBy(value => value.From)
                .OrderBy(value => value.From),
        ];
        SearchRange? search =
            entry.IsMap && entry.Optional("search") is { } range ? ValueReader.Range(range) : inherited?.Search;
        return new Parameter(entry.Name, history[^1].Value, history[^1].Text, search)
        {
            History = history is [{ From.DayNumber: 0 }] ? [] : history,
            Type = type,
            Place = entry,
        };
    }

    private static DatedValue ValueOf(DateOnly from, YamlValue written, FactType type)
    {
        (Value Value, string Text)? read = (type == FactType.List, written.IsList) switch
        {
            (true, true) => ValueReader.List(written.Items.Select(item => item.Text)),
            (false, false) => ValueReader.Parse(written.Text, type),
            _ => null,
        };
        return read is var (value, text)
            ? new DatedValue(from, value, text)
            : throw written.Error(
                $"'{written.Name}' must be {TypeChecker.Describe(type)}, as this parameter's first value is."
            );
    }
}
