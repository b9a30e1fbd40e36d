using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Epidemiology.Prevalence;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>The next step that van Dijk's reasoning supports. The law in force may ask for more.</summary>
public enum FollowUp
{
    /// <summary>There is no reason to think that the herd is infected.</summary>
    Routine,

    /// <summary>Chance explains the reactors, unless the laboratory confirms one.</summary>
    AwaitConfirmation,

    /// <summary>Too many for chance, and none confirmed: take only animals that fail both tests.</summary>
    GammaInSeries,

    /// <summary>Infected, at a prevalence where a less specific test would mostly take healthy cattle.</summary>
    RepeatSkinTest,

    /// <summary>So much infection that a more sensitive test is worth its false positives.</summary>
    GammaInParallel,
}

/// <summary>Whether a herd's reactors are real, and what to do about them.</summary>
/// <param name="Tested">At least 1.</param>
/// <param name="Reactors">Of those.</param>
/// <param name="Confirmed">By lesions or culture; null while that is not known.</param>
/// <param name="Test">The test that they reacted to.</param>
public sealed record ReactorReview(int Tested, int Reactors, int? Confirmed, DiagnosticTest Test)
{
    public const double Significance = 0.05;

    /// <summary>From about here, gamma-interferon leaves significantly fewer infected cattle than the skin test (its Table 2).</summary>
    public const double HighPrevalence = 0.2;

    public FalseAlarms FalseAlarms => new(Tested, Test.Specificity);

    /// <summary>The chance of so many reactors or more in a clean herd.</summary>
    public double ByChance => FalseAlarms.AtLeast(Reactors);

    public bool ChanceExplains => !(Confirmed > 0) && ByChance >= Significance;

    /// <summary>With exact 95% limits, at the test's mean accuracy. It is never below what has been confirmed.</summary>
    public Estimate Prevalence
    {
        get
        {
            Estimate found = new Misclassification(Test.Sensitivity.Mean, Test.Specificity.Mean).Correct(
                Proportion.Interval(Reactors, Tested, 0.95, IntervalMethod.Exact)
            );
            double known = (double)(Confirmed ?? 0) / Tested;
            return new Estimate(Math.Max(known, found.Mean), Math.Max(known, found.Low), Math.Max(known, found.High));
        }
    }

    public FollowUp FollowUp =>
        Confirmed > 0 ? (Prevalence.Mean >= HighPrevalence ? FollowUp.GammaInParallel : FollowUp.RepeatSkinTest)
        : Reactors == 0 ? FollowUp.Routine
        : !ChanceExplains ? FollowUp.GammaInSeries
        : Confirmed is null ? FollowUp.AwaitConfirmation
        : FollowUp.Routine;
}
