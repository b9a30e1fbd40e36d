namespace BtbScheduler.Records.Rows;

/// <summary>A reason to leave a row out. Its name is stored, and is shown by the quality report.</summary>
internal sealed record RowFault(string Name, string Problem)
{
    public static RowFault Duplicate { get; } = new("duplicate", "a row repeats an earlier record");

    public static RowFault Unreadable { get; } =
        new("unreadable", "a cell cannot be read, or the row has too few or too many");

    public static RowFault DestroyedId { get; } = new("destroyed_id", "a spreadsheet has rounded or lost an id");

    public static RowFault MissingValue { get; } = new("missing_value", "an id or a date is empty");

    public static RowFault MoveToSelf { get; } = new("move_to_self", "an animal moves to the holding that it leaves");

    public static RowFault Impossible { get; } = new("impossible", "the values of a row contradict one another");

    public static RowFault Totals { get; } = new("totals", "a row holds totals");

    public static RowFault Cancelled { get; } = new("cancelled", "the source marks a row as cancelled");

    public static RowFault OtherSpecies { get; } = new("other_species", "a row is of another species than cattle");

    public static RowFault Unmatched { get; } = new("unmatched_correction", "a correction fits no record, or several");

    /// <summary>
    /// The fault of a row from store format 1, which kept each row's reason but not its kind of fault.
    /// </summary>
    public static RowFault Unclassified { get; } = new("unclassified", "an earlier version rejected a row");

    public static IReadOnlyList<RowFault> All { get; } =
    [
        Duplicate,
        Unreadable,
        DestroyedId,
        MissingValue,
        MoveToSelf,
        Impossible,
        Totals,
        Cancelled,
        Unmatched,
        OtherSpecies,
        Unclassified,
    ];

    public Rejection Because(string reason) => new(this, reason);
}
