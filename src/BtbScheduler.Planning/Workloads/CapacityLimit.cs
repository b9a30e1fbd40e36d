namespace BtbScheduler.Planning.Workloads;

/// <summary>The most work that can be done in a month. A limit that is null is no limit.</summary>
/// <param name="Column">
/// What says whose work a herd is: "area", or a column of the register. Null for the whole list.
/// </param>
/// <param name="Team">That column's value; <see cref="EveryTeam"/> for each value that has no limit of its own.</param>
/// <param name="Tests">Herd tests.</param>
/// <param name="Cattle">The animals in them.</param>
public sealed record CapacityLimit(string? Column, string? Team, int? Tests, int? Cattle)
{
    public const string EveryTeam = "*";

    /// <summary>From 1 to 12; null for each month that has no limit of its own.</summary>
    public int? Month { get; init; }

    /// <summary>Null for every year.</summary>
    public int? Year { get; init; }

    public override string ToString()
    {
        List<string> parts = [Column is null ? "whole list" : $"{Column} {Team}", DescribeMonth()];
        if (Tests is not null)
        {
            parts.Add($"{Tests} tests");
        }

        if (Cattle is not null)
        {
            parts.Add($"{Cattle} cattle");
        }

        return string.Join(", ", parts);
    }

    private string DescribeMonth()
    {
        if (Month is null)
        {
            return "each month";
        }

        return Year is null ? $"month {Month}" : $"{Year}-{Month:00}";
    }
}
