namespace BtbScheduler.Planning.Holdings;

/// <summary>What the table of areas says of one holding.</summary>
/// <param name="Rows">The rows that may apply. The first that covers a day gives its risk.</param>
/// <param name="IsAlwaysRated">
/// Whether no day lacks a sure risk. It is true of every holding while no areas are loaded.
/// </param>
/// <param name="IsInDoubt">Whether a misspelt name or label may have kept a high risk from it.</param>
internal sealed record RiskRating(AreaRisk[] Rows, bool IsAlwaysRated, bool IsInDoubt)
{
    public static RiskRating NoAreas { get; } = new([], IsAlwaysRated: true, IsInDoubt: false);

    public bool IsRatedOn(DateOnly day) => IsAlwaysRated || (!IsInDoubt && Array.Exists(Rows, row => row.Covers(day)));
}
