using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports.Calculators;

/// <summary>Predictive values, false positives, and what to make of a herd's reactors.</summary>
public static class AccuracyAnswers
{
    public static Report Predictive(
        IReadOnlyList<(string Name, TestDraws Test)> tests,
        IReadOnlyList<Probability> prevalences
    ) =>
        Answer.Of(
            Table.Of(
                Predictions(tests, prevalences),
                [
                    ("test", row => row.Name),
                    ("prevalence", row => row.Prevalence.Value),
                    ("sensitivity", row => row.Test.Sensitivity.Mean),
                    ("specificity", row => row.Test.Specificity.Mean),
                    .. ResultColumns.WithInterval<Prediction>("ppv", row => row.Positive),
                    .. ResultColumns.WithInterval<Prediction>("npv", row => row.Negative),
                ]
            ),
            () => PredictiveChart(tests),
            "ppv is the chance that a reactor is infected, and npv that an animal which passed is clean. "
                + "Brackets hold 95% of draws.",
            tests.Count > 1
                ? "In series an animal must fail both tests, and in parallel either. "
                    + "The two are taken to err independently."
                : null
        );

    public static Report FalsePositives(FalseAlarms alarms)
    {
        (int Reactors, double Exactly, double AtLeast)[] counts = [.. alarms.Distribution()];
        return Answer.Of(
            Table.Of(
                counts,
                ("false_positives", row => row.Reactors),
                ("probability", row => row.Exactly),
                ("at_least", row => row.AtLeast)
            ),
            () => FalsePositivesChart(alarms, counts),
            $"At a specificity of {alarms.Specificity}, "
                + $"a clean herd of {alarms.Tested:N0} has a reactor {alarms.AtLeast(1):0.#%} of the time, "
                + $"and {Answer.Digits(alarms.Expected)} on average."
        );
    }

    /// <param name="review">The test's result.</param>
    /// <param name="herd">Null for plain numbers.</param>
    /// <param name="day">The test's.</param>
    public static Report Reactors(ReactorReview review, string? herd, DateOnly? day)
    {
        ReactorReview? measured = review.AsMeasured();
        Estimate prevalence = review.Prevalence;
        return Answer.Of(
            Answer.Row(
                ("herd_id", herd),
                ("date", day),
                ("tested", review.Tested),
                ("reactors", review.Reactors),
                ("confirmed", review.Confirmed),
                ("expected_false_positives", review.FalseAlarms.Expected),
                ("p_chance", review.ByChance),
                ("chance_explains", review.ChanceExplains),
                ("prevalence", prevalence.Mean),
                ("prevalence_low", prevalence.Low),
                ("prevalence_high", prevalence.High),
                ("follow_up", ReactorAdvice.KeyOf(review.FollowUp)),
                ("follow_up_if_confirmed", ReactorAdvice.KeyOf(review.IfConfirmed)),
                ("follow_up_if_unconfirmed", ReactorAdvice.KeyOf(review.IfUnconfirmed)),
                ("measured_specificity", review.MeasuredSpecificity?.Mean),
                ("measured_p_chance", measured?.ByChance),
                ("measured_follow_up", ReactorAdvice.KeyOf(measured?.FollowUp)),
                ("measured_changes_advice", review.AdviceChangesAsMeasured)
            ),
            null,
            $"At a specificity of {review.Test.Specificity}, "
                + $"a clean herd has this many reactors or more with probability {Answer.Digits(review.ByChance)}.",
            ReactorAdvice.Of(review),
            ReactorAdvice.AsMeasured(review),
            "This follows van Dijk 2013. It does not replace the tests that the law requires."
        ) with
        {
            WriteChart = FalsePositives(review.FalseAlarms).WriteChart,
        };
    }

    public static Report Farms(IReadOnlyList<TwiceTested> farms, TestDraws skin, TestDraws gamma)
    {
        FarmRow[] rows =
        [
            .. farms.SelectMany(farm => farm.Errors(skin, gamma), (farm, errors) => new FarmRow(farm.Name, errors)),
        ];
        return Answer.Of(
            Table.Of(
                rows,
                [
                    ("farm", row => row.Farm),
                    ("basis", row => row.Errors.Basis),
                    .. ResultColumns.WithInterval<FarmRow>("prevalence", row => row.Errors.Prevalence),
                    ("skin_false_negatives", row => row.Errors.SkinMissed.Expected),
                    ("gamma_false_negatives", row => row.Errors.GammaMissed.Expected),
                    ("p_gamma_misses_more", row => row.Errors.GammaMissed.Exceed(row.Errors.SkinMissed)),
                    ("skin_false_positives", row => row.Errors.SkinFalse.Expected),
                    ("gamma_false_positives", row => row.Errors.GammaFalse.Expected),
                    ("p_skin_wastes_more", row => row.Errors.SkinFalse.Exceed(row.Errors.GammaFalse)),
                ]
            ),
            () => FarmsChart(rows),
            "A small p_gamma_misses_more favours gamma-interferon, and a small p_skin_wastes_more the skin test."
        );
    }

    private static Prediction[] Predictions(
        IReadOnlyList<(string Name, TestDraws Test)> tests,
        IReadOnlyList<Probability> prevalences
    ) => [.. from each in tests from prevalence in prevalences select new Prediction(each.Name, each.Test, prevalence)];

    private static Chart FalsePositivesChart(
        FalseAlarms alarms,
        (int Reactors, double Exactly, double AtLeast)[] counts
    )
    {
        const double HalfWidth = 0.4;
        var chart = new Chart(
            "The chance of each number of reactors in a clean herd.",
            new Scale($"False positives among {alarms.Tested:N0} clean animals") { IsWhole = true },
            new Scale("Probability", 0) { IsPercent = true }
        );
        return chart.Bars(
            name: null,
            counts.Select(row => (row.Reactors - HalfWidth, 0.0, row.Reactors + HalfWidth, row.Exactly)),
            filled: true
        );
    }

    private static Chart FarmsChart(FarmRow[] rows)
    {
        const double Thickness = 0.32;
        var chart = new Chart(
            "The healthy cattle that each test is expected to have condemned.",
            new Scale("Healthy cattle among the reactors", 0),
            "Herd and prevalence",
            [.. rows.Select(row => $"{row.Farm}, {row.Errors.Prevalence.Mean:0.#%}")]
        );
        chart.Bars(
            "Skin test",
            rows.Select((row, at) => (0.0, at - Thickness, row.Errors.SkinFalse.Expected, (double)at)),
            filled: true
        );
        chart.Bars(
            "Gamma-interferon",
            rows.Select((row, at) => (0.0, (double)at, row.Errors.GammaFalse.Expected, at + Thickness)),
            filled: false
        );
        return chart;
    }

    /// <summary>After van Dijk's Figure 4b.</summary>
    private static Chart PredictiveChart(IReadOnlyList<(string Name, TestDraws Test)> tests)
    {
        var chart = new Chart(
            "The chance that a reactor is healthy falls as prevalence rises.",
            new Scale("Prevalence in the herd", 0, 0.5) { IsPercent = true },
            new Scale("Reactors that are healthy", 0, 1) { IsPercent = true }
        );

        // These run up to 50%, and lie closest together where the curves are steepest.
        double[] prevalences = [.. Enumerable.Range(1, 40).Select(step => step * step / 3200.0)];
        foreach ((int style, (string name, TestDraws test)) in tests.Index())
        {
            (double At, Estimate Ppv)[] points = Array.ConvertAll(prevalences, at =>
                (at, test.PositivePredictiveValue(new Probability(at)) ?? Estimate.Exactly(1))
            );

            // Only the first two tests have their bands drawn.
            (double At, Estimate Ppv)[] banded = style <= 1 ? points : [];
            chart.Band(banded.Select(point => (point.At, 1 - point.Ppv.High, 1 - point.Ppv.Low)), style);
            chart.Line(name, points.Select(point => (point.At, 1 - point.Ppv.Mean)), style);
        }

        return chart;
    }

    private sealed record Prediction(string Name, TestDraws Test, Probability Prevalence)
    {
        public Estimate? Positive { get; } = Test.PositivePredictiveValue(Prevalence);

        public Estimate? Negative { get; } = Test.NegativePredictiveValue(Prevalence);
    }

    private sealed record FarmRow(string Farm, TwoTestErrors Errors);
}
