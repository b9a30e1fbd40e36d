namespace BtbScheduler.Rules.Timing;

/// <summary>What a herd's next routine test is counted from.</summary>
public enum NextDue
{
    /// <summary>The day of its last herd test.</summary>
    LastTest,

    /// <summary>The due date that its last herd test met, if that test was within its window.</summary>
    SameWindow,
}

/// <summary>When in the year a policy's tests may be done.</summary>
public sealed record Schedule
{
    public WindowLength Window { get; init; } = WindowLength.TwoMonths;

    public Season Season { get; init; } = Season.AllYear;

    /// <summary>
    /// The days after its due date from which an untested herd is restricted; null where the policy does not say.
    /// </summary>
    public int? RestrictedAfterDays { get; init; }

    public NextDue NextDue { get; init; }

    /// <summary>A herd that has been without cattle for this long is restocked by its next arrival.</summary>
    public Delay RestockedAfter { get; init; } = Delay.Parse("6 months");

    /// <summary>
    /// The day on which the policy began to test for other herds' cattle and incidents. Earlier events of that kind
    /// call for no test. Null if every one on record does.
    /// </summary>
    public DateOnly? ContactTestsFrom { get; init; }
}
