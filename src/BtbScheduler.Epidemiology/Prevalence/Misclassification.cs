namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>The numbers of infected and of clean animals on which a test's accuracy was measured.</summary>
public sealed record Validation(long Infected, long Clean);

/// <summary>Turns apparent prevalence into true prevalence, after Rogan and Gladen.</summary>
public sealed class Misclassification
{
    /// <summary>A difference this small comes only from rounding.</summary>
    private const double RoundingError = 1e-12;

    private readonly double sensitivity;
    private readonly double specificity;

    public Misclassification(double sensitivity, double specificity)
    {
        if (!IsInformative(new Probability(sensitivity), new Probability(specificity)))
        {
            throw new ArgumentException("Sensitivity and specificity must add up to more than 1.");
        }

        this.sensitivity = sensitivity;
        this.specificity = specificity;
    }

    private double YoudenIndex => sensitivity - (1 - specificity);

    /// <summary>Whether the test is better than a coin. 0.7 and 0.3 are not, however they round.</summary>
    public static bool IsInformative(double sensitivity, double specificity) =>
        sensitivity + specificity > 1 + RoundingError;

    /// <summary>The true prevalence, held within 0 and 1; <see cref="Doubt"/> says when that was needed.</summary>
    public double Correct(double apparent) => Math.Clamp(Unbounded(apparent), 0, 1);

    public Estimate Correct(Estimate apparent) =>
        new(Correct(apparent.Mean), Correct(apparent.Low), Correct(apparent.High));

    /// <summary>
    /// The normal interval of Carroll et al. 2017, Box 1, which allows for the error of a validation study.
    /// </summary>
    public Estimate Correct(double apparent, long tested, Validation validation, double confidence) =>
        Proportion.Around(Unbounded(apparent), StandardError(apparent, tested, validation), confidence);

    /// <summary>Box 1's equation 4 or, with no validation study, its equation 5.</summary>
    public double StandardError(double apparent, long tested, Validation? validation)
    {
        double real = Correct(apparent);
        double fromSample = apparent * (1 - apparent) / tested;
        double fromValidation = 0;
        if (validation is not null)
        {
            double fromSensitivity = sensitivity * (1 - sensitivity) / validation.Infected * real * real;
            double fromSpecificity = specificity * (1 - specificity) / validation.Clean * (1 - real) * (1 - real);
            fromValidation = fromSensitivity + fromSpecificity;
        }

        return Math.Sqrt(fromSample + fromValidation) / YoudenIndex;
    }

    /// <summary>A warning, if no true prevalence could give this apparent one.</summary>
    public string? Doubt(double apparent)
    {
        double real = Unbounded(apparent);
        if (real < -RoundingError)
        {
            return $"an apparent prevalence of {apparent:0.######%} is below the {1 - specificity:0.######%} that "
                + "false positives alone would give, so the true prevalence is shown as 0. "
                + "The specificity is probably higher than stated.";
        }

        if (real > 1 + RoundingError)
        {
            return $"an apparent prevalence of {apparent:0.######%} is above the sensitivity of "
                + $"{sensitivity:0.######%}, so the true prevalence is shown as 100%. "
                + "The sensitivity is probably higher than stated.";
        }

        return null;
    }

    private double Unbounded(double apparent) => (apparent - (1 - specificity)) / YoudenIndex;
}
