using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Reports.Lists;

/// <summary>Puts one herd's status and its tests into words.</summary>
internal static class TestSentences
{
    /// <param name="herd">As a list has it.</param>
    /// <param name="list">Null where no list is being explained.</param>
    public static IEnumerable<string> Of(ListedHerd herd, PlanYear? list)
    {
        if (list is null)
        {
            return [];
        }

        if (herd.ClosesOn < list.FirstDay && herd.Windows.Count == 0)
        {
            return [$"It closed on {herd.ClosesOn:O}, so it is not on the list for {list.Year}."];
        }

        List<string?> sentences =
        [
            LastTest(herd),
            Status(herd),
            .. herd.Windows.Select(test => OnList(herd, test, list.Year)),
        ];
        if (herd.Windows.Count == 0 && !herd.IsExempt())
        {
            sentences.Add($"It is not due in {list.Year}.");
        }

        if (herd.NextUnlisted is { } next)
        {
            string which = herd.Windows.Count > 0 ? "Apart from this list, its next test" : "Its next test";
            sentences.Add($"{which} is due by {next.OwedBy():O}: {Describe(next)}.");
        }

        return sentences.OfType<string>();
    }

    private static string? LastTest(ListedHerd herd)
    {
        if (herd.IntervalMonths == 0)
        {
            return null;
        }

        if (herd.LastTest is not { } last)
        {
            return "It has no whole-herd test on record, so it takes a turn in the cycle with its parish.";
        }

        return $"Its last whole-herd test was on {last:O}."
            + (herd.CountedFrom is { } kept ? $" Its next is counted from {kept:O}." : "");
    }

    private static string? Status(ListedHerd herd)
    {
        if (herd.BreakdownSince is { } since)
        {
            string status = herd.Status is null ? "" : $", so its status is {ListRow.Spell(herd.Status)}";
            return $"It has had an open breakdown since {since:O}{status}.";
        }

        return herd.Status == HerdStatus.Suspended
            ? "It is suspended, because an overdue test has restricted it."
            : null;
    }

    private static string OnList(ListedHerd herd, TestWindow test, int year)
    {
        string published = test.KeptFrom is { } edition ? $", as published in edition {edition}" : "";
        bool canRestrict = test is { DoneOn: null, RestrictedFrom: not null } && herd.BreakdownSince is null;
        string restriction = canRestrict ? $" Without it, the herd is restricted from {test.RestrictedFrom:O}." : "";
        return $"On the list for {year}: "
            + $"{EditionReports.Spell(herd.StatusOf(test))}, from {test.Start:O} to {test.Due:O}; "
            + $"{Describe(test)}{published}.{restriction}";
    }

    private static string Describe(TestWindow test)
    {
        if (test.Cause is not { } cause)
        {
            return test.Grounds();
        }

        string animals = cause is { IsPartlyDone: true, Animals: { } left }
            ? $" ({Wording.Count(left, "animal")} still to test)"
            : "";
        return $"{cause.Purpose}{animals}, because {cause.Grounds()}"
            + (test.Timing == Timing.CatchUp ? $"; {test.Grounds()}" : "");
    }
}
