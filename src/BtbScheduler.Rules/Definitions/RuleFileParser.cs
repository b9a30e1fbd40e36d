using System.Text.RegularExpressions;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Turns the text of a rule file into a checked <see cref="RuleSet"/>.</summary>
public sealed partial class RuleFileParser
{
    private const int DefaultLookBackYears = 4;
    private const int LongestLookBackYears = 50;
    private const int MostPoints = 1000;

    private readonly IReadOnlyDictionary<string, FactType> facts;
    private readonly Dictionary<string, FactType> names;
    private readonly OrderedDictionary<string, FactType> factsRead = [];
    private readonly HashSet<string> declared = [RuleSet.PointsName];

    private RuleFileParser(IReadOnlyDictionary<string, FactType> facts)
    {
        this.facts = facts;
        names = new(facts);
        names.Remove(RuleSet.PointsName);
    }

    /// <param name="file">The name to give in messages.</param>
    /// <param name="text">The YAML.</param>
    /// <param name="facts">The facts that conditions may read.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static RuleSet Parse(string file, string text, IReadOnlyDictionary<string, FactType> facts) =>
        new RuleFileParser(facts).Read(YamlReader.Read(file, text));

    private RuleSet Read(YamlValue root)
    {
        root.WithKeys("name", "description", "source", "look_back", "parameters", "rules", "intervals", "if_unknown", "examples");
        return new RuleSet
        {
            File = root.File,
            Name = Wording.OneLine(root.Required("name", "my-policy").Text),
            Description = root.Optional("description")?.Text,
            Source = root.Optional("source")?.Text,
            LookBackYears = root.Optional("look_back") is { } lookBack ? ReadLookBack(lookBack) : DefaultLookBackYears,
            Parameters = [.. (root.Optional("parameters")?.Entries ?? []).Select(ReadParameter)],
            Rules = ReadRules(root.Optional("rules")?.Items ?? []),
            Intervals = ReadIntervals(root.Required("intervals", "[{every: 4 years}]")),
            IfUnknown = root.Optional("if_unknown") is { } fallback ? ReadFallback(fallback) : null,
            Examples = [.. (root.Optional("examples")?.Items ?? []).Select(ReadExample)],
            Facts = factsRead,
        };
    }

    private static int ReadLookBack(YamlValue entry) =>
        TestInterval.MonthsIn(entry.Text) is { } months and <= LongestLookBackYears * 12 && months % 12 == 0
            ? months / 12
            : throw entry.Error(
                $"look_back is {Wording.Quote(entry.Text)}. Give whole years, up to {LongestLookBackYears}, as in '7 years'.");

    private static TestInterval ReadInterval(YamlValue entry) => TestInterval.TryParse(entry.Text)
        ?? throw entry.Error(
            $"{Wording.Quote(entry.Text)} is not an interval. Use {Wording.List(TestInterval.All.Select(each => $"{each}"))}.");

    private static TestInterval ReadFallback(YamlValue entry) => ReadInterval(entry) is { IsExempt: false } interval
        ? interval
        : throw entry.Error("if_unknown cannot be 'never', because missing data never exempts a herd. Give an interval, such as 4 years.");

    private Parameter ReadParameter(YamlValue entry)
    {
        YamlValue written = entry.IsMap ? entry.WithKeys("value", "search").Required("value", "25%") : entry;
        (Value value, FactType type) = ValueReader.Infer(written);
        Declare(entry.Name, type, entry);
        SearchRange? search = entry.IsMap && entry.Optional("search") is { } range ? ValueReader.Range(range) : null;
        return new Parameter(entry.Name, value, type == FactType.Text ? $"\"{written.Text}\"" : written.Text, search);
    }

    private List<Rule> ReadRules(IReadOnlyList<YamlValue> entries)
    {
        // All are named first, so that a rule may read one that stands below it.
        foreach (YamlValue entry in entries)
        {
            YamlValue name = entry.WithKeys("name", "when", "points").Required("name", "large_herd");
            Declare(name.Text, FactType.Truth, name);
        }

        List<Rule> rules = [.. entries.Select(entry => new Rule(
            entry.Required("name", "large_herd").Text,
            ReadCondition(entry.Required("when", "herd_size > 100")),
            entry.Optional("points")?.WholeNumber(-MostPoints, MostPoints) ?? 0))];

        // Striking off the rules that wait for no other leaves those in a circle, and those that wait for one.
        Dictionary<string, Rule> waiting = rules.ToDictionary(rule => rule.Name);
        while (waiting.Values.FirstOrDefault(rule => !rule.When.Names.Any(waiting.ContainsKey)) is { } ready)
        {
            waiting.Remove(ready.Name);
        }

        return waiting.Count == 0
            ? rules
            : throw entries[rules.FindIndex(rule => waiting.ContainsKey(rule.Name))].Error(
                $"{Wording.List(waiting.Keys, "and")} can never be decided, because rules read one another in a circle. "
                + "Rewrite one to read only facts.");
    }

    private List<IntervalChoice> ReadIntervals(YamlValue list)
    {
        names[RuleSet.PointsName] = FactType.Number;
        List<IntervalChoice> choices = [];
        foreach (YamlValue entry in list.Items)
        {
            if (choices is [.., { When: null }])
            {
                throw entry.Error(
                    "this interval is never reached, because the one above has no 'when' and takes every herd. Move that one to the end.");
            }

            entry.WithKeys("when", "every");
            choices.Add(new IntervalChoice(
                entry.Optional("when") is { } when ? ReadCondition(when) : null, ReadInterval(entry.Required("every", "4 years"))));
        }

        return choices is [.., { When: null }]
            ? choices
            : throw (list.Items is [.., var last] ? last : list).Error(
                "no interval is given for herds that match no condition. "
                + "End the list with one that has no 'when', such as '- {every: 4 years}'.");
    }

    private Condition ReadCondition(YamlValue entry)
    {
        try
        {
            var condition = Condition.Parse(entry.Text, names);
            foreach (string name in condition.Names.Where(facts.ContainsKey).Except(declared))
            {
                factsRead.TryAdd(name, facts[name]);
            }

            return condition;
        }
        catch (FormatException error)
        {
            throw entry.Error($"in {Wording.Quote(entry.Text)}: {error.Message}");
        }
    }

    private Example ReadExample(YamlValue entry)
    {
        entry.WithKeys("facts", "expect");
        Dictionary<string, Value> given = (entry.Optional("facts")?.Entries ?? []).ToDictionary(
            fact => fact.Name,
            fact => facts.TryGetValue(fact.Name, out FactType type)
                ? ValueReader.Fact(fact, type)
                : throw fact.Error(TypeChecker.DescribeUnknown(fact.Name, facts.Keys)));
        return new Example(entry.Line, given, ReadInterval(entry.Required("expect", "4 years")));
    }

    private void Declare(string name, FactType type, YamlValue place)
    {
        if (!Identifier().IsMatch(name) || name == RuleSet.PointsName || Grammar.Keywords.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw place.Error(
                $"{Wording.Quote(name)} cannot be a name. "
                + "Use letters, digits and underscores, as in large_herd, and no word of the language.");
        }

        // A file's own names hide a register's columns, so that a new column cannot break a rule file.
        if (!declared.Add(name) || facts.GetValueOrDefault(name, FactType.Column) != FactType.Column)
        {
            throw place.Error($"'{name}' is already the name of a fact, a parameter or a rule. Choose another.");
        }

        names[name] = type;
    }

    [GeneratedRegex(@"^[\p{L}_]\w*$")]
    private static partial Regex Identifier();
}
