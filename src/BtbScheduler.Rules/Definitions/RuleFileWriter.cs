using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Writes a rule set as one file that extends no other, with its parameters as they now are.</summary>
public static class RuleFileWriter
{
    /// <remarks>Examples are left out, since they were written for other thresholds.</remarks>
    public static string Write(RuleSet rules, string name, string description)
    {
        var bases = new Queue<RuleSource>(rules.Sources.Skip(1));
        RuleFileChain files = RuleFileChain.Read(rules.Sources[0], findBase: _ => bases.Dequeue());
        List<string> lines =
        [
            $"name: {YamlText.Scalar(name)}",
            $"description: {YamlText.Scalar(description)}",
            $"look_back: {Wording.Count(rules.LookBackYears, "year")}",
            .. Section("parameters", rules.Parameters.Select(parameter => $"{parameter.Name}: {Entry(parameter)}")),
            .. Section("if_missing", files.Merged("if_missing").Select(Pair)),
            .. Section("rules", rules.Rules.Select(rule => $"- {YamlText.Of(rule.Place!)}")),
            .. Section("intervals", rules.Intervals.Select(choice => $"- {YamlText.Of(choice.Place!)}")),
        ];
        if (rules.IfUnknown is { } fallback)
        {
            lines.Add($"if_unknown: {fallback}");
        }

        lines.AddRange(Section("schedule", files.Merged("schedule").Select(Pair)));
        lines.AddRange(Section("incidents", files.Merged("incidents").Select(Pair)));
        lines.AddRange(FollowUps(rules.FollowUps));
        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    private static IEnumerable<string> FollowUps(IReadOnlyList<FollowUp> followUps)
    {
        if (followUps.Count == 0)
        {
            return ["", "follow_ups: []"];
        }

        // The usual check test need not be written, unless others are listed and would take its place.
        bool isOnlyUsualCheckTest = followUps.Count == 1 && followUps[0].Place is null;
        if (isOnlyUsualCheckTest)
        {
            return [];
        }

        return Section("follow_ups", followUps.Select(followUp => $"- {Entry(followUp)}"));
    }

    private static string Entry(FollowUp followUp) =>
        followUp.Place is { } written
            ? YamlText.Of(written)
            : YamlText.Map([
                ("name", followUp.Name),
                ("after", followUp.After),
                ("from", $"{followUp.From}"),
                ("to", $"{followUp.To}"),
                ("because", YamlText.Scalar(followUp.Because!)),
            ]);

    private static string Pair(YamlValue entry) => $"{YamlText.Scalar(entry.Name)}: {YamlText.Of(entry)}";

    /// <summary>A blank line, a key, and some lines indented under it. It is nothing if there are no lines.</summary>
    private static IEnumerable<string> Section(string key, IEnumerable<string> lines)
    {
        string[] indented = [.. lines.Select(line => $"  {line}")];
        return indented.Length > 0 ? ["", $"{key}:", .. indented] : [];
    }

    private static string Entry(Parameter parameter)
    {
        IReadOnlyList<DatedValue> values = parameter.AllValues();
        DatedValue? undated = values.FirstOrDefault(each => each.From == DateOnly.MinValue);
        DatedValue[] dated = [.. values.Where(each => each.From != DateOnly.MinValue)];
        if (undated is not null && dated.Length == 0 && parameter.Search is null)
        {
            return Spell(undated, parameter.Type);
        }

        List<(string Key, string Value)> keys = [];
        if (undated is not null)
        {
            keys.Add(("value", Spell(undated, parameter.Type)));
        }

        if (dated.Length > 0)
        {
            string byDay = YamlText.Map(dated.Select(each => ($"{each.From:O}", Spell(each, parameter.Type))));
            keys.Add(("from", byDay));
        }

        if (parameter.Search is { } range)
        {
            string search = YamlText.Map([
                ("from", parameter.Spell(range.From)),
                ("to", parameter.Spell(range.To)),
                ("step", parameter.Spell(range.Step)),
            ]);
            keys.Add(("search", search));
        }

        return YamlText.Map(keys);
    }

    private static string Spell(DatedValue dated, FactType type) =>
        type switch
        {
            FactType.List => YamlText.List(dated.Value.Items.Select(item => YamlText.Scalar(item.Text!))),
            FactType.Text => YamlText.Quoted(dated.Value.Text!),
            FactType.Truth => dated.Value.Exact!,
            _ => dated.Text,
        };
}
