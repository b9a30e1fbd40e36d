using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Risk;

namespace BtbScheduler.Application.Modelling;

/// <summary>Fits the yearly risk of a breakdown to the records.</summary>
internal static class FitRisk
{
    /// <param name="context">The store.</param>
    /// <param name="years">All the years, with the held-out ones.</param>
    /// <param name="terms">What the risk is fitted on.</param>
    /// <param name="cluster">The columns to cluster the errors by. If there are none, they are chosen.</param>
    /// <param name="holdOut">How many of the last years to score on, and not fit to.</param>
    public static RiskStudy Run(
        StoreContext context,
        YearRange years,
        RiskTerms terms,
        string[] cluster,
        int holdOut
    ) => RiskStudy.Make(context.PopulationIn(years), years, terms, cluster, holdOut, context.Warn);
}
