using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Epidemiology.Prevalence;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>The next step that van Dijk's reasoning supports. The law in force may ask for more.</summary>
public enum FollowUp
{
    /// <summary>There is no reason to think that the herd is infected.</summary>
    Routine,

    /// <summary>It is not known whether any reactor is confirmed, and the next step depends on that.</summary>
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

    /// <summary>
    /// From about here, gamma-interferon leaves significantly fewer infected cattle than the skin test (van Dijk
    /// 2013, Table 2).
    /// </summary>
    public const double HighPrevalence = 0.2;

    /// <summary>The test's specificity as measured in the field, to check the advice by; null for none.</summary>
    public UncertainProbability? MeasuredSpecificity { get; init; }

    public FalseAlarms FalseAlarms => new(Tested, Test.Specificity);

    /// <summary>The chance of so many reactors or more in a clean herd.</summary>
    public double ByChance => FalseAlarms.AtLeast(Reactors);

    public bool ChanceExplains => !HasConfirmedReactor && ByChance >= Significance;

    /// <summary>The true prevalence with exact 95% limits, at the test's mean accuracy.</summary>
    /// <remarks>It is never below what has been confirmed.</remarks>
    public Estimate Prevalence
    {
        get
        {
            var misclassification = new Misclassification(Test.Sensitivity.Mean, Test.Specificity.Mean);
            Estimate apparent = Proportion.Interval(Reactors, Tested, 0.95, IntervalMethod.Exact);
            Estimate found = misclassification.Correct(apparent);
            double known = (double)(Confirmed ?? 0) / Tested;
            return new Estimate(Math.Max(known, found.Mean), Math.Max(known, found.Low), Math.Max(known, found.High));
        }
    }

    public FollowUp FollowUp
    {
        get
        {
            if (HasConfirmedReactor)
            {
                return Prevalence.Mean >= HighPrevalence ? FollowUp.GammaInParallel : FollowUp.RepeatSkinTest;
            }

            if (Reactors == 0)
            {
                return FollowUp.Routine;
            }

            if (Confirmed is null)
            {
                return FollowUp.AwaitConfirmation;
            }

            return ChanceExplains ? FollowUp.Routine : FollowUp.GammaInSeries;
        }
    }

    /// <summary>While confirmation is awaited, the next step if one reactor is confirmed. Otherwise null.</summary>
    public FollowUp? IfConfirmed => FollowUpOnceKnown(confirmed: 1);

    /// <summary>While confirmation is awaited, the next step if no reactor is confirmed. Otherwise null.</summary>
    public FollowUp? IfUnconfirmed => FollowUpOnceKnown(confirmed: 0);

    /// <summary>The same result, judged at the measured specificity; null if there is none.</summary>
    public ReactorReview? AsMeasured() =>
        MeasuredSpecificity is null ? null : this with { Test = Test with { Specificity = MeasuredSpecificity } };

    /// <summary>
    /// Whether the measured specificity gives another next step, now or once confirmation is known; null if there is
    /// no such specificity.
    /// </summary>
    public bool? AdviceChangesAsMeasured => AsMeasured() is { } measured ? measured.Advice != Advice : null;

    private (FollowUp, FollowUp?, FollowUp?) Advice => (FollowUp, IfConfirmed, IfUnconfirmed);

    private bool HasConfirmedReactor => Confirmed is > 0;

    private FollowUp? FollowUpOnceKnown(int confirmed) =>
        FollowUp == FollowUp.AwaitConfirmation ? (this with { Confirmed = confirmed }).FollowUp : null;
}
