using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>What is common to every herd's <see cref="HerdTimeline"/>.</summary>
/// <param name="Periods">The steps of the forecast, past and to come.</param>
/// <param name="Plan">The year of the list, and its as-of date.</param>
/// <param name="LookBack">The years that the coming ones are taken to be like.</param>
/// <param name="Eligible">Which animals a herd test covers.</param>
/// <param name="Introduction">Gives a herd's yearly probability of becoming infected.</param>
/// <param name="AfterBreakdown">The probability that a herd is still infected after a breakdown.</param>
/// <param name="Windows">Makes the windows of the list, and then those of the baseline's list.</param>
internal sealed record ForecastContext(
    ForecastPeriod[] Periods,
    PlanYear Plan,
    YearRange LookBack,
    Eligible Eligible,
    Func<Herd, HerdYear, Probability> Introduction,
    AfterBreakdownRisk AfterBreakdown,
    WindowMaker[] Windows
);
