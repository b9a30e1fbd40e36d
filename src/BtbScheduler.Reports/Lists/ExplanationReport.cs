using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Reports;

/// <summary>
/// Why one herd has its interval and dates: the facts, each condition with its values, any override, and the result.
/// </summary>
public sealed class ExplanationReport
{
    private readonly ListedHerd herd;
    private readonly Decision decision;
    private readonly IReadOnlyList<HerdYear> years;
    private readonly string basis;
    private readonly PlanYear? plan;

    private ExplanationReport(ListedHerd herd, Decision decision, Evidence evidence, string basis, PlanYear? plan)
    {
        this.herd = herd;
        this.decision = decision;
        this.basis = basis;
        this.plan = plan;
        years = evidence.Years;
    }

    private RuleSet Rules => decision.RuleSet;

    /// <summary>The tests that the herd owes and that its list leaves to another year.</summary>
    private IReadOnlyList<TestWindow> Unlisted { get; init; } = [];

    /// <summary>Is given the herd's id and its tests, and returns a way to name the animals behind each.</summary>
    private AnimalFinder FindAnimals { get; init; } = NameNoAnimals;

    /// <summary>A row for each other herd whose incident or cattle called for a test that this one owes.</summary>
    private List<Step> Causes => field ??= FindCauses();

    private TestInterval Interval => TestInterval.OfMonths(herd.IntervalMonths);

    /// <param name="assignment">The herd and its decision.</param>
    /// <param name="window">Where its facts came from.</param>
    /// <param name="list">Where given, the herd's place on it is explained too.</param>
    public static Report Of(Assignment assignment, FactWindow window, TestList? list) =>
        Of(assignment, window, list, NameNoAnimals);

    /// <summary>From what the edition holds, whatever the records say now.</summary>
    /// <exception cref="BadInputException">The edition has no such herd.</exception>
    public static Report Of(Edition edition, string herdId) => Of(edition, herdId, NameNoAnimals);

    internal static Report Of(Assignment assignment, FactWindow window, TestList? list, AnimalFinder findAnimals)
    {
        ListedHerd? listed = list is null ? null : Drafting.Find(list, assignment.Herd);
        ListedHerd herd = listed ?? Drafting.Describe(assignment, window.AsOf);
        var evidence = Evidence.Of(assignment, window);
        string basis = $"from the records of {window.Years}, as of {window.AsOf:O}";
        return new ExplanationReport(herd, assignment.Decision, evidence, basis, list?.Plan)
        {
            Unlisted = Array.Find(list?.Herds ?? [], plan => plan.Herd == assignment.Herd)?.Unlisted ?? [],
            FindAnimals = findAnimals,
        }.ToReport();
    }

    internal static Report Of(Edition edition, string herdId, AnimalFinder findAnimals)
    {
        ListedHerd herd = edition.Find(herdId);
        EditionHeading heading = edition.Heading;
        string basis = $"in {heading.Title()}, from the records of {heading.LookBack}, as of {heading.AsOf:O}";
        Decision decision = edition.Decide([herd])[0];
        return new ExplanationReport(herd, decision, edition.EvidenceOf(herd), basis, heading.Plan())
        {
            Unlisted = herd.LeftToEarlierList ?? [],
            FindAnimals = findAnimals,
        }.ToReport();
    }

    private static Func<TestSource, IReadOnlyList<string>> NameNoAnimals(
        string herdId,
        IEnumerable<TestWindow> tests
    ) => _ => [];

    private static string Spell(bool? holds) =>
        holds switch
        {
            true => "yes",
            false => "no",
            null => "unknown",
        };

    private static string Phrase(TestInterval interval) =>
        interval.IsExempt ? "exempt from routine tests" : $"tested every {interval}";

    private Report ToReport() =>
        new(
            Table.Of(
                Steps(),
                ("herd_id", _ => herd.HerdId),
                ("section", step => step.Section),
                ("name", step => step.Name),
                ("condition", step => step.Condition),
                ("values", step => step.Values),
                ("result", step => step.Result),
                ("points", step => step.Points),
                ("interval_months", step => step.Interval?.Months)
            ),
            WriteText
        );

    // The outcome is always the last row.
    private List<Step> Steps()
    {
        List<Step> steps = [.. Facts(), .. RuleSteps(), .. Choices(), .. FollowUps(), .. Causes];
        if (herd.Override is { } made)
        {
            steps.Add(
                new Step("override", $"{made.Id}", null, Overridden(made), $"{Interval}", Interval: made.Interval)
            );
        }

        string conclusion = string.Join(' ', Conclusion());
        steps.Add(new Step("outcome", Rules.Name, null, conclusion, $"{Interval}", decision.Points, Interval));
        return steps;
    }

    private IEnumerable<Step> Facts() =>
        Rules.Facts.Keys.Select(name => new Step(
            "fact",
            name,
            null,
            decision.AssumedFacts.Contains(name) ? "Not on record; assumed by if_missing" : null,
            decision.Show(name)
        ));

    private IEnumerable<Step> RuleSteps() =>
        Rules.Rules.Select(rule => new Step(
            "rule",
            rule.Name,
            rule.When.Text,
            rule.When.Substitute(decision.Show),
            Spell(decision.Holds(rule)),
            PointsFrom(rule)
        ));

    /// <summary>Null for a rule that has no points, or of which it is unknown whether it holds.</summary>
    private int? PointsFrom(Rule rule)
    {
        if (rule.Points == 0 || decision.Holds(rule) is not { } holds)
        {
            return null;
        }

        return holds ? rule.Points : 0;
    }

    private IEnumerable<Step> Choices() =>
        decision
            .ChoicesTried()
            .Select(tried => new Step(
                "interval",
                $"{tried.Choice.Every}",
                tried.Choice.When?.Text ?? "otherwise",
                tried.Choice.When?.Substitute(decision.Show),
                Spell(tried.Matched),
                Interval: tried.Choice.Every
            ));

    /// <summary>The follow-ups that have a condition, or that the herd owes.</summary>
    private IEnumerable<Step> FollowUps() =>
        from followUp in Rules.FollowUps
        where followUp.When is not null || Owed().Any(test => test.Purpose() == followUp.Name)
        let weighed = decision.Weigh(followUp, Interval)
        let condition = $"after {followUp.After}{(followUp.When is null ? "" : $", when {followUp.When.Text}")}"
        select new Step("follow_up", followUp.Name, condition, weighed.Values, Spell(weighed.Holds))
        {
            IsOfEvent = HerdEvents.IsOfOtherHerd(followUp.After),
        };

    private IEnumerable<TestWindow> Owed() =>
        herd.Windows.Where(test => test.DoneOn is null).Append(herd.NextUnlisted).OfType<TestWindow>().Union(Unlisted);

    private List<Step> FindCauses()
    {
        TestWindow[] tests =
        [
            .. Owed().Where(test => test.Cause?.Sources is not null).DistinctBy(test => test.IdFor(herd.HerdId)),
        ];
        Func<TestSource, IReadOnlyList<string>> animalsOf = FindAnimals(herd.HerdId, tests);
        return
        [
            .. from test in tests
            from source in test.Cause!.Sources!
            select new Step(
                "cause",
                test.Purpose(),
                test.IdFor(herd.HerdId),
                SourceSentences.Of(source, animalsOf(source)),
                $"due by {test.OwedBy():O}"
            ),
        ];
    }

    private List<string> Conclusion()
    {
        List<string> sentences = [Outcome()];
        if (herd.Override is { } made)
        {
            sentences.Add(Overridden(made));
        }

        sentences.AddRange(TestSentences.Of(herd, plan));
        return sentences;
    }

    private string Outcome()
    {
        string points = $"Points: {decision.Show("points")}.";
        string verb = herd.Override is null ? "is" : "would be";
        string result = $"{verb} {Phrase(decision.Interval)}";
        if (!decision.HangsOnUnknown)
        {
            return $"{points} The herd {result}.";
        }

        string possible = Wording.List(decision.PossibleIntervals.Select(each => $"{each}"));
        string lacking = Wording.List(Lacking().DefaultIfEmpty("a usable value"), "and");
        return $"{points} The interval could be {possible}, as the records lack {lacking}. "
            + $"So if_unknown applies: the herd {result}.";
    }

    private IEnumerable<string> Lacking() =>
        decision.UnknownFacts.Concat(decision.PartialFacts.Select(fact => $"some years of {fact}"));

    private string Overridden(HerdOverride made)
    {
        string meanwhile = Phrase(TestInterval.OfMonths(made.IntervalMonths));
        string afterwards = made.IntervalMonths == herd.IntervalMonths ? "" : $", and then {Phrase(Interval)}";
        return $"Under override {made.Id}, it is {meanwhile} until {made.Expires:O}{afterwards}. "
            + $"{made.Author} made it at {made.MadeAt}: {made.Reason.TrimEnd('.')}.";
    }

    private void WriteText(TextWriter output)
    {
        output.WriteLine($"Herd {herd.HerdId} under {Rules.Name}, {basis}");
        Section(
            Table.Of(
                years,
                ("Year", year => year.Year),
                ("Size", year => year.Size),
                ("Slaughtered", year => year.Slaughtered),
                ("High-risk animals", year => year.HighRiskAnimals),
                ("Consignments", year => year.HighRiskConsignments),
                ("Breakdowns", year => year.Breakdowns)
            )
        );
        Section(
            Table.Of(
                Facts(),
                ("Fact", step => step.Name),
                ("Value", step => step.Result),
                ("Meaning", step => step.Values ?? HerdFacts.MeaningOf(step.Name))
            )
        );
        Section(
            Table.Of(
                RuleSteps(),
                ("Rule", step => step.Name),
                ("Condition", step => step.Condition),
                ("With its values", step => step.Values),
                ("Holds", step => step.Result),
                ("Points", step => step.Points)
            )
        );
        Section(
            Table.Of(
                Choices(),
                ("Interval", step => step.Name),
                ("Condition", step => step.Condition),
                ("With its values", step => step.Values),
                ("Applies", step => step.Result)
            )
        );
        Section(
            Table.Of(
                FollowUps(),
                ("Follow-up", step => step.Name),
                ("Condition", step => step.Condition),
                ("With its values", step => step.Values),
                ("Owed after that", step =>
                    step.IsOfEvent && step.Result == "unknown" ? "it depends on the event" : InWords(step.Result)
                )
            )
        );
        output.WriteLine();
        foreach (string line in Conclusion())
        {
            output.WriteLine(Wording.OneLine(line));
        }

        if (Causes.Count > 0)
        {
            output.WriteLine();
            output.WriteLine("The other herds behind its tests. These are for officers, and are on no notice.");
            Causes.ForEach(cause => output.WriteLine(Wording.OneLine($"{cause.Name}, {cause.Result}: {cause.Values}")));
        }

        static string InWords(string holds) => holds == "unknown" ? "yes, as it is unknown" : holds;

        void Section(Table table)
        {
            if (table.Rows.Any())
            {
                output.WriteLine();
                TextFormat.Write(table, output);
            }
        }
    }

    private sealed record Step(
        string Section,
        string Name,
        string? Condition,
        string? Values,
        string Result,
        int? Points = null,
        TestInterval? Interval = null
    )
    {
        /// <summary>Whether its condition may read facts that differ from one event to the next.</summary>
        public bool IsOfEvent { get; init; }
    }
}
