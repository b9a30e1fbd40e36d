using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules.Definitions;

/// <summary>A rule file's <c>follow_ups</c> and <c>incidents</c>, as they are written.</summary>
/// <remarks>A parameter may stand for any of their times and counts, so they are read again for each set of parameters.</remarks>
internal sealed class FollowUpSections
{
    private const int MostClearTests = 10;

    private static readonly FollowUp CheckTest = new(
        "check_test",
        HerdEvents.IncidentEnded,
        When: null,
        Delay.Parse("6 months"),
        Delay.Parse("12 months")
    )
    {
        Because = "Your herd has recently had a TB breakdown.",
    };

    private readonly bool hasCheckTest;
    private readonly IReadOnlyList<(YamlValue Entry, Condition? When)> entries;
    private readonly IReadOnlyList<YamlValue> incidents;

    private FollowUpSections(
        bool hasCheckTest,
        IReadOnlyList<(YamlValue, Condition?)> entries,
        IReadOnlyList<YamlValue> incidents
    )
    {
        this.hasCheckTest = hasCheckTest;
        this.entries = entries;
        this.incidents = incidents;
    }

    /// <summary>Those of a file that has neither key.</summary>
    public static FollowUpSections Default { get; } = new(hasCheckTest: true, [], []);

    public IEnumerable<Condition> Conditions => entries.Select(each => each.When).OfType<Condition>();

    /// <summary>The text of each time and count, any of which may be a parameter's name.</summary>
    public IEnumerable<string> Values =>
        entries
            .SelectMany(each => (YamlValue?[])[each.Entry.Optional("from"), each.Entry.Optional("to")])
            .Concat(incidents)
            .OfType<YamlValue>()
            .Select(value => value.Text);

    /// <param name="files">The rule file, and those that it extends.</param>
    /// <param name="readCondition">Parses and checks a <c>when</c>.</param>
    public static FollowUpSections Read(Lineage files, Func<YamlValue, Condition> readCondition)
    {
        bool hasCheckTest = files.Furthest.Optional("follow_ups") is null;
        OrderedDictionary<string, YamlValue> byName = [];
        foreach (YamlValue section in files.Each("follow_ups"))
        {
            if (section.Items.Count == 0)
            {
                // A bare key is more likely unfinished than meant to take away every check test.
                RequireList(section);
                byName.Clear();
                hasCheckTest = false;
            }

            HashSet<string> inThisFile = [];
            foreach (YamlValue entry in section.Items)
            {
                string name = NameOf(entry);
                byName[name] = inThisFile.Add(name)
                    ? entry
                    : throw entry.Error($"two follow-ups are named '{name}'. Rename one.");
            }
        }

        foreach (YamlValue section in files.Each("incidents"))
        {
            section.WithKeys("clear_tests", "clear_tests_if_confirmed", "from", "to");
        }

        List<(YamlValue, Condition?)> entries = [];
        foreach (YamlValue entry in byName.Values)
        {
            entries.Add((entry, entry.Optional("when") is { } when ? readCondition(when) : null));
        }

        return new FollowUpSections(
            hasCheckTest && !byName.ContainsKey(CheckTest.Name),
            entries,
            files.Merged("incidents")
        );
    }

    /// <exception cref="BadInputException">An entry is faulty with these parameters.</exception>
    public IReadOnlyList<FollowUp> FollowUpsWith(IReadOnlyList<Parameter> parameters)
    {
        List<FollowUp> followUps = hasCheckTest ? [CheckTest] : [];
        followUps.AddRange(entries.Select(each => ReadFollowUp(each.Entry, each.When, parameters)));
        foreach (FollowUp followUp in followUps)
        {
            RequireEventAtRoot(followUp, followUps);
        }

        return followUps;
    }

    /// <exception cref="BadInputException">An entry is faulty with these parameters.</exception>
    public IncidentRules IncidentsWith(IReadOnlyList<Parameter> parameters)
    {
        IncidentRules rules = IncidentRules.Default;
        foreach (YamlValue entry in incidents)
        {
            YamlValue value = ValueOf(entry, parameters);
            rules = entry.Name switch
            {
                "clear_tests" => rules with { ClearTests = value.WholeNumber(1, MostClearTests) },
                "clear_tests_if_confirmed" => rules with
                {
                    ClearTestsIfConfirmed = value.WholeNumber(1, MostClearTests),
                },
                "from" => rules with { From = value.Parsed(Delay.Parse) },
                _ => rules with { To = value.Parsed(Delay.Parse) },
            };
        }

        if (rules.From.RoughDays == 0)
        {
            throw incidents[^1]
                .Error(
                    "with 'from' at 0, a test on the day of a positive could end the incident. Give at least 1 day."
                );
        }

        if (rules.ClearTestsIfConfirmed < rules.ClearTests)
        {
            throw incidents[^1]
                .Error(
                    "a confirmed incident would need fewer clear tests than another. Raise clear_tests_if_confirmed."
                );
        }

        return rules.To.RoughDays >= rules.From.RoughDays
            ? rules
            : throw EmptyWindow(incidents[^1], rules.From, rules.To);
    }

    private static void RequireList(YamlValue section)
    {
        if (!section.IsList)
        {
            throw section.Error(
                "'follow_ups' is empty. List some, remove the key for the usual check test, or write [] for none."
            );
        }
    }

    private static string NameOf(YamlValue entry)
    {
        entry.WithKeys("name", "after", "when", "from", "to", "in_place_of_routine", "covers", "because");
        YamlValue name = entry.Required("name", "check_test");
        bool isTaken = name.Text is Purposes.Routine or Purposes.ShortInterval || HerdEvents.All.Contains(name.Text);
        if (isTaken || !RuleFileParser.IsName(name.Text))
        {
            throw name.Error(
                $"{Wording.Quote(name.Text)} cannot name a follow-up. Use letters, digits and underscores, "
                    + $"as in check_test, and neither an event's name nor {Purposes.Routine} or {Purposes.ShortInterval}."
            );
        }

        return name.Text;
    }

    private static FollowUp ReadFollowUp(YamlValue entry, Condition? when, IReadOnlyList<Parameter> parameters)
    {
        string after = entry.Required("after", HerdEvents.IncidentEnded).Text;
        Delay from = ValueOf(entry.Required("from", "6 months"), parameters).Parsed(Delay.Parse);
        Delay to = ValueOf(entry.Required("to", "8 months"), parameters).Parsed(Delay.Parse);
        if (to.RoughDays < from.RoughDays)
        {
            throw EmptyWindow(entry, from, to);
        }

        var followUp = new FollowUp(NameOf(entry), after, when, from, to)
        {
            InPlaceOfRoutine = entry
                .Optional("in_place_of_routine")
                ?.Choice(("true", true), ("false", false), ("yes", true), ("no", false))
                ?? false,
            Covers = entry.Optional("covers")?.Choice(("herd", TestCover.Herd), ("animals", TestCover.Animals))
                ?? TestCover.Herd,
            Because = RuleFileParser.BecauseOf(entry),
            Place = entry,
        };
        if (followUp.InPlaceOfRoutine && followUp.Covers == TestCover.Animals)
        {
            throw entry.Error(
                "a test of some animals cannot stand in for the herd's routine test. Remove in_place_of_routine or covers."
            );
        }

        return followUp;
    }

    /// <summary>The entry itself, or the value of the parameter that it names.</summary>
    private static YamlValue ValueOf(YamlValue entry, IReadOnlyList<Parameter> parameters)
    {
        Parameter? parameter = parameters.FirstOrDefault(each => each.Name == entry.Text);
        return parameter is null
            ? entry
            : new YamlValue(entry.File, entry.Line, parameter.Name, parameter.Value.Text ?? parameter.Text);
    }

    private static BadInputException EmptyWindow(YamlValue place, Delay from, Delay to) =>
        place.Error($"this window would close ({to}) before it opens ({from}). Make 'to' at least as long as 'from'.");

    private static void RequireEventAtRoot(FollowUp followUp, List<FollowUp> all)
    {
        HashSet<string> passed = [];
        FollowUp link = followUp;
        while (!HerdEvents.All.Contains(link.After))
        {
            YamlValue place = link.Place!.Optional("after")!;
            if (!passed.Add(link.Name))
            {
                throw place.Error(
                    $"'{link.Name}' is never owed, because follow-ups wait for one another in a circle. "
                        + $"Put one after {Wording.List(HerdEvents.All)}."
                );
            }

            string wanted = link.After;
            link = all.Find(each => each.Name == wanted)
                ?? throw place.Error(
                    $"{Wording.Quote(wanted)} is neither an event nor a follow-up. "
                        + Wording.Suggest(wanted, [.. HerdEvents.All, .. all.Select(each => each.Name)])
                );
        }
    }
}
