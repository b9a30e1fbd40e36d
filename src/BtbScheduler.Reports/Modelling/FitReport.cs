using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.Risk;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Modelling;

/// <summary>A fitted risk of breakdown: its coefficients, and how well it matches the records.</summary>
public static class FitReport
{
    public static Report Of(RiskFit fit) => Of(new RiskStudy(fit));

    public static Report Of(RiskStudy study)
    {
        Calibration? heldOut = study.HeldOutYears is null ? null : study.Calibration;
        Table table = Table.Of(
            Terms(study),
            ("term", row => row.Name),
            ("estimate", row => row.Estimate),
            ("standard_error", row => row.Error),
            ("p_value", row => row.Test?.PValue),
            ("odds_ratio", row => row.Test?.OddsRatio.Mean),
            ("odds_ratio_low", row => row.Test?.OddsRatio.Low),
            ("odds_ratio_high", row => row.Test?.OddsRatio.High),
            ResultColumns.Data<Term>(study.Fit.IsSynthetic),
            ("clustered_standard_error", row => row.Clustered?.StandardError),
            ("clustered_p_value", row => row.Clustered?.PValue),
            ("clustered_odds_ratio_low", row => row.Clustered?.OddsRatio.Low),
            ("clustered_odds_ratio_high", row => row.Clustered?.OddsRatio.High),
            ("cluster", _ => study.Cluster),
            ("clusters", _ => study.Errors?.Clusters),
            ("dispersion", _ => study.Dispersion?.Ratio),
            ("dispersion_over", _ => study.Cells),
            ("held_out_years", _ => study.HeldOutYears?.ToString()),
            ("held_out_herd_years", _ => heldOut?.Trials),
            ("held_out_expected", _ => heldOut?.Expected),
            ("held_out_observed", _ => heldOut?.Observed),
            ("held_out_auc", _ => heldOut is null ? null : AreaUnderCurve(heldOut)),
            ("held_out_brier", _ => heldOut?.Brier),
            ("held_out_brier_constant", _ => heldOut is null ? null : study.BrierOfConstantRate)
        );
        return new Report(table, output => WriteText(study, output));
    }

    public static Report Calibration(RiskFit fit) => Calibration(new RiskStudy(fit));

    public static Report Calibration(RiskStudy study) =>
        new(
            Table.Of(
                study.Calibration.Bands,
                ("risk_low", band => band.Lowest),
                ("risk_high", band => band.Highest),
                ("herd_years", band => band.Trials),
                ("expected", band => band.Expected),
                ("observed", band => band.Observed),
                ("auc", _ => AreaUnderCurve(study.Calibration)),
                ("brier", _ => study.Calibration.Brier),
                ("hosmer_lemeshow_p", _ => study.Calibration.Agreement),
                ResultColumns.Data<RiskBand>(study.Fit.IsSynthetic),
                ("brier_constant", _ => study.BrierOfConstantRate),
                ("held_out_years", _ => study.HeldOutYears?.ToString())
            )
        );

    /// <summary>Null for held-out years that lack either outcome, and so have no pair to put in order.</summary>
    private static double? AreaUnderCurve(Calibration scores) =>
        double.IsNaN(scores.Concordance) ? null : scores.Concordance;

    /// <summary>Each coefficient, and then the standard deviation of any random intercept.</summary>
    private static List<Term> Terms(RiskStudy study)
    {
        RiskFit fit = study.Fit;
        List<Term> terms = [];
        foreach ((int index, string name) in fit.Terms.Index())
        {
            double estimate = fit.Regression.Coefficients[index];
            double error = fit.Regression.StandardErrors[index];
            terms.Add(new Term(name, estimate, error, new WaldTest(estimate, error), study.Errors?.Tests[index]));
        }

        if (fit.Regression.Groups is { } groups)
        {
            terms.Add(
                new Term($"sd({fit.Group})", groups.Deviation, groups.StandardError, Test: null, Clustered: null)
            );
        }

        return terms;
    }

    private static void WriteText(RiskStudy study, TextWriter output)
    {
        RiskFit fit = study.Fit;
        ResultText.WriteSyntheticLabel(fit.IsSynthetic, output);
        string intercepts = fit.Group is null
            ? ""
            : $", with a random intercept for each of {fit.GroupCount:N0} values of {Wording.OneLine(fit.Group)}";
        string herdYears = Wording.Count(fit.HerdYears, "herd year");
        output.WriteLine($"Any breakdown, over {fit.Years}: {fit.Breakdowns:N0} of {herdYears}{intercepts}.");
        output.WriteLine();
        TextFormat.Write(TermsForPeople(study), output);
        output.WriteLine();
        WriteClustering(study, output);
        WriteScores(study, output);
    }

    private static void WriteClustering(RiskStudy study, TextWriter output)
    {
        if (study is not { Errors: { } errors, Cluster: { } cluster, Cells: { } cells })
        {
            return;
        }

        output.WriteLine(
            $"The p-values and limits use the clustered errors: {errors.Clusters:N0} clusters, by {InWords(cluster)}."
        );
        if (study.Dispersion is { } dispersion)
        {
            output.WriteLine(
                $"Dispersion {dispersion.Ratio:F2}: breakdowns by {InWords(cells)} ({dispersion.Cells:N0} counts) "
                    + "vary that many times as much as the plain errors assume."
            );
            if (study.Fit.Breakdowns < dispersion.Cells)
            {
                output.WriteLine("There are fewer breakdowns than counts, so that figure is rough.");
            }
        }
        else
        {
            output.WriteLine($"Dispersion is not measured, since there are too few counts by {InWords(cells)}.");
        }

        output.WriteLine();
    }

    private static void WriteScores(RiskStudy study, TextWriter output)
    {
        Calibration scores = study.Calibration;
        if (study.HeldOutYears is { } years)
        {
            output.WriteLine(
                $"Held out, {years}: {scores.Expected:N1} expected and {scores.Observed:N0} observed, "
                    + $"of {Wording.Count(scores.Trials, "herd year")}."
            );
            output.WriteLine();
        }

        TextFormat.Write(BandsForPeople(scores), output);
        output.WriteLine();
        string area = AreaUnderCurve(scores) is { } known ? $"{known:F3}" : "unknown";
        output.WriteLine(
            $"Area under the ROC curve {area}; Brier score {scores.Brier:G4}, "
                + $"against {study.BrierOfConstantRate:G4} for a constant rate (lower is better)."
        );
        string agreement = scores.Agreement is { } p ? $"Hosmer-Lemeshow p {p:F3}. " : "";
        output.WriteLine($"{agreement}The fit has log-likelihood {study.Fit.Regression.LogLikelihood:F2}.");
        output.WriteLine(
            scores.IsHeldOut
                ? "The scores are measured on the held-out years, which the fit has not seen."
                : "These are measured on the records that were fitted, so other years will match less well. "
                    + "--hold-out measures that."
        );
    }

    /// <summary>Turns "area,year" into "area and year".</summary>
    private static string InWords(string columns) => Wording.OneLine(Wording.List(columns.Split(','), "and"));

    private static Table TermsForPeople(RiskStudy study)
    {
        bool isClustered = study.Errors is not null;
        List<(string, Func<Term, object?>)> columns =
        [
            ("Term", row => row.Name),
            ("Estimate", row => ResultText.Figure(row.Estimate, "F4")),
            ("Standard error", row => ResultText.Figure(row.Error, "F4")),
        ];
        if (isClustered)
        {
            columns.Add(("Clustered error", row => ResultText.Figure(row.Clustered?.StandardError, "F4")));
        }

        columns.Add(("p", row => PValueOf(TestOf(row))));
        columns.Add(("Odds ratio (95%)", row => OddsRatioOf(row, TestOf(row))));
        return Table.Of(Terms(study), [.. columns]);

        WaldTest? TestOf(Term row) => isClustered ? row.Clustered : row.Test;
    }

    private static Table BandsForPeople(Calibration scores) =>
        Table.Of(
            scores.Bands,
            ("Predicted risk", band => $"{band.Lowest:0.000%}-{band.Highest:0.000%}"),
            ("Herd years", band => ResultText.Figure(band.Trials, "N0")),
            ("Expected", band => ResultText.Figure(band.Expected, "N1")),
            ("Observed", band => ResultText.Figure(band.Observed, "N0"))
        );

    private static TextFormat.Figure? PValueOf(WaldTest? test) =>
        test?.PValue < 0.001 ? new TextFormat.Figure("<0.001") : ResultText.Figure(test?.PValue, "F3");

    /// <summary>A term's odds ratio, with the limits of a test if there is one.</summary>
    private static TextFormat.Figure? OddsRatioOf(Term term, WaldTest? test)
    {
        if (term.Test is not { } plain || term.Name == RiskTerms.Intercept)
        {
            return null;
        }

        string limits = test is null ? "" : $" ({test.OddsRatio.Low:F2}-{test.OddsRatio.High:F2})";
        return new TextFormat.Figure($"{plain.OddsRatio.Mean:F2}{limits}");
    }

    private sealed record Term(string Name, double Estimate, double? Error, WaldTest? Test, WaldTest? Clustered);
}
