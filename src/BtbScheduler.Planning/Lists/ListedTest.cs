using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Lists;

/// <summary>One test to be done, between two dates that are both inclusive.</summary>
/// <param name="Assignment">The herd, its interval and the reasons.</param>
/// <param name="WindowStart">The earliest day.</param>
/// <param name="DueDate">The latest day.</param>
/// <param name="OverdueSince">For a catch-up test, the due date that was missed.</param>
public sealed record ListedTest(
    Assignment Assignment,
    DateOnly WindowStart,
    DateOnly DueDate,
    DateOnly? OverdueSince = null
)
{
    public bool IsCatchUp => OverdueSince is not null;

    /// <summary>"routine", "short_interval", or a follow-up's name.</summary>
    public string Purpose { get; init; } = Purposes.Routine;
}
