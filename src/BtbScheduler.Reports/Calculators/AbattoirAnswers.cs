using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports.Calculators;

/// <summary>What slaughter reveals, today and with less inspection.</summary>
public static class AbattoirAnswers
{
    private const int StepsInChart = 60;

    /// <param name="study">The herds.</param>
    /// <param name="folds">A row for each. If there is only one, a model file has it too.</param>
    /// <param name="fittedTo">The herds that the prevalence was fitted to; 0 if it was not.</param>
    /// <param name="isSynthetic">Whether the herds are made up.</param>
    public static Report Scenarios(AbattoirStudy study, IReadOnlyList<double> folds, int fittedTo, bool isSynthetic) =>
        Answer.Of(
            Table.Of(
                folds.Select(study.Under).ToArray(),
                ("fold", row => row.Fold),
                ("sensitivity", row => row.Sensitivity),
                ("herd_sensitivity", row => row.Mean),
                ("herd_sensitivity_median", row => study.Slaughtered.Count > 1 ? row.Median : null),
                ("herds", _ => study.Slaughtered.Count),
                ("infected", row => row.Infected),
                ("found", row => row.Found),
                ("missed", row => row.Missed),
                ("further_missed", row => row.FurtherMissed),
                ("within_herd_prevalence", _ => $"{study.Inspection.Prevalence}"),
                ResultColumns.Data<InspectionScenario>(isSynthetic)
            ),
            () => SensitivityChart(study, folds),
            "fold is how many times less sensitive inspection becomes. "
                + "--fold 1,2,3,4,5 gives the range suggested for visual-only inspection.",
            fittedTo > 0 ? $"The prevalence is fitted to {Wording.Count(fittedTo, "herd")} with a lesion." : null
        ) with
        {
            WriteModel = output => output.Write(ModelFile(study, folds, isSynthetic)),
        };

    public static Report ByHerd(
        AbattoirStudy study,
        IReadOnlyList<HerdInspections> herds,
        IReadOnlyList<double> folds,
        bool isSynthetic
    ) =>
        Scenarios(study, folds, 0, isSynthetic) with
        {
            WriteText = null,
            Data = Table.Of(
                herds.SelectMany(_ => folds, (herd, fold) => (Inspections: herd, Fold: fold)),
                ("herd_id", row => row.Inspections.Herd.Id.Text),
                ("slaughtered", row => row.Inspections.Slaughtered),
                ("lesions", row => row.Inspections.AreLesionsKnown ? row.Inspections.Positive : null),
                ("fold", row => row.Fold),
                ("herd_sensitivity", row => study.HerdSensitivity(row.Inspections.Slaughtered, row.Fold)),
                ResultColumns.Data<(HerdInspections Inspections, double Fold)>(isSynthetic)
            ),
        };

    private static string ModelFile(AbattoirStudy study, IReadOnlyList<double> folds, bool isSynthetic) =>
        $$"""
            # Made by 'btb calc abattoir'{{(isSynthetic ? " from synthetic herds" : "")}}.
            slaughterhouse:
              sensitivity: {{study.Inspection.Sensitivity.Value:0.############}}    # of inspection and culture together
              relative: {{RelativeSensitivity(folds):0.############}}
            within_herd_prevalence: "{{study.Inspection.Prevalence}}"

            """;

    /// <summary>A model has one sensitivity, so it takes a fold only where just one was given.</summary>
    private static double RelativeSensitivity(IReadOnlyList<double> folds) => folds.Count == 1 ? 1 / folds[0] : 1;

    private static Chart SensitivityChart(AbattoirStudy study, IReadOnlyList<double> folds)
    {
        double most = Math.Max(1000, study.Slaughtered.Max());
        long[] counts =
        [
            .. Enumerable
                .Range(0, StepsInChart + 1)
                .Select(step => (long)Math.Round(Math.Pow(most, (double)step / StepsInChart)))
                .Distinct(),
        ];
        var chart = new Chart(
            "The chance that slaughter reveals an infected herd rises with the animals that it sends.",
            new Scale("Animals slaughtered (log scale)", 1, most) { IsLogarithmic = true },
            new Scale("Herd sensitivity", 0, 1) { IsPercent = true }
        );
        double median = study.Slaughtered.Order().ElementAt(study.Slaughtered.Count / 2);
        chart.Guide(study.Slaughtered.Count > 1 ? "median herd" : null, x: Math.Max(1, median));
        foreach ((int style, double fold) in folds.Index())
        {
            string name = fold == 1 ? "As today" : $"{fold}-fold less";
            chart.Line(name, counts.Select(count => ((double)count, study.HerdSensitivity(count, fold))), style);
        }

        return chart;
    }
}
