using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Risk;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Cli.Commands.Modelling;

internal sealed class FitCommand : ReportCommand
{
    private readonly Option<YearRange> years;
    private readonly Option<string> terms;
    private readonly Option<string> group;
    private readonly Option<bool> calibration;

    public FitCommand(Terminal terminal)
        : base(
            terminal,
            "fit",
            "Fit the yearly risk of a breakdown to the records, by logistic regression.",
            "btb fit --years 2019-2025 --terms log_size,herd_type --group county"
        )
    {
        years = Take(SharedOptions.Years().Needed());
        terms = Take(
            OptionOf
                .Text(
                    "--terms",
                    "T,...",
                    "Any of log_size, high_risk_import and the register's columns, after the intercept."
                )
                .Default(string.Join(',', new RiskTerms().Names))
        );
        group = Take(
            OptionOf.Text(
                "--group",
                "COLUMN",
                "Add a random intercept for each value of this column, such as county or herd_id."
            )
        );
        calibration = Take(OptionOf.Flag("--calibration", "Give the breakdowns expected and seen, by tenth of risk."));
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        string[] names = given
            .GetRequiredValue(terms)
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var chosen = new RiskTerms { Names = names, Group = given.GetValue(group) };
        RiskFit fit = FitRisk.Run(context, given.GetRequiredValue(years), chosen);
        return new CommandOutput(given.GetValue(calibration) ? FitReport.Calibration(fit) : FitReport.Of(fit));
    }
}
