using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;

namespace BtbScheduler.Planning.TbStatus;

/// <summary>What an officer should know of the test records before relying on any herd's status.</summary>
internal static class IncidentWarnings
{
    /// <summary>An incident with no test for so long has more likely ended in records that the store lacks.</summary>
    private const int MonthsToDoubt = 12;

    public static void Give(
        Population population,
        IEnumerable<(Herd Herd, Incident Incident)> open,
        DateOnly asOf,
        Action<string> warn
    )
    {
        OfUnknownTestTypes(population.UnknownTestTypes, warn);
        OfUntracedLesions(population.UntracedLesions, warn);
        OfOldIncidents(open, asOf, warn);
        OfMissingResults(population, asOf, warn);
    }

    private static void OfUnknownTestTypes(IReadOnlyList<string> types, Action<string> warn)
    {
        if (types.Count > 0)
        {
            warn(
                $"tests of the unknown type {Wording.List(types, "and")} do not count as whole-herd tests, "
                    + "so they move no due date. "
                    + "Say what they cover in a file of test_types, as 'btb test-types' writes one."
            );
        }
    }

    private static void OfUntracedLesions(IReadOnlyList<string> animals, Action<string> warn)
    {
        if (animals.Count > 0)
        {
            warn(
                $"a lesion was found in {Wording.List(animals, "and")}, whose herd the records do not show, "
                    + "so it opens no incident. "
                    + "Give the slaughter record its herd_id, or import the animal's movements."
            );
        }
    }

    private static void OfOldIncidents(
        IEnumerable<(Herd Herd, Incident Incident)> open,
        DateOnly asOf,
        Action<string> warn
    )
    {
        string[] herds =
        [
            .. open.Where(each => each.Incident.CountsFrom.AddMonths(MonthsToDoubt) < asOf)
                .Select(each => each.Herd.Id.Text),
        ];
        if (herds.Length > 0)
        {
            warn(
                $"an incident is still open in {Wording.Some(herds)}, with no clear test that counts for over a year. "
                    + "If it has ended, import its short-interval tests, "
                    + "or a file of incidents with the columns herd_id, start_date, end_date and confirmed."
                    + Wording.RestIn(herds, "btb incidents")
            );
        }
    }

    private static void OfMissingResults(Population population, DateOnly asOf, Action<string> warn)
    {
        string[] herds =
        [
            .. population
                .Herds.Where(herd => herd.TestsWithoutResult.Any(day => day <= asOf))
                .Select(herd => herd.Id.Text),
        ];
        if (herds.Length > 0)
        {
            warn(
                $"a test of {Wording.Some(herds)} has no result, so it may have begun an incident. "
                    + "Import it again with its reactors. 'btb review' lists each herd where that could matter."
            );
        }
    }
}
