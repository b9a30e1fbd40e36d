using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Sweeps;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Writes a rule set as one file that extends no other, with its parameters as they now are.</summary>
public static class RuleFileWriter
{
    /// <remarks>Examples are left out, since they were written for other thresholds.</remarks>
    public static string Write(RuleSet rules, string name, string description)
    {
        int read = 0;
        var files = new Lineage(rules.Sources[0], _ => rules.Sources[++read]);
        IEnumerable<string> lines =
        [
            $"name: {YamlText.Scalar(name)}",
            $"description: {YamlText.Scalar(description)}",
            $"look_back: {Wording.Count(rules.LookBackYears, "year")}",
            .. Section("parameters", rules.Parameters.Select(parameter => $"{parameter.Name}: {Entry(parameter)}")),
            .. Section("if_missing", files.Merged("if_missing").Select(Pair)),
            .. Section("rules", rules.Rules.Select(rule => $"- {YamlText.Of(rule.Place!)}")),
            .. Section("intervals", rules.Intervals.Select(choice => $"- {YamlText.Of(choice.Place!)}")),
            .. rules.IfUnknown is { } fallback ? [$"if_unknown: {fallback}"] : Array.Empty<string>(),
            .. Section("schedule", files.Merged("schedule").Select(Pair)),
            .. Section("incidents", files.Merged("incidents").Select(Pair)),
            .. FollowUps(rules.FollowUps),
        ];
        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    private static IEnumerable<string> FollowUps(IReadOnlyList<FollowUp> followUps)
    {
        if (followUps.Count == 0)
        {
            return ["", "follow_ups: []"];
        }

        // The usual check test need not be written, unless others are listed and would take its place.
        return followUps is [{ Place: null }]
            ? []
            : Section("follow_ups", followUps.Select(followUp => $"- {Entry(followUp)}"));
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

    private static IEnumerable<string> Section(string key, IEnumerable<string> lines) =>
        lines.Select(line => $"  {line}").ToArray() is [_, ..] all ? ["", $"{key}:", .. all] : [];

    private static string Entry(Parameter parameter)
    {
        DatedValue[] values = parameter.History is []
            ? [new(DateOnly.MinValue, parameter.Value, parameter.Text)]
            : [.. parameter.History];
        List<(string Key, string Value)> keys =
        [
            .. values.Where(each => each.From == DateOnly.MinValue).Select(each => ("value", Spell(each))),
        ];
        if (values[keys.Count..] is [_, ..] dated)
        {
            keys.Add(("from", YamlText.Map(dated.Select(each => ($"{each.From:O}", Spell(each))))));
        }

        if (parameter.Search is { } range)
        {
            keys.Add(
                (
                    "search",
                    YamlText.Map([("from", Number(range.From)), ("to", Number(range.To)), ("step", Number(range.Step))])
                )
            );
        }

        return keys is [("value", var alone)] ? alone : YamlText.Map(keys);

        string Number(Value number) => SearchAxis.Spell(number, parameter);

        string Spell(DatedValue each) =>
            parameter.Type switch
            {
                FactType.List => YamlText.List(each.Value.Items.Select(item => YamlText.Scalar(item.Text!))),
                FactType.Text => YamlText.Quoted(each.Value.Text!),
                FactType.Truth => each.Value.Exact!,
                _ => each.Text,
            };
    }
}
