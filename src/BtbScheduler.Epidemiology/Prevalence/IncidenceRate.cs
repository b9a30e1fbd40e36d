using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>Events for each year at risk, such as incidents for each herd year.</summary>
public static class IncidenceRate
{
    private const double Tail = 0.025;

    /// <summary>The rate with its 95% limits, which allow for events that recur in the same herds.</summary>
    /// <remarks>
    /// The limits are Jeffreys's for a Poisson count. Where herds differ more than chance would make them, the count
    /// is taken to be worth that much less. With no event, the upper limit is the exact one.
    /// </remarks>
    /// <param name="herds">Each herd's events and years. At least one has a year.</param>
    public static Estimate Of(IReadOnlyCollection<(int Events, int Years)> herds)
    {
        double events = herds.Sum(herd => (double)herd.Events);
        double years = herds.Sum(herd => (double)herd.Years);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(years, nameof(herds));
        if (events == 0)
        {
            return new Estimate(0, 0, -Math.Log(Tail) / years);
        }

        double rate = events / years;
        double variance = herds.Sum(herd => Math.Pow(herd.Events - (rate * herd.Years), 2));
        double designEffect = Math.Max(1, variance / events);
        double shape = (events / designEffect) + 0.5;
        double effectiveYears = years / designEffect;
        return new Estimate(
            rate,
            Gamma.InvCDF(shape, effectiveYears, Tail),
            Gamma.InvCDF(shape, effectiveYears, 1 - Tail)
        );
    }

    /// <summary>Whether a count is lower than a Poisson count of some mean would be, 39 times in 40.</summary>
    public static bool IsSurelyBelow(int count, double expected) => expected > 0 && Poisson.CDF(expected, count) < Tail;
}
