using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>What a coefficient and its standard error say, taking the estimate as normal.</summary>
public sealed record WaldTest(double Coefficient, double StandardError)
{
    /// <summary>About 1.96: the standard errors from an estimate to each of its 95% limits.</summary>
    private static readonly double ErrorsToLimit = Normal.InvCDF(0, 1, 0.975);

    /// <summary>Two-sided, against a coefficient of 0.</summary>
    public double PValue => 2 * Normal.CDF(0, 1, -Math.Abs(Coefficient / StandardError));

    /// <summary>The odds ratio and its 95% limits. Each is held finite, since JSON has no infinity.</summary>
    public Estimate OddsRatio => new(Odds(0), Odds(-ErrorsToLimit), Odds(ErrorsToLimit));

    private double Odds(double errors) => Math.Min(double.MaxValue, Math.Exp(Coefficient + (errors * StandardError)));
}
