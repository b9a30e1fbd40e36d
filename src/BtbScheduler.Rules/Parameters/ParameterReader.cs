using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Parameters;

/// <summary>Reads one entry of <c>parameters</c>: a value alone, or with dates and a range to search.</summary>
internal static class ParameterReader
{
    /// <param name="entry">As the nearest file has it.</param>
    /// <param name="inherited">The parameter of the rule set that is extended, if it has one.</param>
    public static Parameter Read(YamlValue entry, Parameter? inherited)
    {
        YamlValue? undated = entry.IsMap ? entry.WithKeys("value", "from", "search").Optional("value") : entry;
        IReadOnlyList<YamlValue> dated = UnderKey(entry, "from")?.Entries ?? [];
        DateOnly[] days = [.. dated.Select(value => ValueReader.Date(value, value.Name))];
        FactType type = inherited?.Type ?? ValueReader.TypeOf(FirstValue(entry, undated, dated));

        // Dates alone add to an inherited history, so that next year's change is one line.
        IReadOnlyList<DatedValue> earlier = inherited?.AllValues() ?? [];
        if (undated is not null)
        {
            earlier = [ValueOf(DateOnly.MinValue, undated, type)];
        }

        DatedValue[] history =
        [
            .. days.Zip(dated, (day, written) => ValueOf(day, written, type))
                .Concat(earlier)
                .DistinctBy(value => value.From)
                .OrderBy(value => value.From),
        ];
        SearchRange? search = UnderKey(entry, "search") is { } range ? ValueReader.Range(range) : inherited?.Search;
        DatedValue latest = history[^1];
        bool isForAllTime = history.Length == 1 && latest.From == DateOnly.MinValue;
        return new Parameter(entry.Name, latest.Value, latest.Text, search)
        {
            History = isForAllTime ? [] : history,
            Type = type,
            Place = entry,
        };
    }

    private static YamlValue? UnderKey(YamlValue entry, string key) => entry.IsMap ? entry.Optional(key) : null;

    private static YamlValue FirstValue(YamlValue entry, YamlValue? undated, IReadOnlyList<YamlValue> dated)
    {
        if (undated is not null)
        {
            return undated;
        }

        return dated.Count > 0 ? dated[0] : entry.Required("value", "25%");
    }

    private static DatedValue ValueOf(DateOnly from, YamlValue written, FactType type)
    {
        bool wantsList = type == FactType.List;
        (Value Value, string Text)? read = null;
        if (wantsList && written.IsList)
        {
            read = ValueReader.List(written.Items.Select(item => item.Text));
        }
        else if (!wantsList && !written.IsList)
        {
            read = ValueReader.Parse(written.Text, type);
        }

        if (read is not { } value)
        {
            throw written.Error(
                $"'{written.Name}' must be {TypeChecker.Describe(type)}, as this parameter's first value is."
            );
        }

        return new DatedValue(from, value.Value, value.Text);
    }
}
