using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>One test of a herd.</summary>
internal sealed record WindowView(
    DateOnly WindowStart,
    DateOnly DueDate,
    string Status,
    string Timing,
    string? TestId,
    string Purpose,
    string? Cause,
    DateOnly? RestrictedFrom
)
{
    public static WindowView Of(ListedHerd herd, TestWindow window, ListStatus status) =>
        new(
            window.Start,
            window.Due,
            HerdIndex.Spell(status),
            window.Grounds(),
            herd.Status is null ? null : window.IdFor(herd.HerdId),
            window.Purpose(),
            window.Cause?.Grounds(),
            window.DoneOn is null ? window.RestrictedFrom : null
        );
}

/// <summary>One herd of a list.</summary>
/// <remarks>The API gives this as it is, so its properties can only be added to.</remarks>
internal sealed record HerdRow(
    string HerdId,
    string? Area,
    int IntervalMonths,
    string Status,
    IReadOnlyList<WindowView> Windows,
    int? Animals,
    DateOnly? LastTest,
    double PFree,
    double? FalsePositiveChance,
    string Reasons,
    string? HerdStatus,
    WindowView? NextUnlisted
)
{
    public static HerdRow Of(HerdRecord record)
    {
        ListedHerd herd = record.Listed;
        return new HerdRow(
            herd.HerdId,
            herd.Area,
            herd.IntervalMonths,
            HerdIndex.Spell(herd.Standing()),
            [.. herd.Windows.Select(window => WindowView.Of(herd, window, herd.StatusOf(window)))],
            herd.Animals,
            herd.LastTest,
            record.FreeToday,
            herd.FalsePositiveChance,
            herd.Reasons,
            ListRow.Spell(herd.Status),
            herd.NextUnlisted is { } next ? WindowView.Of(herd, next, ListStatus.Later) : null
        );
    }
}
