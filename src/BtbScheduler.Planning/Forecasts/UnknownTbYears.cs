using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>Finds the past years in which the records would not show most herds' breakdowns.</summary>
internal static class UnknownTbYears
{
    public static int[] Find(Population population, int firstYear, DateOnly asOf, Action<string> warn)
    {
        var records = new IncidentYears(population, asOf);
        int[] unknown = [.. new YearRange(firstYear, asOf.Year).Each.Where(IsUnknown)];

        // Early years bear little on today, and the year under way may simply have had no test yet.
        int lastComplete = YearRange.LastCompleteAt(asOf);
        if (unknown.Contains(lastComplete))
        {
            warn(
                $"the records do not show which herds had TB in {YearRange.Describe(unknown)}. "
                    + "Those years do not raise "
                    + "p_free, but each herd's own figure assumes that none was found. Import the tests or incidents."
            );
        }

        return unknown;

        bool IsUnknown(int year)
        {
            Herd[] withCattle = [.. population.Herds.Where(herd => herd.In(year).HasCattle)];
            IReadOnlyList<Herd> atRisk = withCattle.Length > 0 ? withCattle : population.Herds;
            return 2 * atRisk.Count(herd => records.Knows(herd, year)) < atRisk.Count;
        }
    }
}
