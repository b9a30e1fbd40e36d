using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Owed;

/// <summary>What an officer should know before relying on any view of the tests owed.</summary>
internal static class ScheduleWarnings
{
    public static void Give(
        Population population,
        RuleSet rules,
        PlanYear plan,
        ListSettings settings,
        HerdPlan[] herds,
        Action<string> warn
    )
    {
        IEnumerable<(Herd, Incident)> open = herds
            .Where(herd => herd.OpenIncident is not null)
            .Select(herd => (herd.Herd, herd.OpenIncident!));
        IncidentWarnings.Give(population, open, plan.AsOf, warn);
        if (population.IncidentsKnownFrom is null)
        {
            warn(
                "no tests or incidents are loaded, so a herd that is shown as free may have an incident. Import them."
            );
        }

        foreach (PublishedWindows edition in settings.Editions())
        {
            if (edition.HasHerds && !WasMadeUnder(rules, edition.Heading))
            {
                WarnOfBorrowing(edition.Heading, plan, settings, warn);
            }
        }

        if (settings.Published is { } own && own.Heading.AsOf > plan.AsOf)
        {
            warn(
                $"edition {own.Heading.Number} is as of {own.Heading.AsOf:O}, later than this list. "
                    + "Give --as-of that day or after."
            );
        }
    }

    /// <summary>
    /// Whether an edition's rule set has the same name, and the same parameters set apart from its file.
    /// </summary>
    private static bool WasMadeUnder(RuleSet rules, EditionHeading edition)
    {
        if (edition.RuleSet != rules.Name)
        {
            return false;
        }

        return edition.Changes.OrderBy(change => change.Key).SequenceEqual(rules.Changes.OrderBy(change => change.Key));
    }

    private static void WarnOfBorrowing(
        EditionHeading edition,
        PlanYear plan,
        ListSettings settings,
        Action<string> warn
    )
    {
        if (edition.Year == plan.Year && !settings.KeepsWindows)
        {
            return;
        }

        string changes = string.Concat(edition.Changes.Select(change => $" --set {change.Key}={change.Value}"));
        string remedy = edition.Year == plan.Year ? " 'plan --fresh' works the year's dates out again." : "";
        warn(
            $"this borrows the windows of edition {edition.Number}, which was published for {edition.Year} "
                + $"under other rules: {edition.RuleSet}{changes}.{remedy}"
        );
    }
}
