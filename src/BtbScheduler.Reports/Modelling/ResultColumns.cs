using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;

namespace BtbScheduler.Reports.Modelling;

/// <summary>The keys that comparisons and forecasts share.</summary>
internal static class ResultColumns
{
    public static (string, Func<T, object?>)[] Of<T>(Func<T, RuleSetResult> result, string baseline) =>
        [
            ("rule_set", row => result(row).Name),
            .. Effort<T>(row => result(row).Outcome.Effort),
            .. WithInterval<T>("detected", row => result(row).Outcome.Detected),
            .. WithInterval<T>("latent_last", row => result(row).Outcome.LatentLast),
            .. WithInterval<T>("latent_mean", row => result(row).Outcome.LatentMean),
            ("latent_ratio", row => result(row).LatentRatio),
            ("baseline", _ => baseline),
            ("verdict", row => $"{result(row).Verdict}"),
            ("cost", row => result(row).Cost),
            .. Effort<T>(row => result(row).Difference?.Effort, "_difference"),
            ("cost_difference", row => result(row).CostDifference),
            .. WithInterval<T>("detected_difference", row => result(row).Difference?.Detected),
            .. WithInterval<T>("latent_last_difference", row => result(row).Difference?.LatentLast),
            .. WithInterval<T>("latent_mean_difference", row => result(row).Difference?.LatentMean),
        ];

    /// <summary>These come last in a row, since programs may know the older keys by their places.</summary>
    public static (string, Func<T, object?>)[] LongRun<T>(Func<T, RuleSetResult> result) =>
        [
            .. WithInterval<T>("latent_long_run", row => result(row).LongRun?.Latent),
            ("long_run_ratio", row => result(row).LongRun?.Ratio),
            ("long_run_verdict", row => result(row).LongRun?.Verdict.ToString()),
        ];

    public static (string, Func<T, object?>)[] ByYear<T>(Func<T, string> name, Func<T, YearResult> year) =>
        [
            ("rule_set", row => name(row)),
            ("year", row => year(row).Year),
            .. Effort<T>(row => year(row).Effort),
            ("cost", row => year(row).Cost),
            .. WithInterval<T>("detected", row => year(row).Detected),
            .. WithInterval<T>("latent", row => year(row).Latent),
            .. WithInterval<T>("latent_difference", row => year(row).Difference),
        ];

    public static (string, Func<T, object?>)[] Effort<T>(Func<T, TestingEffort?> effort, string suffix = "") =>
        [
            ($"herd_tests{suffix}", row => effort(row)?.HerdTests),
            ($"cattle_tests{suffix}", row => effort(row)?.CattleTests),
            ($"false_positives{suffix}", row => effort(row)?.FalsePositives),
        ];

    public static (string, Func<T, object?>)[] WithInterval<T>(string key, Func<T, Estimate?> figure) =>
        [
            (key, row => figure(row)?.Mean),
            ($"{key}_low", row => figure(row)?.Low),
            ($"{key}_high", row => figure(row)?.High),
        ];

    /// <summary>Made-up herds are marked in every row, since rows get copied without their notes.</summary>
    public static (string, Func<T, object?>) Data<T>(bool isSynthetic) =>
        ("data", _ => isSynthetic ? "synthetic" : null);
}
