using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>The coming years under one list.</summary>
/// <param name="Result">Its effort is the mean of the years'.</param>
/// <param name="National">For each year, if nothing is found in it.</param>
public sealed record Outlook(RuleSetResult Result, IReadOnlyList<NationalYear> National)
{
    /// <summary>The mean of the years' system sensitivities.</summary>
    public double Sensitivity => National.Average(year => year.Sensitivity.Mean);

    /// <summary>At the end of the last year. It is 0 where it is withheld.</summary>
    public Estimate Freedom => National[^1].Freedom;

    /// <summary>Whether the herds' own probabilities contradict the national one at that time.</summary>
    public bool IsFreedomWithheld => National[^1].IsFreedomWithheld;
}
