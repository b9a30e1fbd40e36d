using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Risk;

namespace BtbScheduler.Application.Modelling;

/// <summary>Fits the yearly risk of a breakdown to the records.</summary>
internal static class FitRisk
{
    public static RiskFit Run(StoreContext context, YearRange years, RiskTerms terms) =>
        new(context.PopulationIn(years), years, terms, context.Warn);
}
