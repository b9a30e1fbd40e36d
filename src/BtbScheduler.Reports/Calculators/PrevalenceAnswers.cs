using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports.Calculators;

/// <summary>
/// Some animals' results, and the prevalence that they give. The estimates are null where none was tested.
/// </summary>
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
                RangesChart(
                    [.. rows.Select(row => (row.Stratum ?? "Sample", row.Apparent, row.True))],
                    $"Prevalence, with {confidence:0.##%} limits"
                ),
            $"Brackets are {confidence:0.##%} confidence limits. {NoteOnLimits(isValidated)}"
        );

    public static Report Grid(
        IReadOnlyList<Probability> apparent,
        IReadOnlyList<Probability> sensitivities,
        IReadOnlyList<Probability> specificities
    )
    {
        Table cells = Table.Of(
            from seen in apparent
            from sensitivity in sensitivities
            from specificity in specificities
            select (Apparent: seen, Sensitivity: sensitivity, Specificity: specificity),
            ("apparent", row => row.Apparent.Value),
            ("sensitivity", row => row.Sensitivity.Value),
            ("specificity", row => row.Specificity.Value),
            ("true", row => TruePrevalence(row.Apparent, row.Sensitivity, row.Specificity))
        );

        // People see a column for each specificity, where programs get a row for each cell.
        Report shown = Answer.Of(
            WideGrid(apparent, sensitivities, specificities),
            () => GridChart(apparent, sensitivities, specificities),
            "Each cell is a true prevalence."
        );
        return shown with { Data = cells };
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
            () =>
                RangesChart([(estimate.Survey.Name, estimate.Apparent, estimate.True)], "Prevalence, with its limits"),
            ["Limitations:", .. estimate.Limitations.Select(limitation => $"- {limitation}")]
        );
        return shown with
        {
            Data = Table.Of([estimate], [.. columns, ("limitations", row => string.Join(" | ", row.Limitations))]),
        };

        static string Kind(bool isRange) => isRange ? "range" : "confidence";
    }

    private static string NoteOnLimits(bool isValidated) =>
        isValidated
            ? "Those of the true prevalence are normal ones, and allow for the validation study's error."
            : "Sensitivity and specificity are taken as exact, which may make them too narrow.";

    private static double TruePrevalence(double apparent, double sensitivity, double specificity) =>
        new Misclassification(sensitivity, specificity).Correct(apparent);

    private static Table WideGrid(
        IReadOnlyList<Probability> apparent,
        IReadOnlyList<Probability> sensitivities,
        IReadOnlyList<Probability> specificities
    )
    {
        List<(string, Func<(Probability Apparent, Probability Sensitivity), object?>)> columns =
        [
            ("Apparent", row => row.Apparent.Value),
            ("Sensitivity", row => row.Sensitivity.Value),
        ];
        foreach (Probability specificity in specificities)
        {
            columns.Add(
                ($"Specificity\n{specificity}", row => TruePrevalence(row.Apparent, row.Sensitivity, specificity))
            );
        }

        IEnumerable<(Probability Apparent, Probability Sensitivity)> rows =
            from seen in apparent
            from sensitivity in sensitivities
            select (seen, sensitivity);
        return Table.Of(rows, [.. columns]);
    }

    private static Chart GridChart(
        IReadOnlyList<Probability> apparent,
        IReadOnlyList<Probability> sensitivities,
        IReadOnlyList<Probability> specificities
    )
    {
        var chart = new Chart(
            "True prevalence for each sensitivity and specificity.",
            new Scale("Sensitivity") { IsPercent = true },
            new Scale("True prevalence") { IsPercent = true }
        )
        {
            Height = 440,
        };
        int style = 0;
        foreach (Probability seen in apparent)
        {
            string whichApparent = apparent.Count > 1 ? $", apparent {seen.Value:0.###%}" : "";
            foreach (Probability specificity in specificities)
            {
                IEnumerable<(double, double)> points = sensitivities.Select(sensitivity =>
                    (sensitivity.Value, TruePrevalence(seen, sensitivity, specificity))
                );
                chart.Line(
                    $"Specificity {specificity.Value:0.###%}{whichApparent}",
                    points.Order(),
                    style,
                    marked: true
                );
                style++;
            }
        }

        return chart;
    }

    private static Chart RangesChart((string Name, Estimate? Apparent, Estimate? True)[] rows, string title) =>
        new Chart(
            "Apparent and true prevalence.",
            new Scale(title, 0) { IsPercent = true },
            "Animals",
            Array.ConvertAll(rows, row => row.Name)
        )
            .Bars("Apparent", rows.SelectMany((row, at) => Whisker(row.Apparent, at - 0.32)), filled: false)
            .Bars("True", rows.SelectMany((row, at) => Whisker(row.True, at + 0.02)), filled: true);

    /// <summary>A bar between the limits, and a tick at the estimate.</summary>
    private static (double X0, double Y0, double X1, double Y1)[] Whisker(Estimate? figure, double top)
    {
        if (figure is not { } estimate)
        {
            return [];
        }

        double halfTick = (estimate.High - estimate.Low) / 200;
        return
        [
            (estimate.Low, top + 0.07, estimate.High, top + 0.23),
            (estimate.Mean - halfTick, top, estimate.Mean + halfTick, top + 0.3),
        ];
    }
}
