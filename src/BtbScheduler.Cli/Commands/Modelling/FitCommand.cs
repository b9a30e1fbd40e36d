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
    private readonly Option<string> cluster;
    private readonly Option<int> holdOut;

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
                    "Any of log_size, high_risk_import, recent_incident, local_incidence, purchases "
                        + "and the register's columns, after the intercept."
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
        cluster = Take(
            OptionOf.Text(
                "--cluster",
                "COLUMN",
                "Let the errors allow for herd years that share this column, or several, as in area,year. "
                    + "By default it is area, if there are enough."
            )
        );
        holdOut = Take(
            OptionOf.Count(
                "--hold-out",
                "Score the last N years, from a fit to the rest.",
                0,
                YearRange.Latest - YearRange.Earliest
            )
        );
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        var chosen = new RiskTerms { Names = NamesIn(given.GetRequiredValue(terms)), Group = given.GetValue(group) };
        string[] clusterBy = NamesIn(given.GetValue(cluster) ?? "");
        RiskStudy study = FitRisk.Run(
            context,
            given.GetRequiredValue(years),
            chosen,
            clusterBy,
            given.GetValue(holdOut)
        );
        return new CommandOutput(given.GetValue(calibration) ? FitReport.Calibration(study) : FitReport.Of(study));
    }

    private static string[] NamesIn(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
