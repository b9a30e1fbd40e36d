using System.CommandLine;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class ReviewCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly SetOption set = new();
    private readonly Option<string> database;

    public ReviewCommand(Terminal terminal)
        : base(
            terminal,
            "review",
            "List each herd whose exemption, delay or absence is in doubt.",
            "btb review scotland-2012 --year 2027"
        )
    {
        ruleSet = Take(Common.RuleSet());
        year = Take(Common.Year("The year of the list.").Needed());
        asOf = Take(Common.AsOf());
        Add(set);
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        PlanYear plan = store.PlanYearFor(given.GetRequiredValue(year)!.Value, given.GetValue(asOf), Terminal.Today);
        RuleSet rules = set.Apply(given, new RuleFiles(store.RegisterColumns()).Load(given.GetRequiredValue(ruleSet)));
        ListSettings settings = store.ListSettings(plan, rules.Name);
        var list = TestList.Make(
            Terminal.Read(store, cancellation),
            rules,
            plan,
            settings,
            Terminal.Warn,
            cancellation
        );
        return (ReviewReports.Findings(list.Review), ReviewReports.Summary(list.Review));
    }
}
