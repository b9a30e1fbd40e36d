using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>What a coefficient and its standard error say, taking the estimate as normal or as t.</summary>
public sealed record WaldTest(double Coefficient, double StandardError)
{
    /// <summary>The share of estimates that lie below the upper of two 95% limits.</summary>
    private const double BelowUpperLimit = 0.975;

    /// <summary>
    /// Those of Student's t, for a standard error that is itself uncertain. If null, the estimate is taken as normal.
    /// </summary>
    public int? DegreesOfFreedom { get; init; }

    /// <summary>Two-sided, against a coefficient of 0.</summary>
    public double PValue => 2 * ChanceBelow(-Math.Abs(Coefficient / StandardError));

    /// <summary>The odds ratio and its 95% limits. Each is held finite, since JSON has no infinity.</summary>
    public Estimate OddsRatio => new(Odds(0), Odds(-ErrorsToLimit), Odds(ErrorsToLimit));

    /// <summary>The standard errors from an estimate to each of its 95% limits: 1.96, or more under t.</summary>
    private double ErrorsToLimit =>
        DegreesOfFreedom is { } degrees
            ? StudentT.InvCDF(0, 1, degrees, BelowUpperLimit)
            : Normal.InvCDF(0, 1, BelowUpperLimit);

    private double ChanceBelow(double errors) =>
        DegreesOfFreedom is { } degrees ? StudentT.CDF(0, 1, degrees, errors) : Normal.CDF(0, 1, errors);

    private double Odds(double errors) => Math.Min(double.MaxValue, Math.Exp(Coefficient + (errors * StandardError)));
}
