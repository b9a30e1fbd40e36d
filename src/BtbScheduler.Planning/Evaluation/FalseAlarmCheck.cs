using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>
/// Sets the false alarms that a model expects of the tests on record against those that there can have been.
/// </summary>
internal static class FalseAlarmCheck
{
    /// <summary>Warns if the model expects more, by more than chance explains.</summary>
    public static void Run(Population population, YearRange years, ComparisonSettings settings, Action<string> warn)
    {
        if (!settings.ChecksFalseAlarms)
        {
            return;
        }

        DiagnosticTest test = settings.Model.Freedom.HerdTest;
        DateOnly asOf = YearRange.EndOf(years.Last);
        Dictionary<int, int> testsBySize = [];
        int unconfirmed = 0;
        foreach (Herd herd in population.Herds)
        {
            IReadOnlyList<Incident> incidents = TbHistory.IncidentsOf(herd, asOf);
            unconfirmed += incidents.Count(each => years.Contains(each.Start.Year) && CouldBeFalseAlarm(herd, each));
            foreach (CompletedTest done in herd.AllTests.Where(each => years.Contains(each.Date.Year)))
            {
                if (CouldRaiseAlarm(done, incidents) && AnimalsIn(done, herd) is int size and > 0)
                {
                    testsBySize[size] = testsBySize.GetValueOrDefault(size) + 1;
                }
            }
        }

        double expected = testsBySize.Sum(size => size.Value * test.FalsePositiveChance(size.Key));
        if (IncidenceRate.IsSurelyBelow(unconfirmed, expected))
        {
            string seen = unconfirmed == 0 ? "no incident" : $"only {Wording.Count(unconfirmed, "incident")}";
            warn(
                $"the model expects {expected:N0} false alarms from the "
                    + $"{Wording.Count(testsBySize.Values.Sum(), "herd test")} of {years}, "
                    + $"but the store has {seen} that could be one. "
                    + "So false_positives, and the cost of them, may be too high. "
                    + "Set a higher specificity under herd_test in a model file, or import the unconfirmed reactors."
            );
        }
    }

    /// <summary>A test with no result shows nothing, and a reactor during an incident is no new alarm.</summary>
    private static bool CouldRaiseAlarm(CompletedTest test, IReadOnlyList<Incident> incidents) =>
        test.CoversHerd
        && test.Parts.Any(part => part.HasResult)
        && !incidents.Any(each => each.Start < test.FirstDay && test.FirstDay <= (each.End ?? DateOnly.MaxValue));

    private static int? AnimalsIn(CompletedTest test, Herd herd) =>
        test.Animals is { } animals ? (int)Math.Min(int.MaxValue, animals) : herd.SizeAt(test.Date);

    /// <summary>
    /// Lists treat an incident as confirmed where the records do not say. Here that is simply unknown.
    /// </summary>
    private static bool CouldBeFalseAlarm(Herd herd, Incident incident)
    {
        if (!incident.IsConfirmed)
        {
            return true;
        }

        var days = new DateRange(IncidentYears.OnsetOf(incident), incident.End ?? DateOnly.MaxValue);
        bool isProven =
            incident.FoundBy == FoundBy.Slaughter
            || Array.Exists(herd.Tests, test => test.Confirmed > 0 && days.Contains(test.Date))
            || Array.Exists(herd.RecordedIncidents, record => record.Confirmed == true && days.Contains(record.Start));
        return !isProven;
    }
}
