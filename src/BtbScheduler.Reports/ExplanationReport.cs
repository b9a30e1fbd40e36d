using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Reports;

/// <summary>Why one herd has its interval: the facts, each condition with its values, the points and the result.</summary>
public sealed class ExplanationReport
{
    private readonly Herd herd;
    private readonly Decision decision;
    private readonly FactWindow window;
    private readonly TestList? list;

    private ExplanationReport(Assignment assignment, FactWindow window, TestList? list) =>
        (herd, decision, this.window, this.list) = (assignment.Herd, assignment.Decision, window, list);

    private RuleSet Rules => decision.RuleSet;

    /// <param name="assignment">The herd and its decision.</param>
    /// <param name="window">Where its facts came from.</param>
    /// <param name="list">Where given, the herd's place on it is explained too.</param>
    public static Report Of(Assignment assignment, FactWindow window, TestList? list)
    {
        var explanation = new ExplanationReport(assignment, window, list);
        return new Report(
            Table.Of(
                explanation.Steps(),
                ("herd_id", _ => assignment.Herd.Id.Text),
                ("section", step => step.Section),
                ("name", step => step.Name),
                ("condition", step => step.Condition),
                ("values", step => step.Values),
                ("result", step => step.Result),
                ("points", step => step.Points),
                ("interval_months", step => step.Interval?.Months)),
            explanation.WriteText);
    }

    private static string Spell(bool? holds) => holds switch { true => "yes", false => "no", null => "unknown" };

    private static string Phrase(TestInterval interval) => interval.IsExempt ? "exempt from routine tests" : $"tested every {interval}";

    private IEnumerable<Step> Steps() =>
    [
        .. Facts(),
        .. RuleSteps(),
        .. Choices(),
        new Step("outcome", Rules.Name, null, Outcome(), $"{decision.Interval}", decision.Points, decision.Interval),
    ];

    private IEnumerable<Step> Facts() => Rules.Facts.Keys.Select(name => new Step("fact", name, null, null, decision.Show(name)));

    private IEnumerable<Step> RuleSteps() => Rules.Rules.Select(rule => new Step(
        "rule", rule.Name, rule.When.Text, rule.When.Substitute(decision.Show), Spell(decision.Holds(rule)),
        rule.Points == 0 ? null : decision.Holds(rule) switch { true => rule.Points, false => 0, null => null }));

    private IEnumerable<Step> Choices() => decision.ChoicesTried().Select(tried => new Step(
        "interval", $"{tried.Choice.Every}", tried.Choice.When?.Text ?? "otherwise", tried.Choice.When?.Substitute(decision.Show),
        Spell(tried.Matched), Interval: tried.Choice.Every));

    private string Outcome() => $"Points: {decision.Show("points")}. " + (decision.HangsOnUnknown
        ? $"The interval could be {Wording.List(decision.PossibleIntervals.Select(each => $"{each}"))}, as the records lack "
            + $"{Wording.List(decision.UnknownFacts.DefaultIfEmpty("a usable value"), "and")}. "
            + $"So if_unknown applies: the herd is {Phrase(decision.Interval)}."
        : $"The herd is {Phrase(decision.Interval)}.");

    private void WriteText(TextWriter output)
    {
        output.WriteLine($"Herd {herd.Id} under {Rules.Name}, from the records of {window.Years}, as of {window.AsOf:O}");
        Section(Table.Of(
            window.Years.Each.Select(herd.In),
            ("Year", year => year.Year),
            ("Size", year => year.Size),
            ("Slaughtered", year => year.Slaughtered),
            ("High-risk animals", year => year.HighRiskAnimals),
            ("Consignments", year => year.HighRiskConsignments),
            ("Breakdowns", year => year.Breakdowns)));
        Section(Table.Of(
            Facts(),
            ("Fact", step => step.Name),
            ("Value", step => step.Result),
            ("Meaning", step => HerdFacts.MeaningOf(step.Name))));
        Section(Table.Of(
            RuleSteps(),
            ("Rule", step => step.Name),
            ("Condition", step => step.Condition),
            ("With its values", step => step.Values),
            ("Holds", step => step.Result),
            ("Points", step => step.Points)));
        Section(Table.Of(
            Choices(),
            ("Interval", step => step.Name),
            ("Condition", step => step.Condition),
            ("With its values", step => step.Values),
            ("Applies", step => step.Result)));
        output.WriteLine();
        output.WriteLine(Outcome());
        foreach (string line in list is null ? [] : Schedule(list))
        {
            output.WriteLine(line);
        }

        void Section(Table table)
        {
            if (table.Rows.Any())
            {
                output.WriteLine();
                TextFormat.Write(table, output);
            }
        }
    }

    private IEnumerable<string> Schedule(TestList plan)
    {
        if (herd.Holding.EndDate < plan.Plan.FirstDay)
        {
            return [$"It closed on {herd.Holding.EndDate:O}, so it is not on the list for {plan.Plan.Year}."];
        }

        return decision.Interval.IsExempt ? [] :
        [
            herd.LastWholeHerdTest(plan.Plan.AsOf) is { } last
                ? $"Its last whole-herd test was on {last:O}."
                : "It has no whole-herd test on record, so it takes a turn in the cycle with its parish.",
            .. plan.Tests.Where(test => test.Assignment.Herd == herd)
                .Select(test => $"On the list for {plan.Plan.Year}: {TestListReports.Status(test)}, "
                    + $"from {test.WindowStart:O} to {test.DueDate:O}"
                    + (test.OverdueSince is { } missed ? $"; it was due on {missed:O}." : "."))
                .DefaultIfEmpty($"It is not due in {plan.Plan.Year}."),
        ];
    }

    private sealed record Step(
        string Section, string Name, string? Condition, string? Values, string Result, int? Points = null, TestInterval? Interval = null);
}
