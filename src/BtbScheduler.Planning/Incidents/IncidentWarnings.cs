using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Incidents;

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
        if (population.UnknownTestTypes.Count > 0)
        {
            warn(
                $"tests of the unknown type {Wording.List(population.UnknownTestTypes, "and")} do not count as whole-herd tests, "
                    + "so they move no due date. Say what they cover in a file of test_types, as 'btb test-types' writes one."
            );
        }

        if (population.UntracedLesions.Count > 0)
        {
            warn(
                $"a lesion was found in {Wording.List(population.UntracedLesions, "and")}, whose herd the records do not show, "
                    + "so it opens no incident. Give the slaughter record its herd_id, or import the animal's movements."
            );
        }

        string[] old =
        [
            .. open.Where(each => each.Incident.CountsFrom.AddMonths(MonthsToDoubt) < asOf)
                .Select(each => each.Herd.Id.Text),
        ];
        if (old.Length > 0)
        {
            warn(
                $"an incident is still open in {Wording.Some(old)}, with no clear test that counts for over a year. If it has ended, "
                    + "import its short-interval tests, or a file of incidents with the columns herd_id, start_date, end_date and confirmed."
                    + Wording.RestIn(old, "btb incidents")
            );
        }

        string[] unread =
        [
            .. population
                .Herds.Where(herd => herd.TestsWithoutResult.Any(day => day <= asOf))
                .Select(herd => herd.Id.Text),
        ];
        if (unread.Length > 0)
        {
            warn(
                $"a test of {Wording.Some(unread)} has no result, so it may have begun an incident. "
                    + "Import it again with its reactors. 'btb review' lists each herd where that could matter."
            );
        }
    }
}
