using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Planning.Backtests;

/// <summary>The herds that could have had an incident in one year, and the incidents that they had.</summary>
internal sealed record ObservedYear(int Year, ObservedHerd[] Herds)
{
    /// <summary>Gives the years in which any herd counts, and warns of the herd years that are left out.</summary>
    /// <exception cref="BadInputException">None counts.</exception>
    public static ObservedYear[] Collect(Population population, YearRange years, Action<string> warn)
    {
        // What is learnt of an incident afterwards, such as its confirmation, is part of the outcome.
        var records = new IncidentYears(population, asOf: YearRange.EndOf(years.Last + 1));
        IReadOnlyList<Incident>[] dated = [.. population.Herds.Select(records.DatedOf)];
        List<ObservedYear> observed = [];
        List<(int Year, ObservedHerd Herd)> leftOut = [];
        foreach (int year in years.Each)
        {
            List<ObservedHerd> counted = [];
            foreach ((int index, Herd herd) in population.Herds.Index())
            {
                ObservedIncident[] incidents = IncidentsIn(herd, year, dated[index]);
                if (incidents.Length == 0 && !IsAtRisk(herd, year))
                {
                    continue;
                }

                // A year that shows only some incidents is left out whole, or its rate would rest on those alone.
                if (records.Knows(herd, year))
                {
                    counted.Add(new ObservedHerd(index, incidents));
                }
                else
                {
                    leftOut.Add((year, new ObservedHerd(index, incidents)));
                }
            }

            if (counted.Count > 0)
            {
                observed.Add(new ObservedYear(year, [.. counted]));
            }
        }

        if (observed.Count == 0)
        {
            throw new BadInputException(
                $"the records do not show which herds had incidents in {years}. Import the tests or incidents of "
                    + "those years, or herd_years with breakdowns, or choose other years."
            );
        }

        WarnOfLeftOut(leftOut, warn);
        RecordWarnings.OfUnregistered(population, warn);
        return [.. observed];
    }

    private static ObservedIncident[] IncidentsIn(Herd herd, int year, IReadOnlyList<Incident> dated) =>
        [
            .. dated
                .Where(each => IncidentYears.OnsetOf(each).Year == year)
                .Select(each => new ObservedIncident(herd, year, each)),
            .. Enumerable.Repeat(
                new ObservedIncident(herd, year, Dated: null),
                IncidentYears.UndatedIn(herd, year, dated)
            ),
        ];

    /// <summary>Whether the herd had cattle in the year or, where its size is unknown, is taken to have had.</summary>
    private static bool IsAtRisk(Herd herd, int year)
    {
        HerdYear figures = herd.In(year);
        bool wasTested = Array.Exists(herd.Tests, test => test.Date.Year == year && test.Animals != 0);
        if (figures.HasCattle || wasTested)
        {
            return true;
        }

        if (figures.Size == 0)
        {
            return herd.SizeAt(YearRange.EndOf(year)) > 0;
        }

        bool isOutsideItsLife = herd.Holding.StartDate?.Year > year || herd.Holding.EndDate?.Year < year;
        return !herd.AppearsAfter(year) && !isOutsideItsLife;
    }

    private static void WarnOfLeftOut(List<(int Year, ObservedHerd Herd)> leftOut, Action<string> warn)
    {
        if (leftOut.Count == 0)
        {
            return;
        }

        int incidents = leftOut.Sum(each => each.Herd.Incidents.Length);
        string withIncidents =
            incidents > 0 ? $", with the {Wording.Count(incidents, "incident")} on record in them" : "";
        string years = YearRange.Describe([.. leftOut.Select(each => each.Year).Distinct()]);
        warn(
            $"the backtest leaves out {Wording.Count(leftOut.Count, "herd year")} of {years}{withIncidents}, "
                + "because their tests or results are missing. Import them, or the incidents of those years."
        );
    }
}

/// <summary>One herd in one year.</summary>
/// <param name="Index">Its place among the population's herds.</param>
/// <param name="Incidents">Those that began in the year.</param>
internal readonly record struct ObservedHerd(int Index, ObservedIncident[] Incidents);

/// <summary>A real incident.</summary>
/// <param name="Herd">Where it was.</param>
/// <param name="Year">When it began.</param>
/// <param name="Dated">Null where only a count in herd years shows it.</param>
internal sealed record ObservedIncident(Herd Herd, int Year, Incident? Dated)
{
    /// <summary>The day on which it first showed; null if it has no date.</summary>
    public DateOnly? Onset => Dated is null ? null : IncidentYears.OnsetOf(Dated);

    /// <summary>Null where no test or lesion on record shows what found it.</summary>
    public FoundBy? FoundBy => Dated?.FoundBy is Incidents.FoundBy.Record ? null : Dated?.FoundBy;
}
