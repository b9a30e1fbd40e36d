using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Backtests;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Cli.Commands.Modelling;

internal sealed class BacktestCommand : ReportCommand
{
    private readonly Argument<string[]> ruleSets;
    private readonly Option<YearRange> years;
    private readonly Option<string> baseline;
    private readonly Option<string> by;
    private readonly SetOption set = new();

    public BacktestCommand(Terminal terminal)
        : base(
            terminal,
            "backtest",
            "Count the real incidents in herds that the rules, knowing only the past, would have tested less.",
            "btb backtest similar improved --years 2023-2025"
        )
    {
        ruleSets = Take(SharedOptions.RuleSets());
        years = Take(SharedOptions.Years().Needed());
        baseline = Take(SharedOptions.Baseline());
        baseline.Description = "The rule set that 'tested less' is against.";
        by = Take(OptionOf.Choice("--by", "Give a row for each of these.", "incident"));
        Add(set);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        var request = new BacktestRequest(given.GetRequiredValue(ruleSets), given.GetRequiredValue(years))
        {
            Baseline = given.GetRequiredValue(baseline),
            Changes = set.Changes(given),
        };
        using StoreContext context = StoreOptions.Open(given, cancellation);
        Backtest backtest = BacktestRules.Run(context, request);
        return new CommandOutput(
            given.GetValue(by) is null ? BacktestReport.Of(backtest) : BacktestReport.ByIncident(backtest)
        );
    }
}
