using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules.FollowUps;

/// <summary>A rule file's <c>incidents</c>: what it takes to end one.</summary>
public sealed record IncidentRules
{
    public static IncidentRules Default { get; } = new();

    /// <summary>The clear herd tests that end an unconfirmed incident.</summary>
    public int ClearTests { get; init; } = 1;

    public int ClearTestsIfConfirmed { get; init; } = 2;

    /// <summary>
    /// A clear test counts only this long after the last positive, and after the clear test counted before it.
    /// </summary>
    public Delay From { get; init; } = Delay.Parse("60 days");

    /// <summary>The short-interval test is due this long after the same day.</summary>
    public Delay To { get; init; } = Delay.Parse("90 days");

    /// <summary>
    /// Cattle are traced if they left this long before the herd's last clear test, or later. A test can miss an
    /// infection that is only some weeks old.
    /// </summary>
    public Delay TraceBack { get; init; } = Delay.Parse("60 days");
}
