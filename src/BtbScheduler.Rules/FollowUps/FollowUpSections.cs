using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Parameters;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules.FollowUps;

/// <summary>A rule file's <c>follow_ups</c> and <c>incidents</c>, as they are written.</summary>
/// <remarks>
/// A parameter may stand for any of their times and counts, so they are read again for each set of parameters.
/// </remarks>
internal sealed class FollowUpSections
{
    public const string CheckTestName = "check_test";

    private const int MostClearTests = 10;

    private static readonly FollowUp CheckTest = new(
        CheckTestName,
        HerdEvents.IncidentEnded,
        When: null,
        Delay.Parse("6 months"),
        Delay.Parse("12 months")
    )
    {
        Because = "Your herd has recently had a TB breakdown.",
    };

    private static readonly string[] KeysOfValues = ["from", "to", "within", "wait_after_test"];

    private readonly bool hasCheckTest;
    private readonly IReadOnlyList<(YamlValue Entry, Condition? When)> entries;
    private readonly IReadOnlyList<YamlValue> incidents;

    /// <param name="hasCheckTest">Whether the usual check test is owed, as well as the entries.</param>
    /// <param name="entries">Each follow-up, with its parsed condition.</param>
    /// <param name="incidents">The entries under <c>incidents</c>.</param>
    public FollowUpSections(
        bool hasCheckTest,
        IReadOnlyList<(YamlValue, Condition?)> entries,
        IReadOnlyList<YamlValue> incidents
    )
    {
        this.hasCheckTest = hasCheckTest;
        this.entries = entries;
        this.incidents = incidents;
    }

    /// <summary>The sections of a file that has neither key.</summary>
    public static FollowUpSections Default { get; } = new(hasCheckTest: true, [], []);

    public IEnumerable<Condition> Conditions => entries.Select(each => each.When).OfType<Condition>();

    /// <summary>The text of each time, distance and count, any of which may be a parameter's name.</summary>
    public IEnumerable<string> Values =>
        entries
            .SelectMany(each => KeysOfValues.Select(each.Entry.Optional))
            .Concat(incidents)
            .OfType<YamlValue>()
            .Select(value => value.Text);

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
                "trace_back" => rules with { TraceBack = value.Parsed(Delay.Parse) },
                _ => rules with { To = value.Parsed(Delay.Parse) },
            };
        }

        if (ProblemWith(rules) is { } problem)
        {
            throw incidents[^1].Error(problem);
        }

        return rules;
    }

    /// <summary>Checks a follow-up's keys and its name, and returns the name.</summary>
    public static string NameOf(YamlValue entry)
    {
        entry.WithKeys(
            "name",
            "after",
            "when",
            "from",
            "to",
            "in_place_of_routine",
            "covers",
            "because",
            "within",
            "wait_after_test"
        );
        YamlValue name = entry.Required("name", "check_test");
        bool isTaken = name.Text is Purposes.Routine or Purposes.ShortInterval || HerdEvents.All.Contains(name.Text);
        if (isTaken || !Identifiers.IsValid(name.Text))
        {
            throw name.Error(
                $"{Wording.Quote(name.Text)} cannot name a follow-up. Use letters, digits and underscores, "
                    + "as in check_test, and neither an event's name nor "
                    + $"{Purposes.Routine} or {Purposes.ShortInterval}."
            );
        }

        return name.Text;
    }

    private static string? ProblemWith(IncidentRules rules)
    {
        if (rules.From.RoughDays == 0)
        {
            return "with 'from' at 0, a test on the day of a positive could end the incident. Give at least 1 day.";
        }

        if (rules.ClearTestsIfConfirmed < rules.ClearTests)
        {
            return "a confirmed incident would need fewer clear tests than another. Raise clear_tests_if_confirmed.";
        }

        return rules.To.RoughDays < rules.From.RoughDays ? DescribeEmptyWindow(rules.From, rules.To) : null;
    }

    private static FollowUp ReadFollowUp(YamlValue entry, Condition? when, IReadOnlyList<Parameter> parameters)
    {
        string after = entry.Required("after", HerdEvents.IncidentEnded).Text;
        Delay from = ValueOf(entry.Required("from", "6 months"), parameters).Parsed(Delay.Parse);
        Delay to = ValueOf(entry.Required("to", "8 months"), parameters).Parsed(Delay.Parse);
        if (to.RoughDays < from.RoughDays)
        {
            throw entry.Error(DescribeEmptyWindow(from, to));
        }

        var followUp = new FollowUp(NameOf(entry), after, when, from, to)
        {
            InPlaceOfRoutine = entry.Optional("in_place_of_routine") is { } inPlace && ReadYesOrNo(inPlace),
            Covers = entry.Optional("covers") is { } covers ? ReadCover(covers) : TestCover.Herd,
            WithinKilometres = ReadDistance(entry, after, parameters),
            WaitAfterTest = entry.Optional("wait_after_test") is { } wait
                ? ValueOf(wait, parameters).Parsed(Delay.Parse)
                : null,
            Because = ValueReader.Because(entry),
            Place = entry,
        };
        if (followUp.InPlaceOfRoutine && followUp.Covers == TestCover.Animals)
        {
            throw entry.Error(
                "a test of some animals cannot stand in for the herd's routine test. "
                    + "Remove in_place_of_routine or covers."
            );
        }

        return followUp;
    }

    private static double? ReadDistance(YamlValue entry, string after, IReadOnlyList<Parameter> parameters)
    {
        if (after == HerdEvents.NearbyIncident)
        {
            return ValueOf(entry.Required("within", "3 km"), parameters)
                .Parsed(text => Distances.Parse(text, needsUnit: true));
        }

        return entry.Optional("within") is { } stray
            ? throw stray.Error(
                $"'within' goes only with 'after: {HerdEvents.NearbyIncident}'. Remove it, or change 'after'."
            )
            : null;
    }

    private static bool ReadYesOrNo(YamlValue entry) =>
        entry.Choice(("true", true), ("false", false), ("yes", true), ("no", false));

    private static TestCover ReadCover(YamlValue entry) =>
        entry.Choice(("herd", TestCover.Herd), ("animals", TestCover.Animals));

    /// <summary>The entry itself, or the value of the parameter that it names.</summary>
    private static YamlValue ValueOf(YamlValue entry, IReadOnlyList<Parameter> parameters)
    {
        Parameter? parameter = parameters.FirstOrDefault(each => each.Name == entry.Text);
        return parameter is null
            ? entry
            : new YamlValue(entry.File, entry.Line, parameter.Name, parameter.Value.Text ?? parameter.Text);
    }

    private static string DescribeEmptyWindow(Delay from, Delay to) =>
        $"this window would close ({to}) before it opens ({from}). Make 'to' at least as long as 'from'.";

    /// <summary>
    /// Follows 'after' back from one follow-up to the next, and refuses a chain that reaches no event.
    /// </summary>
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
