using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports.Calculators;

/// <summary>Some animals' results, and the prevalence that they give. The estimates are null where none was tested.</summary>
public sealed record PrevalenceRow(
    string? Stratum,
    long Positive,
    long Tested,
    Estimate? Apparent,
    Estimate? True,
    double? StandardError
);

/// <summary>Apparent and true prevalence: of one sample, over a grid of accuracies, and from a whole survey.</summary>
public static class PrevalenceAnswers
{
    public static Report Samples(
        IReadOnlyList<PrevalenceRow> rows,
        IntervalMethod method,
        double confidence,
        bool isValidated
    ) =>
        Answer.Of(
            Table.Of(
                rows,
                [
                    ("stratum", row => row.Stratum),
                    ("positive", row => row.Positive),
                    ("tested", row => row.Tested),
                    .. ResultColumns.WithInterval<PrevalenceRow>("apparent", row => row.Apparent),
                    .. ResultColumns.WithInterval<PrevalenceRow>("true", row => row.True),
                    ("true_standard_error", row => row.StandardError),
                    ("method", _ => $"{method}".ToLowerInvariant()),
                ]
            ),
            () =>
                Ranges(
                    [.. rows.Select(row => (row.Stratum ?? "Sample", row.Apparent, row.True))],
                    $"Prevalence, with {confidence:0.##%} limits"
                ),
            $"Brackets are {confidence:0.##%} confidence limits. "
                + (
                    isValidated
                        ? "Those of the true prevalence are normal ones, and allow for the validation study's error."
                        : "Sensitivity and specificity are taken as exact, which may make them too narrow."
                )
        );

    public static Report Grid(
        IReadOnlyList<Probability> apparent,
        IReadOnlyList<Probability> sensitivities,
        IReadOnlyList<Probability> specificities
    )
    {
        Table cells = Table.Of(
            from seen in apparent
            from se in sensitivities
            from sp in specificities
            select (Seen: seen, Se: se, Sp: sp),
            ("apparent", row => row.Seen.Value),
            ("sensitivity", row => row.Se.Value),
            ("specificity", row => row.Sp.Value),
            ("true", row => True(row.Seen, row.Se, row.Sp))
        );
        Table wide = Table.Of<(Probability Seen, Probability Se)>(
            from seen in apparent
            from se in sensitivities
            select (seen, se),
            [
                ("Apparent", row => row.Seen.Value),
                ("Sensitivity", row => row.Se.Value),
                .. specificities.Select(sp =>
                    (
                        $"Specificity\n{sp}",
                        (Func<(Probability Seen, Probability Se), object?>)(row => True(row.Seen, row.Se, sp))
                    )
                ),
            ]
        );
        Report shown = Answer.Of(
            wide,
            () =>
                (from seen in apparent from sp in specificities select (Seen: seen, Sp: sp))
                    .Index()
                    .Aggregate(
                        new Chart(
                            "True prevalence for each sensitivity and specificity.",
                            new Scale("Sensitivity") { IsPercent = true },
                            new Scale("True prevalence") { IsPercent = true }
                        )
                        {
                            Height = 440,
                        },
                        (chart, line) =>
                            chart.Line(
                                $"Specificity {line.Item.Sp.Value:0.###%}{(apparent.Count > 1 ? $", apparent {line.Item.Seen.Value:0.###%}" : "")}",
                                sensitivities.Select(se => (se.Value, True(line.Item.Seen, se, line.Item.Sp))).Order(),
                                line.Index,
                                marked: true
                            )
                    ),
            "Each cell is a true prevalence."
        );
        return shown with { Data = cells };

        static double True(double seen, double se, double sp) => new Misclassification(se, sp).Correct(seen);
    }

    public static Report Survey(SurveyEstimate estimate)
    {
        (string, Func<SurveyEstimate, object?>)[] columns =
        [
            ("survey", row => row.Survey.Name),
            ("positive", row => row.Positive),
            ("inspected", row => row.Inspected),
            ("study_population", row => row.StudyPopulation),
            ("abattoir_prevalence", row => (double)row.Positive / row.Inspected),
            .. ResultColumns.WithInterval<SurveyEstimate>("apparent", row => row.Apparent),
            ("apparent_limits", row => Kind(row.IsApparentRange)),
            .. ResultColumns.WithInterval<SurveyEstimate>("true", row => row.True),
            ("true_limits", row => row.True is null ? null : Kind(row.IsTrueRange)),
        ];
        Report shown = Answer.Of(
            Table.Of([estimate], columns),
            () => Ranges([(estimate.Survey.Name, estimate.Apparent, estimate.True)], "Prevalence, with its limits"),
            ["Limitations:", .. estimate.Limitations.Select(limitation => $"- {limitation}")]
        );
        return shown with
        {
            Data = Table.Of([estimate], [.. columns, ("limitations", row => string.Join(" | ", row.Limitations))]),
        };

        static string Kind(bool isRange) => isRange ? "range" : "confidence";
    }

    private static Chart Ranges((string Name, Estimate? Apparent, Estimate? True)[] rows, string title) =>
        new Chart(
            "Apparent and true prevalence.",
            new Scale(title, 0) { IsPercent = true },
            "Animals",
            Array.ConvertAll(rows, row => row.Name)
        )
            .Bars("Apparent", rows.SelectMany((row, at) => Whisker(row.Apparent, at - 0.32)), filled: false)
            .Bars("True", rows.SelectMany((row, at) => Whisker(row.True, at + 0.02)), filled: true);

    /// <summary>A bar between the limits, and a tick at the estimate.</summary>
    private static (double, double, double, double)[] Whisker(Estimate? figure, double top) =>
        figure is var (mean, low, high)
            ?
            [
                (low, top + 0.07, high, top + 0.23),
                (mean - ((high - low) / 200), top, mean + ((high - low) / 200), top + 0.3),
            ]
            : [];
}
