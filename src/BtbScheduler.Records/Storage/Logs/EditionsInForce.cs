using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Records.Storage.Logs;

/// <summary>Chooses the published editions that may hold a test that is still owed when a list is made.</summary>
internal static class EditionsInForce
{
    /// <summary>
    /// Takes one edition for each year. They run from the last year before the as-of date's that has an edition, to the
    /// year after the list's.
    /// </summary>
    /// <param name="published">Every edition's heading.</param>
    /// <param name="plan">The list's year and as-of date.</param>
    /// <param name="ruleSet">A year's latest edition of this rule set is taken, or else its latest of any.</param>
    public static EditionHeading[] Choose(IEnumerable<EditionHeading> published, PlanYear plan, string? ruleSet)
    {
        EditionHeading[] known = [.. published.Where(heading => IsKnownTo(plan, heading))];
        int? lastEarlierYear = known.Where(heading => heading.Year < plan.AsOf.Year).Max(heading => (int?)heading.Year);
        int firstYear = lastEarlierYear ?? plan.AsOf.Year;
        return
        [
            .. known
                .Where(heading => heading.Year >= firstYear)
                .GroupBy(heading => heading.Year)
                .Select(ofYear => ofYear.MaxBy(heading => (heading.RuleSet == ruleSet, heading.Number))!),
        ];
    }

    /// <summary>Whether a later year's edition has taken over the tests that an earlier one listed.</summary>
    public static bool Replaces(EditionHeading later, EditionHeading earlier, PlanYear plan, string? ruleSet)
    {
        if (later.Year <= earlier.Year || later.Year > plan.Year)
        {
            return false;
        }

        // A later year's edition holds all that was still owed when it was published.
        bool holdsWhatWasOwed = later.Incidents is not null && later.Number > earlier.Number;

        // Once a rule set has an edition of its own, it no longer borrows another's.
        bool endsBorrowing = later.RuleSet == ruleSet && earlier.RuleSet != ruleSet;
        return holdsWhatWasOwed || endsBorrowing;
    }

    private static bool IsKnownTo(PlanYear plan, EditionHeading heading) =>
        heading.Year <= plan.Year || (heading.Year == plan.Year + 1 && heading.AsOf <= plan.AsOf);
}
