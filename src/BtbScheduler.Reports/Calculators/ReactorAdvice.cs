using BtbScheduler.Epidemiology.Accuracy;

namespace BtbScheduler.Reports.Calculators;

/// <summary>The next step after a herd's reactors, as a key and in words.</summary>
internal static class ReactorAdvice
{
    public static string? KeyOf(FollowUp? next) =>
        next switch
        {
            null => null,
            FollowUp.Routine => "routine",
            FollowUp.AwaitConfirmation => "await-confirmation",
            FollowUp.GammaInSeries => "gamma-in-series",
            FollowUp.RepeatSkinTest => "repeat-skin-test",
            _ => "gamma-in-parallel",
        };

    public static string Of(ReactorReview review) =>
        review.FollowUp switch
        {
            FollowUp.Routine => "Nothing here shows infection. Further tests would mostly take healthy cattle.",
            FollowUp.AwaitConfirmation => WhileAwaiting(review),
            FollowUp.GammaInSeries => "Chance does not explain this, but nothing is confirmed. Test again, "
                + "and take only animals that fail both skin and gamma tests.",
            FollowUp.RepeatSkinTest => "The herd is infected, at a low prevalence. Repeat the standard skin test: "
                + "a less specific one would mostly take healthy cattle.",
            _ => "The herd is infected, at a high prevalence. "
                + "Gamma-interferon beside the skin test is worth its false positives.",
        };

    /// <summary>Says how the advice changes at the measured specificity; null if it does not.</summary>
    public static string? AsMeasured(ReactorReview review)
    {
        if (review.AdviceChangesAsMeasured != true || review.AsMeasured() is not { } measured)
        {
            return null;
        }

        double specificity = measured.Test.Specificity.Mean;
        return $"The advice changes at the specificity measured in Great Britain, {specificity:0.##%} "
            + $"(Goodchild et al. 2015), where that probability is {Answer.Digits(measured.ByChance)}: {Of(measured)}";
    }

    private static string WhileAwaiting(ReactorReview review)
    {
        string chance = review.ChanceExplains
            ? "Chance can explain this."
            : "Chance does not explain this, so the herd may well be infected.";
        string ifConfirmed =
            review.IfConfirmed == FollowUp.GammaInParallel
                ? "use gamma-interferon beside the skin test"
                : "repeat the standard skin test";
        string ifUnconfirmed =
            review.IfUnconfirmed == FollowUp.Routine
                ? "no further test is indicated"
                : "test again, and take only animals that fail both skin and gamma tests";
        return $"{chance} It is not known whether any reactor is confirmed; give --confirmed once it is. "
            + $"If one is, {ifConfirmed}. If none is, {ifUnconfirmed}.";
    }
}
