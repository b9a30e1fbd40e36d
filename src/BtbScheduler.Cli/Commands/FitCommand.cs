using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Risk;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Cli.Commands;

internal sealed class FitCommand : ReportCommand
{
    private readonly Option<YearRange> years;
    private readonly Option<string> terms;
    private readonly Option<string> group;
    private readonly Option<bool> calibration;
    private readonly Option<string> database;

    public FitCommand(Terminal terminal)
        : base(
            terminal,
            "fit",
            "Fit the yearly risk of a breakdown to the records, by logistic regression.",
            "btb fit --years 2019-2025 --terms log_size,herd_type --group county"
        )
    {
        years = Take(Common.Years().Needed());
        terms = Take(
            Common
                .Path(
                    "--terms",
                    "T,...",
                    "Any of log_size, high_risk_import and the register's columns, after the intercept."
                )
                .Default(string.Join(',', new RiskTerms().Names))
        );
        group = Take(
            Common.Path(
                "--group",
                "COLUMN",
                "Add a random intercept for each value of this column, such as county or herd_id."
            )
        );
        calibration = Take(
            new Option<bool>("--calibration")
            {
                Description = "Give the breakdowns expected and seen, by tenth of risk.",
            }
        );
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        Population population = Terminal.Read(store, cancellation);
        population.Check(given.GetRequiredValue(years), Terminal.Warn);
        var chosen = new RiskTerms
        {
            Names = given
                .GetRequiredValue(terms)
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            Group = given.GetValue(group),
        };
        var fit = new RiskFit(population, given.GetRequiredValue(years), chosen, Terminal.Warn);
        return (given.GetValue(calibration) ? FitReport.Calibration(fit) : FitReport.Of(fit), null);
    }
}
