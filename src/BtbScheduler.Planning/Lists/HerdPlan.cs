using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Lists;

/// <summary>One herd while its list is being made.</summary>
internal sealed class HerdPlan(Assignment assignment, DateOnly asOf)
{
    public Assignment Assignment { get; } = assignment;

    public Herd Herd => Assignment.Herd;

    public int Months => Assignment.Interval.Months;

    public int? Animals { get; } = assignment.Herd.SizeAt(asOf);

    public DateOnly? LastTest { get; } = assignment.Herd.LastWholeHerdTest(asOf);

    public DateOnly? BreakdownSince { get; } = assignment.Herd.OpenBreakdown(asOf);

    /// <summary>Its cattle, for levelling. An empty or unknown herd still takes a visit.</summary>
    public int Weight => Math.Max(1, Animals ?? 0);

    /// <summary>The herds that are kept together. A register's parish names may recur in other counties.</summary>
    public string Neighbourhood => Herd.Holding.Parish is { } parish ? $"{Herd.Holding.County} {parish}" : Herd.Id.Text;

    /// <summary>For a herd with no test on record and a cycle of years: the year of its first test.</summary>
    public int? TurnYear { get; set; }

    /// <summary>For a herd with no test on record whose turn is in the plan year: its first due date, and the month for the work.</summary>
    public (DateOnly Due, int MonthsBefore)? Slot { get; set; }

    /// <summary>In order of date.</summary>
    public TestWindow[] Windows { get; set; } = [];
}
