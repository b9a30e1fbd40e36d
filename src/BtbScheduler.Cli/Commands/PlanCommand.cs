using System.CommandLine;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class PlanCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<bool> exempt;
    private readonly Option<string> database;

    public PlanCommand(Terminal terminal)
        : base(terminal, "plan", "Make a year's list of herds to test.", "btb plan similar --year 2027 --out list-2027.csv")
    {
        ruleSet = Take(Common.RuleSet());
        year = Take(Common.Year("The year of the list.").Needed());
        asOf = Take(Common.AsOf());
        exempt = Take(new Option<bool>("--exempt") { Description = "List the exempt herds instead." });
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        var plan = PlanYear.For(given.GetRequiredValue(year)!.Value, given.GetValue(asOf), Terminal.Today);
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        RuleSet rules = new RuleFiles(store.RegisterColumns()).Load(given.GetRequiredValue(ruleSet));
        var list = TestList.Make(store.ReadPopulation(cancellation), rules, plan, Terminal.Warn, cancellation);
        return (given.GetValue(exempt) ? TestListReports.Exempt(list) : TestListReports.Tests(list), TestListReports.Summary(list));
    }
}
