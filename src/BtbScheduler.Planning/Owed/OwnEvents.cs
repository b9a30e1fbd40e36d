using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>Finds the events in a herd's own records that follow-ups may come after.</summary>
internal static class OwnEvents
{
    public static IEnumerable<(string Name, Trigger Trigger)> Of(TbHistory history, RuleSet rules)
    {
        foreach (Incident incident in history.Incidents)
        {
            if (incident.End is { } end)
            {
                yield return (HerdEvents.IncidentEnded, new Trigger(end, incident.FirstSign));
            }
        }

        foreach (CompletedTest test in history.Tests)
        {
            if (test.Inconclusive > 0)
            {
                var trigger = new Trigger(test.Date, test.FirstDay) { Inconclusives = test.Inconclusive };
                yield return (HerdEvents.Inconclusive, trigger);
            }
        }

        if (rules.FollowUps.Any(followUp => followUp.After == HerdEvents.FirstCattle))
        {
            foreach (DateOnly day in Stocking.FirstCattle(history.Herd, history.AsOf, rules.Schedule.RestockedAfter))
            {
                yield return (HerdEvents.FirstCattle, new Trigger(day, Origin: day));
            }
        }
    }
}
