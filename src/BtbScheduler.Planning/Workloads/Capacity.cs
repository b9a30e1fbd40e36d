namespace BtbScheduler.Planning.Workloads;

/// <summary>The most work that can be done in a month. A limit that is null is no limit.</summary>
/// <param name="Column">What says whose work a herd is: "area", or a column of the register. Null for the whole list.</param>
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

    public override string ToString() =>
        string.Join(
            ", ",
            new[]
            {
                Column is null ? "whole list" : $"{Column} {Team}",
                Month is null ? "each month"
                : Year is null ? $"month {Month}"
                : $"{Year}-{Month:00}",
                Tests is null ? null : $"{Tests} tests",
                Cattle is null ? null : $"{Cattle} cattle",
            }.OfType<string>()
        );
}

/// <summary>The work that a list gives one team in one month, beside its capacity. A null column is the whole list.</summary>
public sealed record MonthOfWork(
    string? Column,
    string? Team,
    int Month,
    int Tests,
    long Cattle,
    int? MostTests,
    int? MostCattle
)
{
    /// <summary>Null for the list's own year. A window may open in the year before, and a catch-up may close in the year after.</summary>
    public int? Year { get; init; }

    public int TestsOver => Math.Max(0, (Tests - MostTests) ?? 0);

    public long CattleOver => Math.Max(0, (Cattle - MostCattle) ?? 0);
}
