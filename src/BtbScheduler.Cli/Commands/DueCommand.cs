using System.CommandLine;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class DueCommand : ReportCommand
{
    private const int MostDays = 3660;

    private readonly Argument<string> ruleSet;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<int> within;
    private readonly SetOption set = new();
    private readonly Option<string> database;

    public DueCommand(Terminal terminal)
        : base(terminal, "due", "List every test that is overdue, open or soon to open.", "btb due england --within 30")
    {
        ruleSet = Take(Common.RuleSet());
        asOf = Take(Common.AsOfToday());
        within = Take(
            Common
                .Count("--within", "Include the tests whose windows open within this many days.", 0, MostDays)
                .Default(DueList.DefaultDays)
        );
        within.HelpName = "DAYS";
        Add(set);
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        RuleSet rules = set.Apply(given, new RuleFiles(store.RegisterColumns()).Load(given.GetRequiredValue(ruleSet)));
        DateOnly day = given.GetValue(asOf) ?? Terminal.Today;
        ListSettings settings = store.ListSettings(new PlanYear(day.Year, day), rules.Name);
        Population population = Terminal.Read(store, cancellation);
        var due = DueList.Make(population, rules, day, given.GetValue(within), settings, Terminal.Warn, cancellation);
        return (DueReports.Tests(due.Tests), DueReports.Summary(due.Totals));
    }
}
