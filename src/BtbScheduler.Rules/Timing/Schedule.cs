namespace BtbScheduler.Rules.Timing;

/// <summary>When in the year a policy's tests may be done.</summary>
public sealed record Schedule
{
    public WindowLength Window { get; init; } = WindowLength.TwoMonths;

    public Season Season { get; init; } = Season.AllYear;

    /// <summary>The days after its due date from which an untested herd is restricted; null where the policy does not say.</summary>
    public int? RestrictedAfterDays { get; init; }
}
