namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>The numbers of infected and of clean animals on which a test's accuracy was measured.</summary>
public sealed record Validation(long Infected, long Clean);

/// <summary>Turns apparent prevalence into true prevalence, after Rogan and Gladen.</summary>
public sealed class Misclassification
{
    private readonly double sensitivity,
        specificity;

    public Misclassification(double sensitivity, double specificity) =>
        (this.sensitivity, this.specificity) = IsInformative(new Probability(sensitivity), new Probability(specificity))
            ? (sensitivity, specificity)
            : throw new ArgumentException("Sensitivity and specificity must add up to more than 1.");

    private double Youden => sensitivity - (1 - specificity);

    /// <summary>Whether the test is better than a coin. 0.7 and 0.3 are not, however they round.</summary>
    public static bool IsInformative(double sensitivity, double specificity) => sensitivity + specificity > 1 + 1e-12;

    /// <summary>Held within 0 and 1; <see cref="Doubt"/> says when that was needed.</summary>
    public double Correct(double apparent) => Math.Clamp(Unbounded(apparent), 0, 1);

    public Estimate Correct(Estimate apparent) =>
        new(Correct(apparent.Mean), Correct(apparent.Low), Correct(apparent.High));

    /// <summary>The normal interval of Carroll et al. 2017, Box 1, which allows for the error of a validation study.</summary>
    public Estimate Correct(double apparent, long tested, Validation validation, double confidence) =>
        Proportion.Around(Unbounded(apparent), StandardError(apparent, tested, validation), confidence);

    /// <summary>Box 1's equation 4 or, with no validation study, its equation 5.</summary>
    public double StandardError(double apparent, long tested, Validation? validation)
    {
        double real = Correct(apparent);
        double added = validation is null
            ? 0
            : (sensitivity * (1 - sensitivity) / validation.Infected * real * real)
                + (specificity * (1 - specificity) / validation.Clean * (1 - real) * (1 - real));
        return Math.Sqrt((apparent * (1 - apparent) / tested) + added) / Youden;
    }

    /// <summary>A warning, if no true prevalence could give this apparent one.</summary>
    public string? Doubt(double apparent) =>
        Unbounded(apparent) switch
        {
            < -1e-12 =>
                $"an apparent prevalence of {apparent:0.######%} is below the {1 - specificity:0.######%} that false positives alone "
                    + "would give, so the true prevalence is shown as 0. The specificity is probably higher than stated.",
            > 1 + 1e-12 =>
                $"an apparent prevalence of {apparent:0.######%} is above the sensitivity of {sensitivity:0.######%}, so the true "
                    + "prevalence is shown as 100%. The sensitivity is probably higher than stated.",
            _ => null,
        };

    private double Unbounded(double apparent) => (apparent - (1 - specificity)) / Youden;
}
