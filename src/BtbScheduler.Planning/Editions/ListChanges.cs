using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Checks;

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

/// <summary>A herd that two lists treat differently. It is null in a list that does not have it as an open herd.</summary>
public sealed record HerdChange(string HerdId, ChangeKind Kind, ListedHerd? Before, ListedHerd? After, string Cause);

/// <summary>Finds who joins, leaves or changes between two lists, and what did it.</summary>
public static class ListChanges
{
    /// <returns>In order of herd.</returns>
    public static IReadOnlyList<HerdChange> Between(Edition before, Edition after)
    {
        Dictionary<string, ListedHerd> old = before.Herds.ToDictionary(herd => herd.HerdId);
        Dictionary<string, ListedHerd> now = after.Herds.ToDictionary(herd => herd.HerdId);
        bool sameYear = before.Heading.Year == after.Heading.Year;
        HerdChange[] changes =
        [
            .. from id in old.Keys.Union(now.Keys).Order(StringComparer.Ordinal)
            let pair = (Before: old.GetValueOrDefault(id), After: now.GetValueOrDefault(id))
            let kind = KindOf(pair.Before, pair.After, sameYear)
            where kind is not null
            select new HerdChange(id, kind.Value, pair.Before, pair.After, Cause: ""),
        ];
        HerdChange[] byRules = Array.FindAll(changes, change =>
            change is { Before: { Override: null } a, After: { Override: null } b }
            && a.IntervalMonths != b.IntervalMonths
        );
        Dictionary<string, string> causes = byRules
            .Zip(
                before.Decide(byRules.Select(change => change.Before!)),
                after.Decide(byRules.Select(change => change.After!))
            )
            .ToDictionary(each => each.First.HerdId, each => Contrast.Of(each.Second, each.Third));
        return Array.ConvertAll(changes, change =>
            change with
            {
                Cause = causes.GetValueOrDefault(change.HerdId) ?? CauseOf(change, after.Heading),
            }
        );
    }

    private static ChangeKind? KindOf(ListedHerd? before, ListedHerd? after, bool sameYear) =>
        (before?.Windows ?? [], after?.Windows ?? []) switch
        {
            ([], [_, ..]) => ChangeKind.Joins,
            ([_, ..], []) => ChangeKind.Leaves,
            _ when before is not null && after is not null && before.IntervalMonths != after.IntervalMonths =>
                ChangeKind.Interval,
            var (old, now) when sameYear && !old.Select(Dates).SequenceEqual(now.Select(Dates)) => ChangeKind.Window,
            _ when before?.Status is { } was && after?.Status is { } status && was != status => ChangeKind.Status,
            _ => null,
        };

    private static (string, DateOnly, DateOnly) Dates(TestWindow window) =>
        (window.Purpose(), window.Start, window.Due);

    /// <summary>The first test beyond the routine that one list has for a herd, and the other lacks.</summary>
    private static TestWindow? FollowUpOnlyIn(ListedHerd herd, ListedHerd other) =>
        herd.Windows.FirstOrDefault(window => !window.IsRoutine && !other.Windows.Any(window.IsSameTest));

    private static string CauseOf(HerdChange change, EditionHeading heading) =>
        (change.Before, change.After) switch
        {
            (null, _) => "it is a new herd in the records",
            (_, null) => "it has closed, or is not a herd in the records",
            var (before, after)
                when after.Override is { } made
                    && (made != before.Override || before.IntervalMonths != after.IntervalMonths) => $"{made}",
            var (before, after) when before.Override != after.Override =>
                $"override {before.Override!.Id} has ended; {after.Reasons}",
            var (before, after) when before.ClosesOn != after.ClosesOn =>
                $"end_date {Show(before.ClosesOn)} -> {Show(after.ClosesOn)}",
            var (before, after) when FollowUpOnlyIn(after, before) is { } test =>
                $"{test.Purpose()}: {test.Cause!.Grounds()}",
            var (before, after) when before.BreakdownSince != after.BreakdownSince =>
                $"breakdown_since {Show(before.BreakdownSince)} -> {Show(after.BreakdownSince)}",
            var (before, after) when before.LastTest != after.LastTest =>
                $"last_test {Show(before.LastTest)} -> {Show(after.LastTest)}",
            var (before, after) when FollowUpOnlyIn(before, after) is { } test =>
                $"its {test.Purpose()} is not owed in {heading.Year}",
            var (before, after) when change.Kind == ChangeKind.Status =>
                $"herd_status {before.Status} -> {after.Status}".ToLowerInvariant(),
            var (before, after) => after.Windows.FirstOrDefault(window =>
                !before.Windows.Select(Dates).Contains(Dates(window))
            )
                is { } moved
                ? moved.Grounds()
            : after.LastTest is null ? $"its parish's turn is not in {heading.Year}"
            : $"it is not due in {heading.Year}, after its test of {after.LastTest:O}",
        };

    private static string Show(DateOnly? day) => day is null ? "none" : $"{day:O}";
}
