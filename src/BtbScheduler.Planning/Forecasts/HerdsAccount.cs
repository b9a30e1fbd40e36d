using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>What the herds' own probabilities say of the country on one day.</summary>
/// <remarks>
/// The national probability of freedom has a prior and a risk of introduction of its own, and sees the herds only
/// through their surveillance. So it can call a country free whose herds are expected to be infected.
/// </remarks>
/// <param name="Expected">The number of herds that are expected to be infected.</param>
/// <param name="BelowDesign">The probability that fewer than the design number are.</param>
/// <param name="DesignHerds">That number.</param>
internal sealed record HerdsAccount(double Expected, double BelowDesign, int DesignHerds)
{
    /// <param name="chances">Each herd's probability of infection.</param>
    /// <param name="designHerds">The design prevalence, as whole herds.</param>
    public static HerdsAccount Of(double[] chances, int designHerds) =>
        new(chances.Sum(), InfectedCount.ChanceOfFewerThan(designHerds, chances), designHerds);

    /// <summary>
    /// Whether the herds more likely than not reach the design number, and the national figure is rosier.
    /// </summary>
    public bool Contradicts(Estimate freedom) =>
        (BelowDesign < 0.5 || Expected >= DesignHerds) && freedom.Mean > BelowDesign;

    /// <summary>
    /// A year of the country's, with this account beside it, and its freedom withheld if contradicted.
    /// </summary>
    public NationalYear Check(NationalYear year)
    {
        bool isWithheld = Contradicts(year.Freedom);
        return year with
        {
            Freedom = isWithheld ? default : year.Freedom,
            IsFreedomWithheld = isWithheld,
            BelowDesign = BelowDesign,
        };
    }
}
