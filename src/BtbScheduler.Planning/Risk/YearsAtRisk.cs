using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Planning.Risk;

/// <summary>The herd years that a fit can learn from, each with its outcome in <c>Breakdowns</c>.</summary>
internal sealed class YearsAtRisk(Population population, YearRange years)
{
    private readonly IncidentYears records = new(population, asOf: YearRange.EndOf(years.Last));

    /// <summary>
    /// A herd's years with a known size and outcome. Those before it began or after it emptied are not years at risk,
    /// unless the user gave them as such.
    /// </summary>
    public IEnumerable<HerdYear> Of(Herd herd)
    {
        Incident[] unseenByTests =
        [
            .. records.DatedOf(herd).Where(each => each.IsConfirmed && !HasBreakdown(herd, each)),
        ];
        return herd.In(years)
            .Select(year => WithIncidents(herd, year, unseenByTests))
            .Where(year =>
                year is { Size: not null, Breakdowns: not null }
                && (year.HasCattle || year.Breakdowns > 0 || herd.IsSupplied(year.Year))
            );
    }

    /// <summary>Whether a positive test already shows the incident.</summary>
    private static bool HasBreakdown(Herd herd, Incident incident)
    {
        DateOnly onset = IncidentYears.OnsetOf(incident);
        DateOnly last = incident.End ?? onset.AddYears(1);
        return Array.Exists(herd.Breakdowns, breakdown => onset <= breakdown.Start && breakdown.Start <= last);
    }

    /// <summary>Adds the incidents that only a lesion or a record shows. A supplied count stands as it is.</summary>
    private HerdYear WithIncidents(Herd herd, HerdYear year, Incident[] incidents)
    {
        int? known = year.Breakdowns ?? (records.IsListed(year.Year) ? 0 : null);
        if (known is null || herd.SuppliedBreakdowns(year.Year) is not null)
        {
            return year;
        }

        int all = known.Value + incidents.Count(incident => IncidentYears.OnsetOf(incident).Year == year.Year);
        return all == year.Breakdowns ? year : year with { Breakdowns = all };
    }
}
