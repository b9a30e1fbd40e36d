using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports.Calculators;

/// <summary>What slaughter reveals, today and with less inspection.</summary>
public static class AbattoirAnswers
{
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
            () => Chart(study, folds),
            "fold is how many times less sensitive inspection becomes. --fold 1,2,3,4,5 gives the range suggested for visual-only inspection.",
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
                herds.SelectMany(_ => folds, (herd, fold) => (Of: herd, Fold: fold)),
                ("herd_id", row => row.Of.Herd.Id.Text),
                ("slaughtered", row => row.Of.Slaughtered),
                ("lesions", row => row.Of.Positive),
                ("fold", row => row.Fold),
                ("herd_sensitivity", row => study.HerdSensitivity(row.Of.Slaughtered, row.Fold)),
                ResultColumns.Data<(HerdInspections Of, double Fold)>(isSynthetic)
            ),
        };

    private static string ModelFile(AbattoirStudy study, IReadOnlyList<double> folds, bool isSynthetic) =>
        $$"""
            # Made by 'btb calc abattoir'{{(isSynthetic ? " from synthetic herds" : "")}}.
            slaughterhouse:
              sensitivity: {{study.Inspection.Sensitivity.Value:0.############}}    # of inspection and culture together
              relative: {{(folds is [var fold] ? 1 / fold : 1):0.############}}
            within_herd_prevalence: "{{study.Inspection.Prevalence}}"

            """;

    private static Chart Chart(AbattoirStudy study, IReadOnlyList<double> folds)
    {
        double most = Math.Max(1000, study.Slaughtered.Max());
        long[] counts =
        [
            .. Enumerable.Range(0, 61).Select(step => (long)Math.Round(Math.Pow(most, step / 60.0))).Distinct(),
        ];
        return folds
            .Index()
            .Aggregate(
                new Chart(
                    "The chance that slaughter reveals an infected herd rises with the animals that it sends.",
                    new Scale("Animals slaughtered (log scale)", 1, most) { IsLogarithmic = true },
                    new Scale("Herd sensitivity", 0, 1) { IsPercent = true }
                ).Guide(
                    study.Slaughtered.Count > 1 ? "median herd" : null,
                    x: Math.Max(1, study.Slaughtered.Order().ElementAt(study.Slaughtered.Count / 2))
                ),
                (chart, fold) =>
                    chart.Line(
                        fold.Item == 1 ? "As today" : $"{fold.Item}-fold less",
                        counts.Select(count => ((double)count, study.HerdSensitivity(count, fold.Item))),
                        fold.Index
                    )
            );
    }
}
