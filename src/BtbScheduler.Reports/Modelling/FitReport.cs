using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.Risk;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Modelling;

/// <summary>A fitted risk of breakdown: its coefficients, and how well it matches the records.</summary>
public static class FitReport
{
    public static Report Of(RiskFit fit) =>
        new(
            Table.Of(
                Terms(fit),
                ("term", row => row.Name),
                ("estimate", row => row.Estimate),
                ("standard_error", row => row.Error),
                ("p_value", row => row.Test?.PValue),
                ("odds_ratio", row => row.Test?.OddsRatio.Mean),
                ("odds_ratio_low", row => row.Test?.OddsRatio.Low),
                ("odds_ratio_high", row => row.Test?.OddsRatio.High),
                ResultColumns.Data<Term>(fit.IsSynthetic)
            ),
            output => WriteText(fit, output)
        );

    public static Report Calibration(RiskFit fit) =>
        new(
            Table.Of(
                fit.Calibration.Bands,
                ("risk_low", band => band.Lowest),
                ("risk_high", band => band.Highest),
                ("herd_years", band => band.Trials),
                ("expected", band => band.Expected),
                ("observed", band => band.Observed),
                ("auc", _ => fit.Calibration.Concordance),
                ("brier", _ => fit.Calibration.Brier),
                ("hosmer_lemeshow_p", _ => fit.Calibration.Agreement),
                ResultColumns.Data<RiskBand>(fit.IsSynthetic)
            )
        );

    private static Term[] Terms(RiskFit fit) =>
        [
            .. fit
                .Terms.Zip(fit.Regression.Coefficients, fit.Regression.StandardErrors)
                .Select(term => new Term(term.First, term.Second, term.Third, new WaldTest(term.Second, term.Third))),
            .. fit.Regression.Groups is { } groups
                ? (Term[])[new($"sd({fit.Group})", groups.Deviation, groups.StandardError, null)]
                : [],
        ];

    private static void WriteText(RiskFit fit, TextWriter output)
    {
        ResultText.Label(fit.IsSynthetic, output);
        output.WriteLine(
            $"Any breakdown, over {fit.Years}: {fit.Breakdowns:N0} of {Wording.Count(fit.HerdYears, "herd year")}"
                + (
                    fit.Group is null
                        ? "."
                        : $", with a random intercept for each of {fit.GroupCount:N0} values of {Wording.OneLine(fit.Group)}."
                )
        );
        output.WriteLine();
        TextFormat.Write(
            Table.Of(
                Terms(fit),
                ("Term", row => row.Name),
                ("Estimate", row => ResultText.Figure(row.Estimate, "F4")),
                ("Standard error", row => ResultText.Figure(row.Error, "F4")),
                ("p", row =>
                    row.Test?.PValue < 0.001
                        ? new TextFormat.Figure("<0.001")
                        : ResultText.Figure(row.Test?.PValue, "F3")
                ),
                ("Odds ratio (95%)", row =>
                    row is { Test.OddsRatio: var odds, Name: not RiskTerms.Intercept }
                        ? new TextFormat.Figure($"{odds.Mean:F2} ({odds.Low:F2}-{odds.High:F2})")
                        : null
                )
            ),
            output
        );
        output.WriteLine();
        TextFormat.Write(
            Table.Of(
                fit.Calibration.Bands,
                ("Predicted risk", band => $"{band.Lowest:0.000%}-{band.Highest:0.000%}"),
                ("Herd years", band => ResultText.Figure(band.Trials, "N0")),
                ("Expected", band => ResultText.Figure(band.Expected, "N1")),
                ("Observed", band => ResultText.Figure(band.Observed, "N0"))
            ),
            output
        );
        output.WriteLine();
        output.WriteLine(
            $"Area under the ROC curve {fit.Calibration.Concordance:F3}; Brier score {fit.Calibration.Brier:G3}; "
                + (fit.Calibration.Agreement is { } p ? $"Hosmer-Lemeshow p {p:F3}; " : "")
                + $"log-likelihood {fit.Regression.LogLikelihood:F2}."
        );
        output.WriteLine("These are measured on the records that were fitted, so other years will match less well.");
    }

    private sealed record Term(string Name, double Estimate, double? Error, WaldTest? Test);
}
