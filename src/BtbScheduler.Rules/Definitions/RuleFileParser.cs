using System.Text.RegularExpressions;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Turns the text of a rule file into a checked <see cref="RuleSet"/>.</summary>
public sealed partial class RuleFileParser
{
    private const int DefaultLookBackYears = 4;
    private const int LongestLookBackYears = 50;
    private const int MostPoints = 1000;

    /// <summary>Released rule files may have a rule or a parameter with one of these facts' names, which then hides the fact.</summary>
    private static readonly string[] FactsThatMayBeHidden =
    [
        "incidents",
        "months_since_incident",
        "herd_status",
        "months_without_cattle",
        "months_of_tb_records",
    ];

    private readonly Dictionary<string, FactType> facts;
    private readonly Dictionary<string, FactType> names;
    private readonly OrderedDictionary<string, FactType> factsRead = [];
    private readonly OrderedDictionary<string, Parameter> parameters = [];
    private readonly HashSet<string> declared = [RuleSet.PointsName];

    private RuleFileParser(IReadOnlyDictionary<string, FactType> facts)
    {
        this.facts = new(facts);
        names = new(facts);
        names.Remove(RuleSet.PointsName);
    }

    /// <param name="file">The name to give in messages.</param>
    /// <param name="text">The YAML.</param>
    /// <param name="facts">The facts that conditions may read.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static RuleSet Parse(string file, string text, IReadOnlyDictionary<string, FactType> facts) =>
        Parse(new RuleSource(file, text), facts, FindBundled);

    /// <param name="source">The file.</param>
    /// <param name="facts">The facts that conditions may read.</param>
    /// <param name="findBase">Gives the rule set that an <c>extends</c> entry names.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static RuleSet Parse(
        RuleSource source,
        IReadOnlyDictionary<string, FactType> facts,
        Func<YamlValue, RuleSource> findBase
    ) => new RuleFileParser(facts).Read(new Lineage(source, findBase));

    /// <summary>The bundled rule set that an <c>extends</c> entry names.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public static RuleSource FindBundled(YamlValue entry) =>
        new(
            entry.Text,
            BundledRuleSets.Text(entry.Text)
                ?? throw entry.Error(
                    $"{Wording.Quote(entry.Text)} is neither a file beside this one nor a bundled rule set. "
                        + Wording.Suggest(entry.Text, BundledRuleSets.Names)
                )
        );

    internal static bool IsName(string text) => Identifier().IsMatch(text);

    internal static string? BecauseOf(YamlValue entry) =>
        entry.Optional("because") is { } sentence ? Wording.OneLine(sentence.Text) : null;

    private RuleSet Read(Lineage files)
    {
        YamlValue own = files.Own;
        string name = Wording.OneLine(own.Required("name", "my-policy").Text);
        Dictionary<string, Value> assumed = files
            .Merged("if_missing")
            .ToDictionary(entry => entry.Name, ReadAssumption);
        foreach (YamlValue entry in files.Each("parameters").SelectMany(section => section.Entries))
        {
            ReadParameter(entry);
        }

        List<Rule> rules = ReadRules(files.Merged("rules", section => section.Items, entry => NameOf(entry).Text));
        List<IntervalChoice> intervals = ReadIntervals(
            files.Nearest("intervals") ?? own.Required("intervals", "[{every: 4 years}]")
        );
        names.Remove(RuleSet.PointsName);
        names[FollowUp.IntervalName] = FactType.Number;
        var followUps = FollowUpSections.Read(files, entry => ReadCondition(entry, notAFact: FollowUp.IntervalName));
        RefuseStrayParameters(files, rules, intervals, followUps);
        var ruleSet = new RuleSet
        {
            File = own.File,
            Name = name,
            Description = own.Optional("description")?.Text,
            Source = files.Nearest("source")?.Text,
            LookBackYears = files.Nearest("look_back") is { } lookBack ? ReadLookBack(lookBack) : DefaultLookBackYears,
            Parameters = parameters.Values,
            Rules = rules,
            Intervals = intervals,
            IfUnknown = files.Nearest("if_unknown") is { } fallback ? ReadFallback(fallback) : null,

            // Inherited examples would fail as soon as a threshold was changed.
            Examples = [.. (own.Optional("examples")?.Items ?? []).Select(entry => ExampleReader.Read(entry, facts))],
            Facts = factsRead,
            IfMissing = assumed.Where(fact => factsRead.ContainsKey(fact.Key)).ToDictionary(),
            Schedule = files.Each("schedule").Aggregate(new Schedule(), ReadSchedule),
            Sources = files.Sources,
            Catalogue = facts,
            FollowUpSections = followUps,
        };
        ruleSet.CheckFollowUps();
        foreach (YamlValue example in own.Optional("examples")?.Items ?? [])
        {
            ExampleReader.CheckNames(example, ruleSet.FollowUps);
        }

        return ruleSet;
    }

    private static YamlValue NameOf(YamlValue rule) =>
        rule.WithKeys("name", "when", "points", "because").Required("name", "large_herd");

    private static Schedule ReadSchedule(Schedule inherited, YamlValue entry) =>
        new()
        {
            Window = entry
                .WithKeys("window", "season", "restricted_after", "next_due", "restocked_after")
                .Optional("window")
                ?.Parsed(WindowLength.Parse)
                ?? inherited.Window,
            NextDue = entry
                .Optional("next_due")
                ?.Choice(("last_test", NextDue.LastTest), ("same_window", NextDue.SameWindow))
                ?? inherited.NextDue,
            RestockedAfter = entry.Optional("restocked_after")?.Parsed(Delay.Parse) ?? inherited.RestockedAfter,
            Season = entry.Optional("season")?.Parsed(Season.Parse) ?? inherited.Season,
            RestrictedAfterDays = entry.Optional("restricted_after") is { } days
                ? WindowLength.DaysIn(days.Text)
                    ?? throw days.Error($"restricted_after is {Wording.Quote(days.Text)}. Give days, as in '7 days'.")
                : inherited.RestrictedAfterDays,
        };

    private static int ReadLookBack(YamlValue entry) =>
        TestInterval.MonthsIn(entry.Text) is { } months and <= LongestLookBackYears * 12 && months % 12 == 0
            ? months / 12
            : throw entry.Error(
                $"look_back is {Wording.Quote(entry.Text)}. Give whole years, up to {LongestLookBackYears}, as in '7 years'."
            );

    private static TestInterval ReadInterval(YamlValue entry) => entry.Parsed(TestInterval.Parse);

    private static TestInterval ReadFallback(YamlValue entry) =>
        ReadInterval(entry) is { IsExempt: false } interval
            ? interval
            : throw entry.Error(
                "if_unknown cannot be 'never', because missing data never exempts a herd. Give an interval, such as 4 years."
            );

    // A column that has an assumption need not be in the register.
    private Value ReadAssumption(YamlValue entry)
    {
        if (facts.TryAdd(entry.Name, FactType.Column))
        {
            names[entry.Name] = FactType.Column;
        }

        return facts[entry.Name] == FactType.Column && ValueReader.TypeOf(entry) is FactType.Number or FactType.Truth
            ? ValueReader.Parse(entry.Text, ValueReader.TypeOf(entry))!.Value.Value
            : ValueReader.Fact(entry, facts[entry.Name]);
    }

    private void ReadParameter(YamlValue entry)
    {
        Parameter? inherited = parameters.GetValueOrDefault(entry.Name);
        parameters[entry.Name] = ParameterReader.Read(entry, inherited);
        if (inherited is null)
        {
            Declare(entry.Name, parameters[entry.Name].Type, entry);
        }
    }

    // A misspelt name would silently leave the inherited value in force.
    private void RefuseStrayParameters(
        Lineage files,
        List<Rule> rules,
        List<IntervalChoice> intervals,
        FollowUpSections followUps
    )
    {
        string[] inherited =
        [
            .. files.Inherited("parameters").SelectMany(section => section.Entries).Select(entry => entry.Name),
        ];
        IEnumerable<string?> read = rules
            .SelectMany(rule => rule.When.Names)
            .Concat(intervals.SelectMany(choice => (choice.When?.Names ?? []).Append(choice.Parameter)))
            .Concat(followUps.Conditions.SelectMany(condition => condition.Names))
            .Concat(followUps.Values);
        if (files.Sources.Count > 1 && parameters.Keys.Except(inherited).Except(read).FirstOrDefault() is { } stray)
        {
            throw parameters[stray]
                .Place!.Error(
                    $"no condition reads '{stray}', and {files.Sources[1].File} has no such parameter. "
                        + (inherited.Length > 0 ? Wording.Suggest(stray, inherited) : "Remove it.")
                );
        }
    }

    private List<Rule> ReadRules(IReadOnlyList<YamlValue> entries)
    {
        // All are named first, so that a rule may read one that stands below it.
        foreach (YamlValue entry in entries)
        {
            Declare(NameOf(entry).Text, FactType.Truth, NameOf(entry));
        }

        List<Rule> rules =
        [
            .. entries.Select(entry => new Rule(
                NameOf(entry).Text,
                ReadCondition(entry.Required("when", "herd_size > 100")),
                entry.Optional("points")?.WholeNumber(-MostPoints, MostPoints) ?? 0
            )
            {
                Place = entry,
                Because = BecauseOf(entry),
            }),
        ];

        // Striking off the rules that wait for no other leaves those in a circle, and those that wait for one.
        Dictionary<string, Rule> waiting = rules.ToDictionary(rule => rule.Name);
        while (waiting.Values.FirstOrDefault(rule => !rule.When.Names.Any(waiting.ContainsKey)) is { } ready)
        {
            waiting.Remove(ready.Name);
        }

        return waiting.Count == 0
            ? rules
            : throw entries[rules.FindIndex(rule => waiting.ContainsKey(rule.Name))]
                .Error(
                    $"{Wording.List(waiting.Keys, "and")} can never be decided, because rules read one another in a circle. "
                        + "Rewrite one to read only facts."
                );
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
                    "this interval is never reached, because the one above has no 'when' and takes every herd. Move that one to the end."
                );
            }

            choices.Add(ReadChoice(entry.WithKeys("when", "every", "because")) with { Because = BecauseOf(entry) });
        }

        return choices is [.., { When: null }]
            ? choices
            : throw (list.Items is [.., var last] ? last : list).Error(
                "no interval is given for herds that match no condition. "
                    + "End the list with one that has no 'when', such as '- {every: 4 years}'."
            );
    }

    private IntervalChoice ReadChoice(YamlValue entry)
    {
        Condition? when = entry.Optional("when") is { } condition ? ReadCondition(condition) : null;
        YamlValue every = entry.Required("every", "4 years");
        if (
            TestInterval.TryParse(every.Text) is not null
            || parameters.GetValueOrDefault(every.Text) is not { } parameter
        )
        {
            return new IntervalChoice(when, ReadInterval(every)) { Place = entry };
        }

        TestInterval?[] all =
        [
            .. parameter
                .History.Select(at => at.Value)
                .Append(parameter.Value)
                .Select(each => TestInterval.TryParse(each.Text ?? "")),
        ];
        return all.Contains(null)
            ? throw parameter.Place!.Error(
                $"'{parameter.Name}' follows 'every', so each of its values must be an interval, such as 4 years."
            )
            : new IntervalChoice(when, all[^1]!.Value) { Parameter = parameter.Name, Place = entry };
    }

    private Condition ReadCondition(YamlValue entry, string? notAFact = null)
    {
        try
        {
            var condition = Condition.Parse(entry.Text, names);
            foreach (
                string name in condition.Names.Where(facts.ContainsKey).Except(declared).Where(name => name != notAFact)
            )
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

    private void Declare(string name, FactType type, YamlValue place)
    {
        if (
            !IsName(name)
            || name == RuleSet.PointsName
            || Grammar.Keywords.Contains(name, StringComparer.OrdinalIgnoreCase)
        )
        {
            throw place.Error(
                $"{Wording.Quote(name)} cannot be a name. "
                    + "Use letters, digits and underscores, as in large_herd, and no word of the language."
            );
        }

        // A file's own names hide a register's columns, so that a new column cannot break a rule file.
        bool isFact =
            facts.GetValueOrDefault(name, FactType.Column) != FactType.Column && !FactsThatMayBeHidden.Contains(name);
        if (!declared.Add(name) || isFact)
        {
            throw place.Error($"'{name}' is already the name of a fact, a parameter or a rule. Choose another.");
        }

        names[name] = type;
    }

    [GeneratedRegex(@"^[\p{L}_]\w*$")]
    private static partial Regex Identifier();
}
