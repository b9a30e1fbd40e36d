using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>What a coefficient and its standard error say, taking the estimate as normal.</summary>
public sealed record WaldTest(double Coefficient, double StandardError)
{
    private static readonly double Reach = Normal.InvCDF(0, 1, 0.975);

    /// <summary>Two-sided, against a coefficient of 0.</summary>
    public double PValue => 2 * Normal.CDF(0, 1, -Math.Abs(Coefficient / StandardError));

    /// <summary>With its 95% confidence interval. It is held finite, since JSON has no infinity.</summary>
    public Estimate OddsRatio => new(Odds(0), Odds(-Reach), Odds(Reach));

    private double Odds(double errors) => Math.Min(double.MaxValue, Math.Exp(Coefficient + (errors * StandardError)));
}
