using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Checks;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Editions;

/// <summary>The greatest thing that has happened to a herd between two lists.</summary>
public enum ChangeKind
{
    Joins,
    Leaves,
    Interval,
    Window,

    /// <summary>Its tests are the same, and its herd status is not.</summary>
    Status,
}

/// <summary>
/// A herd that two lists treat differently. It is null in a list that does not have it as an open herd.
/// </summary>
public sealed record HerdChange(string HerdId, ChangeKind Kind, ListedHerd? Before, ListedHerd? After, string Cause);

/// <summary>Finds who joins, leaves or changes between two lists, and what did it.</summary>
public static class ListChanges
{
    /// <returns>In order of herd.</returns>
    public static IReadOnlyList<HerdChange> Between(Edition before, Edition after)
    {
        HerdChange[] changes = [.. FindChanges(before, after)];
        Dictionary<string, string> causesInRules = CausesInRules(changes, before, after);
        return Array.ConvertAll(changes, change =>
            change with
            {
                Cause = causesInRules.GetValueOrDefault(change.HerdId) ?? CauseOf(change, after.Heading.Year),
            }
        );
    }

    /// <summary>The changes in order of herd, as yet without their causes.</summary>
    private static IEnumerable<HerdChange> FindChanges(Edition before, Edition after)
    {
        Dictionary<string, ListedHerd> herdsBefore = before.Herds.ToDictionary(herd => herd.HerdId);
        Dictionary<string, ListedHerd> herdsAfter = after.Herds.ToDictionary(herd => herd.HerdId);
        bool sameYear = before.Heading.Year == after.Heading.Year;
        foreach (string id in herdsBefore.Keys.Union(herdsAfter.Keys).Order(StringComparer.Ordinal))
        {
            ListedHerd? herdBefore = herdsBefore.GetValueOrDefault(id);
            ListedHerd? herdAfter = herdsAfter.GetValueOrDefault(id);
            if (KindOf(herdBefore, herdAfter, sameYear) is { } kind)
            {
                yield return new HerdChange(id, kind, herdBefore, herdAfter, Cause: "");
            }
        }
    }

    /// <summary>
    /// For each herd that the rules have given another interval, what differs between their two decisions.
    /// </summary>
    private static Dictionary<string, string> CausesInRules(HerdChange[] changes, Edition before, Edition after)
    {
        HerdChange[] byRules = Array.FindAll(changes, IsNewIntervalByRules);
        IReadOnlyList<Decision> decisionsBefore = before.Decide(byRules.Select(change => change.Before!));
        IReadOnlyList<Decision> decisionsAfter = after.Decide(byRules.Select(change => change.After!));
        Dictionary<string, string> causes = [];
        for (int index = 0; index < byRules.Length; index++)
        {
            causes.Add(byRules[index].HerdId, Contrast.Of(decisionsBefore[index], decisionsAfter[index]));
        }

        return causes;
    }

    private static bool IsNewIntervalByRules(HerdChange change) =>
        change.Before is { Override: null }
        && change.After is { Override: null }
        && change.Before.IntervalMonths != change.After.IntervalMonths;

    private static ChangeKind? KindOf(ListedHerd? before, ListedHerd? after, bool sameYear)
    {
        bool wasListed = before is { Windows.Count: > 0 };
        bool isListed = after is { Windows.Count: > 0 };
        if (wasListed != isListed)
        {
            return isListed ? ChangeKind.Joins : ChangeKind.Leaves;
        }

        if (before is null || after is null)
        {
            return null;
        }

        if (before.IntervalMonths != after.IntervalMonths)
        {
            return ChangeKind.Interval;
        }

        if (sameYear && !before.Windows.Select(Dates).SequenceEqual(after.Windows.Select(Dates)))
        {
            return ChangeKind.Window;
        }

        bool bothHaveStatus = before.Status is not null && after.Status is not null;
        return bothHaveStatus && before.Status != after.Status ? ChangeKind.Status : null;
    }

    private static (string, DateOnly, DateOnly) Dates(TestWindow window) =>
        (window.Purpose(), window.Start, window.Due);

    /// <summary>The first test beyond the routine that one list has for a herd, and the other lacks.</summary>
    private static TestWindow? FollowUpOnlyIn(ListedHerd herd, ListedHerd other) =>
        herd.Windows.FirstOrDefault(window => !window.IsRoutine && !other.Windows.Any(window.IsSameTest));

    /// <summary>The first difference in a herd's records or tests that can explain its change.</summary>
    private static string CauseOf(HerdChange change, int year)
    {
        if (change.Before is not { } before)
        {
            return "it is a new herd in the records";
        }

        if (change.After is not { } after)
        {
            return "it has closed, or is not a herd in the records";
        }

        if (after.Override is { } made && (made != before.Override || before.IntervalMonths != after.IntervalMonths))
        {
            return $"{made}";
        }

        if (before.Override != after.Override)
        {
            return $"override {before.Override!.Id} has ended; {after.Reasons}";
        }

        if (before.ClosesOn != after.ClosesOn)
        {
            return $"end_date {Show(before.ClosesOn)} -> {Show(after.ClosesOn)}";
        }

        if (FollowUpOnlyIn(after, before) is { } added)
        {
            return $"{added.Purpose()}: {added.Cause!.Grounds()}";
        }

        if (before.BreakdownSince != after.BreakdownSince)
        {
            return $"breakdown_since {Show(before.BreakdownSince)} -> {Show(after.BreakdownSince)}";
        }

        if (before.LastTest != after.LastTest)
        {
            return $"last_test {Show(before.LastTest)} -> {Show(after.LastTest)}";
        }

        if (FollowUpOnlyIn(before, after) is { } dropped)
        {
            return $"its {dropped.Purpose()} is not owed in {year}";
        }

        if (change.Kind == ChangeKind.Status)
        {
            return $"herd_status {before.Status} -> {after.Status}".ToLowerInvariant();
        }

        return CauseInDates(before, after, year);
    }

    /// <summary>Why a herd has a new window, or has lost its window, where nothing else about it has changed.</summary>
    private static string CauseInDates(ListedHerd before, ListedHerd after, int year)
    {
        TestWindow? moved = after.Windows.FirstOrDefault(window =>
            !before.Windows.Select(Dates).Contains(Dates(window))
        );
        if (moved is not null)
        {
            return moved.Grounds();
        }

        return after.LastTest is null
            ? $"its parish's turn is not in {year}"
            : $"it is not due in {year}, after its test of {after.LastTest:O}";
    }

    private static string Show(DateOnly? day) => day is null ? "none" : $"{day:O}";
}
