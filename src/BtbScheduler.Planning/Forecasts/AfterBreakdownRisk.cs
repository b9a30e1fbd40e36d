using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>
/// The probability that a herd is still infected after a breakdown, and where that figure comes from.
/// </summary>
/// <param name="Chance">The figure. Only an estimate has limits that differ from it.</param>
/// <param name="IsGiven">Whether the model states it.</param>
/// <param name="Cleared">
/// The confirmed incidents whose herds the records follow for long enough after they ended.
/// </param>
/// <param name="Recurred">How many of those were followed by another in that time.</param>
internal sealed record AfterBreakdownRisk(Estimate Chance, bool IsGiven, int Cleared, int Recurred)
{
    /// <summary>The time over which Conlan et al. 2012 count recurrence.</summary>
    public const int MonthsFollowed = 24;

    /// <summary>With fewer, the limits would take in most of the possible values.</summary>
    public const int FewestCleared = 30;

    public bool IsEstimated => !IsGiven && Cleared >= FewestCleared;

    /// <summary>
    /// The model's own figure, else the store's recurrences where there are enough, else the default.
    /// </summary>
    public static AfterBreakdownRisk Of(FreedomModel model, Population population, DateOnly asOf)
    {
        var asInModel = Estimate.Exactly(model.AfterBreakdown);
        if (model.StatesAfterBreakdown)
        {
            return new AfterBreakdownRisk(asInModel, IsGiven: true, Cleared: 0, Recurred: 0);
        }

        var records = new IncidentYears(population, asOf);
        bool[] recurrences = [];
        if (records.LastDay is { } lastDay)
        {
            recurrences = [.. population.Herds.SelectMany(herd => RecurrencesIn(herd, records, lastDay))];
        }

        int cleared = recurrences.Length;
        int recurred = recurrences.Count(hasRecurred => hasRecurred);
        Estimate chance = cleared >= FewestCleared ? ShareOf(recurred, cleared) : asInModel;
        return new AfterBreakdownRisk(chance, IsGiven: false, cleared, recurred);
    }

    // No count of clean follow-ups proves that a cleared herd is surely free, so none is taken as half of one.
    private static Estimate ShareOf(int recurred, int cleared) =>
        Proportion.Interval(recurred, cleared, confidence: 0.95, IntervalMethod.Wilson) with
        {
            Mean = Math.Max(0.5, recurred) / cleared,
        };

    /// <summary>For each of a herd's incidents that can be followed for the whole time, whether another came.</summary>
    /// <remarks>
    /// One that can be followed for only a part is left out even if another came, or the share would be high.
    /// </remarks>
    private static IEnumerable<bool> RecurrencesIn(Herd herd, IncidentYears records, DateOnly lastDay)
    {
        (DateOnly Start, DateOnly? End)[] incidents = ConfirmedIncidents(herd, records, lastDay);
        foreach ((DateOnly start, DateOnly? end) in incidents)
        {
            if (end is not { } cleared)
            {
                continue;
            }

            DateOnly until = cleared.AddMonths(MonthsFollowed);
            var years = new YearRange(cleared.Year, until.Year);
            bool isFollowed =
                until <= lastDay && !herd.ClosesBefore(until) && years.Each.All(year => records.Knows(herd, year));
            if (isFollowed)
            {
                yield return Array.Exists(incidents, next => next.Start > start && next.Start <= until);
            }
        }
    }

    /// <summary>A breakdown that only a herd year shows is taken to begin and end on that year's last day.</summary>
    private static (DateOnly Start, DateOnly? End)[] ConfirmedIncidents(
        Herd herd,
        IncidentYears records,
        DateOnly lastDay
    )
    {
        IReadOnlyList<Incident> dated = records.DatedOf(herd);
        List<(DateOnly Start, DateOnly? End)> incidents =
        [
            .. dated.Where(each => each.IsConfirmed).Select(each => (each.Start, each.End)),
        ];
        foreach (int year in herd.SuppliedYears.Where(year => year <= lastDay.Year))
        {
            bool isInDatedIncident = dated.Any(each => each.Start.Year <= year && year <= (each.End ?? lastDay).Year);
            if (herd.SuppliedBreakdowns(year) > 0 && !isInDatedIncident)
            {
                incidents.Add((YearRange.EndOf(year), YearRange.EndOf(year)));
            }
        }

        return [.. incidents];
    }
}
