using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.Owed;

/// <summary>Judges one published test beyond the routine by the records as they now stand.</summary>
internal static class PublishedOutcome
{
    /// <summary>
    /// The test that has met a published short-interval test or follow-up, and whether it is no longer owed without
    /// one.
    /// </summary>
    /// <param name="window">The published test.</param>
    /// <param name="history">The herd's records.</param>
    /// <param name="outcomes">What has become of each of its follow-ups.</param>
    public static (DateOnly? DoneOn, bool HasLapsed) Of(
        TestWindow window,
        TbHistory history,
        FollowUpOutcome[] outcomes
    )
    {
        TestCause cause = window.Cause!;
        if (cause.After is not null)
        {
            return OfFollowUp(window, history, Array.Find(outcomes, each => each.Is(cause.Purpose, cause.Origin)));
        }

        Incident? incident = history.Incidents.LastOrDefault(each => WasOpenOn(each, cause.Day));
        if (incident is null)
        {
            return (DoneOn: null, HasLapsed: true);
        }

        DateOnly? doneOn = incident.ShortIntervalTests.Where(day => day > cause.Day).Min(day => (DateOnly?)day);
        return (doneOn, HasLapsed: doneOn is null && incident.End is not null);
    }

    /// <param name="window">The published test.</param>
    /// <param name="history">The herd's records.</param>
    /// <param name="now">The same follow-up as the records now call for it; null if they do not.</param>
    private static (DateOnly? DoneOn, bool HasLapsed) OfFollowUp(
        TestWindow window,
        TbHistory history,
        FollowUpOutcome? now
    )
    {
        // Whether a test had enough animals hangs on what else the herd owed, and on which have died.
        TestCause cause = window.Cause!;
        if (now is { Animals: not null } && now.Trigger.Day == cause.Day)
        {
            return (now.MetBy?.Day, now.HasLapsed);
        }

        TestedCattle cattle = TestCause.CattleToTest(cause.After!, cause.Sources);
        CompletedTest? metBy = history
            .TestsThatMayMeet(cause.Day, window.OwedFrom(), cause.Covers, cattle)
            .FirstOrDefault();
        if (
            metBy is null
            && now is not null
            && now.Trigger.Day != cause.Day
            && (now.MetBy is not null || now.HasLapsed)
        )
        {
            // The event's date has been corrected, and by the right date nothing is owed.
            return (now.MetBy?.Day, now.HasLapsed);
        }

        return history.IsCancelledByIncident(cause.Day, metBy) ? (null, true) : (metBy?.Date, false);
    }

    private static bool WasOpenOn(Incident incident, DateOnly day) =>
        incident.FirstSign <= day && (incident.End is null || day <= incident.End);
}
