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

    /// <summary>Each coefficient, and then the standard deviation of any random intercept.</summary>
    private static List<Term> Terms(RiskFit fit)
    {
        List<Term> terms = [];
        foreach (
            (string name, double estimate, double error) in fit.Terms.Zip(
                fit.Regression.Coefficients,
                fit.Regression.StandardErrors
            )
        )
        {
            terms.Add(new Term(name, estimate, error, new WaldTest(estimate, error)));
        }

        if (fit.Regression.Groups is { } groups)
        {
            terms.Add(new Term($"sd({fit.Group})", groups.Deviation, groups.StandardError, Test: null));
        }

        return terms;
    }

    private static void WriteText(RiskFit fit, TextWriter output)
    {
        ResultText.WriteSyntheticLabel(fit.IsSynthetic, output);
        string intercepts = fit.Group is null
            ? ""
            : $", with a random intercept for each of {fit.GroupCount:N0} values of {Wording.OneLine(fit.Group)}";
        string herdYears = Wording.Count(fit.HerdYears, "herd year");
        output.WriteLine($"Any breakdown, over {fit.Years}: {fit.Breakdowns:N0} of {herdYears}{intercepts}.");
        output.WriteLine();
        TextFormat.Write(TermsForPeople(fit), output);
        output.WriteLine();
        TextFormat.Write(BandsForPeople(fit), output);
        output.WriteLine();
        string agreement = fit.Calibration.Agreement is { } p ? $"Hosmer-Lemeshow p {p:F3}; " : "";
        output.WriteLine(
            $"Area under the ROC curve {fit.Calibration.Concordance:F3}; Brier score {fit.Calibration.Brier:G3}; "
                + $"{agreement}log-likelihood {fit.Regression.LogLikelihood:F2}."
        );
        output.WriteLine("These are measured on the records that were fitted, so other years will match less well.");
    }

    private static Table TermsForPeople(RiskFit fit) =>
        Table.Of(
            Terms(fit),
            ("Term", row => row.Name),
            ("Estimate", row => ResultText.Figure(row.Estimate, "F4")),
            ("Standard error", row => ResultText.Figure(row.Error, "F4")),
            ("p", PValueOf),
            ("Odds ratio (95%)", OddsRatioOf)
        );

    private static Table BandsForPeople(RiskFit fit) =>
        Table.Of(
            fit.Calibration.Bands,
            ("Predicted risk", band => $"{band.Lowest:0.000%}-{band.Highest:0.000%}"),
            ("Herd years", band => ResultText.Figure(band.Trials, "N0")),
            ("Expected", band => ResultText.Figure(band.Expected, "N1")),
            ("Observed", band => ResultText.Figure(band.Observed, "N0"))
        );

    private static TextFormat.Figure? PValueOf(Term term) =>
        term.Test?.PValue < 0.001 ? new TextFormat.Figure("<0.001") : ResultText.Figure(term.Test?.PValue, "F3");

    private static TextFormat.Figure? OddsRatioOf(Term term)
    {
        if (term.Test is not { } test || term.Name == RiskTerms.Intercept)
        {
            return null;
        }

        return new TextFormat.Figure($"{test.OddsRatio.Mean:F2} ({test.OddsRatio.Low:F2}-{test.OddsRatio.High:F2})");
    }

    private sealed record Term(string Name, double Estimate, double? Error, WaldTest? Test);
}
