using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>
/// The days on which a forecast takes one herd to have been found infected, and to have been cleared.
/// </summary>
internal sealed class BreakdownDays(Herd herd, DateOnly asOf)
{
    private readonly Incident[] confirmed =
    [
        .. TbHistory.IncidentsOf(herd, asOf).Where(incident => incident.IsConfirmed),
    ];

    /// <summary>A period's last positive test, or the start of an incident that a lesion or a record shows.</summary>
    public DateOnly? LastFoundIn(ForecastPeriod period)
    {
        DateOnly? last = herd.LastBreakdownDay(period.Last) is { } day && period.Contains(day) ? day : null;
        foreach (Incident incident in confirmed)
        {
            // A supplied year beats the dated records.
            if (period.Contains(incident.Start) && herd.SuppliedBreakdowns(period.Year) != 0)
            {
                last = Days.Later(incident.Start, last);
            }
        }

        return last;
    }

    /// <summary>The day from which the herd starts again in a period; null if it carries on as it was.</summary>
    /// <param name="period">A past period.</param>
    /// <param name="risk">
    /// An estimate is of herds that have passed their clearing tests, so those tests must not lower it again.
    /// </param>
    public DateOnly? RestartIn(ForecastPeriod period, AfterBreakdownRisk risk)
    {
        DateOnly? last = LastFoundIn(period);
        if (!risk.IsEstimated)
        {
            return last;
        }

        foreach (Incident incident in confirmed)
        {
            if (incident.End is { } cleared && period.Contains(cleared))
            {
                last = Days.Later(cleared, last);
            }
        }

        return last;
    }
}
