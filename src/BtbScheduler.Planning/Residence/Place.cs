using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>
/// All that tracing needs to know of a holding, looked up once. There is one instance for each holding.
/// </summary>
internal sealed class Place(HoldingId id, HoldingKind kind, RiskMap risks)
{
    public HoldingId Id { get; } = id;

    public HoldingKind Kind { get; } = kind;

    public bool IsAbattoir => Kind == HoldingKind.Abattoir;

    /// <summary>Its number in the contact index, once that has been looked up.</summary>
    public int? ContactNumber { get; set; }

    /// <summary>Null where the place can be no animal's home.</summary>
    /// <remarks>External holdings have one too, so that adding one to the register needs no new tracing.</remarks>
    public HerdLedger? Ledger { get; } = kind is HoldingKind.Herd or HoldingKind.External ? new HerdLedger() : null;

    public bool CanBeHome => Ledger is not null;

    /// <summary>While this text stays the same, so does all that was traced through the place.</summary>
    public string Description => $"{DescribeRole()} {Id.Text}{Describe(RowsIfEverHigh)}{DescribeDoubt()}";

    /// <summary>
    /// Its risk. Only tracing needs it, so it is not looked up for ledgers that are read from the store.
    /// </summary>
    private RiskRating Rating => field ??= risks.RatingOf(Id);

    /// <summary>The rows of its rating, or none if no row is high-risk.</summary>
    private AreaRisk[] RowsIfEverHigh => field ??= Array.Exists(Rating.Rows, row => row.IsHigh) ? Rating.Rows : [];

    public static int Compare(Place? a, Place? b) => string.CompareOrdinal(a?.Id.Text, b?.Id.Text);

    public bool IsHighRisk(DateOnly day)
    {
        foreach (AreaRisk row in RowsIfEverHigh)
        {
            if (row.Covers(day))
            {
                return row.IsHigh;
            }
        }

        return false;
    }

    /// <summary>Whether the table of areas gives it a risk on a day, and one that is not in doubt.</summary>
    public bool IsRated(DateOnly day) => Rating.IsRatedOn(day);

    private static string Describe(AreaRisk[] rows) =>
        string.Concat(
            rows.Select(row => $" {(row.IsHigh ? "high" : "other")}:{row.From?.DayNumber}-{row.To?.DayNumber}")
        );

    private string DescribeRole()
    {
        if (IsAbattoir)
        {
            return "abattoir";
        }

        return CanBeHome ? "home" : "transit";
    }

    private string DescribeDoubt()
    {
        if (Rating.IsAlwaysRated)
        {
            return "";
        }

        return Rating.IsInDoubt ? " in doubt" : $" rated only{Describe(Rating.Rows)}";
    }
}
