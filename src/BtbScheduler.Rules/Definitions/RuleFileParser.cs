using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Parameters;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Turns the text of a rule file into a checked <see cref="RuleSet"/>.</summary>
public sealed class RuleFileParser
{
    private const int DefaultLookBackYears = 4;
    private const int LongestLookBackYears = 50;
    private const int MostPoints = 1000;

    private readonly NameScope names;
    private readonly OrderedDictionary<string, Parameter> parameters = [];

    private RuleFileParser(IReadOnlyDictionary<string, FactType> facts) => names = new NameScope(facts);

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
    ) => new RuleFileParser(facts).Read(RuleFileChain.Read(source, findBase));

    /// <summary>The bundled rule set that an <c>extends</c> entry names.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public static RuleSource FindBundled(YamlValue entry)
    {
        if (BundledRuleSets.Text(entry.Text) is not { } text)
        {
            throw entry.Error(
                $"{Wording.Quote(entry.Text)} is neither a file beside this one nor a bundled rule set. "
                    + Wording.Suggest(entry.Text, BundledRuleSets.Names)
            );
        }

        return new RuleSource(entry.Text, text);
    }

    private RuleSet Read(RuleFileChain files)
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
        names.BeginFollowUps();
        FollowUpSections followUps = FollowUpSectionsReader.Read(files, names.ReadFollowUpCondition);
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
            Examples = [.. OwnExamples(files).Select(entry => ExampleReader.Read(entry, names.Catalogue))],
            Facts = names.FactsRead,
            IfMissing = assumed.Where(fact => names.FactsRead.ContainsKey(fact.Key)).ToDictionary(),
            IfMissingInEvents = assumed.Where(fact => EventFacts.IsName(fact.Key)).ToDictionary(),
            Schedule = files.Each("schedule").Aggregate(new Schedule(), ScheduleReader.Read),
            Sources = files.Sources,
            Catalogue = names.Catalogue,
            FollowUpSections = followUps,
        };
        ruleSet.CheckFollowUps();
        foreach (YamlValue example in OwnExamples(files))
        {
            ExampleReader.CheckNames(example, ruleSet.FollowUps);
        }

        return ruleSet;
    }

    private static YamlValue NameOf(YamlValue rule) =>
        rule.WithKeys("name", "when", "points", "because").Required("name", "large_herd");

    // Inherited examples would fail as soon as a threshold was changed.
    private static IReadOnlyList<YamlValue> OwnExamples(RuleFileChain files) =>
        files.Own.Optional("examples")?.Items ?? [];

    private static int ReadLookBack(YamlValue entry)
    {
        if (
            TestInterval.MonthsIn(entry.Text) is not { } months
            || months % 12 != 0
            || months / 12 > LongestLookBackYears
        )
        {
            throw entry.Error(
                $"look_back is {Wording.Quote(entry.Text)}. "
                    + $"Give whole years, up to {LongestLookBackYears}, as in '7 years'."
            );
        }

        return months / 12;
    }

    private static TestInterval ReadFallback(YamlValue entry)
    {
        TestInterval interval = entry.Parsed(TestInterval.Parse);
        if (interval.IsExempt)
        {
            throw entry.Error(
                "if_unknown cannot be 'never', because missing data never exempts a herd. "
                    + "Give an interval, such as 4 years."
            );
        }

        return interval;
    }

    private Value ReadAssumption(YamlValue entry)
    {
        // A column that has an assumption need not be in the register.
        names.AddColumn(entry.Name);
        FactType type = names.Catalogue[entry.Name];
        if (type == FactType.Column)
        {
            FactType written = ValueReader.TypeOf(entry);
            if (written is FactType.Number or FactType.Truth)
            {
                (Value value, _) = ValueReader.Parse(entry.Text, written)!.Value;
                return value;
            }
        }

        return ValueReader.Fact(entry, type);
    }

    private void ReadParameter(YamlValue entry)
    {
        Parameter? inherited = parameters.GetValueOrDefault(entry.Name);
        parameters[entry.Name] = ParameterReader.Read(entry, inherited);
        if (inherited is null)
        {
            names.Declare(entry.Name, parameters[entry.Name].Type, entry);
        }
    }

    // A misspelt name would silently leave the inherited value in force.
    private void RefuseStrayParameters(
        RuleFileChain files,
        List<Rule> rules,
        List<IntervalChoice> intervals,
        FollowUpSections followUps
    )
    {
        if (files.Sources.Count == 1)
        {
            return;
        }

        string[] inherited =
        [
            .. files.Inherited("parameters").SelectMany(section => section.Entries).Select(entry => entry.Name),
        ];
        IEnumerable<string?> read = rules
            .SelectMany(rule => rule.When.Names)
            .Concat(intervals.SelectMany(choice => choice.When?.Names ?? []))
            .Concat(intervals.Select(choice => choice.Parameter))
            .Concat(followUps.Conditions.SelectMany(condition => condition.Names))
            .Concat(followUps.Values);
        string? stray = parameters.Keys.Except(inherited).Except(read).FirstOrDefault();
        if (stray is not null)
        {
            YamlValue place = parameters[stray].Place!;
            string remedy = inherited.Length > 0 ? Wording.Suggest(stray, inherited) : "Remove it.";
            throw place.Error(
                $"no condition reads '{stray}', and {files.Sources[1].File} has no such parameter. {remedy}"
            );
        }
    }

    private List<Rule> ReadRules(IReadOnlyList<YamlValue> entries)
    {
        // All are named first, so that a rule may read one that stands below it.
        foreach (YamlValue name in entries.Select(NameOf))
        {
            names.Declare(name.Text, FactType.Truth, name);
        }

        List<Rule> rules = [.. entries.Select(ReadRule)];
        RefuseCircles(rules);
        return rules;
    }

    private Rule ReadRule(YamlValue entry)
    {
        Condition when = names.ReadCondition(entry.Required("when", "herd_size > 100"));
        int points = entry.Optional("points")?.WholeNumber(-MostPoints, MostPoints) ?? 0;
        return new Rule(NameOf(entry).Text, when, points) { Place = entry, Because = ValueReader.Because(entry) };
    }

    // Striking off the rules that wait for no other leaves those in a circle, and those that wait for one.
    private static void RefuseCircles(List<Rule> rules)
    {
        Dictionary<string, Rule> waiting = rules.ToDictionary(rule => rule.Name);
        while (waiting.Values.FirstOrDefault(WaitsForNoOther) is { } ready)
        {
            waiting.Remove(ready.Name);
        }

        if (waiting.Count > 0)
        {
            Rule first = rules.First(rule => waiting.ContainsKey(rule.Name));
            throw first.Place!.Error(
                $"{Wording.List(waiting.Keys, "and")} can never be decided, "
                    + "because rules read one another in a circle. Rewrite one to read only facts."
            );
        }

        bool WaitsForNoOther(Rule rule) => !rule.When.Names.Any(waiting.ContainsKey);
    }

    private List<IntervalChoice> ReadIntervals(YamlValue list)
    {
        names.BeginIntervals();
        List<IntervalChoice> choices = [];
        bool takesEveryHerd = false;
        foreach (YamlValue entry in list.Items)
        {
            if (takesEveryHerd)
            {
                throw entry.Error(
                    "this interval is never reached, because the one above has no 'when' and takes every herd. "
                        + "Move that one to the end."
                );
            }

            IntervalChoice choice = ReadChoice(entry.WithKeys("when", "every", "because"));
            choices.Add(choice with { Place = entry, Because = ValueReader.Because(entry) });
            takesEveryHerd = choice.When is null;
        }

        if (!takesEveryHerd)
        {
            YamlValue place = list.Items.Count > 0 ? list.Items[^1] : list;
            throw place.Error(
                "no interval is given for herds that match no condition. "
                    + "End the list with one that has no 'when', such as '- {every: 4 years}'."
            );
        }

        return choices;
    }

    private IntervalChoice ReadChoice(YamlValue entry)
    {
        Condition? when = entry.Optional("when") is { } condition ? names.ReadCondition(condition) : null;
        YamlValue every = entry.Required("every", "4 years");
        bool isInterval = TestInterval.TryParse(every.Text) is not null;
        if (isInterval || !parameters.TryGetValue(every.Text, out Parameter? parameter))
        {
            return new IntervalChoice(when, every.Parsed(TestInterval.Parse));
        }

        if (parameter.AllValues().Any(dated => TestInterval.TryParse(dated.Value.Text ?? "") is null))
        {
            throw parameter.Place!.Error(
                $"'{parameter.Name}' follows 'every', so each of its values must be an interval, such as 4 years."
            );
        }

        return new IntervalChoice(when, TestInterval.Parse(parameter.Value.Text!)) { Parameter = parameter.Name };
    }
}
