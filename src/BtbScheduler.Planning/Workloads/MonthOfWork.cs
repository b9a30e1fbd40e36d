namespace BtbScheduler.Planning.Workloads;

/// <summary>
/// The work that a list gives one team in one month, beside its capacity. A null column is the whole list.
/// </summary>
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
    /// <summary>
    /// Null for the list's own year. A window may open in the year before, and a catch-up may close in the year after.
    /// </summary>
    public int? Year { get; init; }

    public int TestsOver => MostTests is { } most ? Math.Max(0, Tests - most) : 0;

    public long CattleOver => MostCattle is { } most ? Math.Max(0, Cattle - most) : 0;
}
