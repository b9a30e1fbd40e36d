using BtbScheduler.Application.Inputs;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Application.Calculators;

/// <summary>How prevalence is estimated from a sample.</summary>
/// <param name="Test">The test's sensitivity and specificity.</param>
/// <param name="Validation">The study that those were measured in; null if they are taken as exact.</param>
/// <param name="Confidence">The level of the limits.</param>
/// <param name="Interval">The method for the limits.</param>
internal sealed record PrevalenceMethod(
    Misclassification Test,
    Validation? Validation,
    double Confidence,
    IntervalMethod Interval
);

/// <summary>Estimates apparent and true prevalence, with confidence limits.</summary>
internal static class EstimatePrevalence
{
    private const int FewestForWald = 5;

    /// <summary>
    /// The store's inspected animals: a sample for each abattoir or each value of a register's column, and one of all.
    /// </summary>
    public static IReadOnlyList<Stratum> SamplesInStore(StoreContext context, YearRange years, string? column)
    {
        IReadOnlyList<Stratum> strata = context.ReadInspections(years).Strata(column, new Dictionary<string, string>());
        var all = new Stratum(
            "all",
            0,
            strata.Sum(stratum => stratum.Inspected),
            strata.Sum(stratum => stratum.Positive)
        );
        if (column is null)
        {
            return [all];
        }

        // The herds that sent no animal have no abattoir, and need no row to say so.
        IEnumerable<Stratum> shown = strata.Where(stratum =>
            column != "abattoir" || stratum is not { Name: null, Inspected: 0 }
        );
        return [.. shown.Select(stratum => stratum with { Name = stratum.Name ?? "not given" }), all];
    }

    public static PrevalenceRow Of(Stratum sample, PrevalenceMethod method, Action<string> warn)
    {
        if (sample.Inspected == 0)
        {
            return new PrevalenceRow(sample.Name, 0, 0, null, null, null);
        }

        Misclassification test = method.Test;
        Estimate apparent = Proportion.Interval(sample.Positive, sample.Inspected, method.Confidence, method.Interval);
        if (test.Doubt(apparent.Mean) is { } doubt)
        {
            warn(doubt);
        }

        long negative = sample.Inspected - sample.Positive;
        if (method.Interval == IntervalMethod.Wald && Math.Min(sample.Positive, negative) < FewestForWald)
        {
            warn($"Wald's limits are poor with under {FewestForWald} positives or negatives. Use --method blaker.");
        }

        Estimate corrected = method.Validation is null
            ? test.Correct(apparent)
            : test.Correct(apparent.Mean, sample.Inspected, method.Validation, method.Confidence);
        double standardError = test.StandardError(apparent.Mean, sample.Inspected, method.Validation);
        return new PrevalenceRow(sample.Name, sample.Positive, sample.Inspected, apparent, corrected, standardError);
    }
}
