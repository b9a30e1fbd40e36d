using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The column that says whether a row adds, amends or cancels a record.</summary>
internal sealed class CorrectionColumn
{
    public const string Name = "correction";

    /// <summary>Daily extracts of APHA and of the Cattle Tracing System mark a deleted row with a D under these.</summary>
    private static readonly string[] HeadingsOfChanges = ["change_type", "lid_aud_type", "loc_aud_type"];

    private static readonly string[] HeadingsOfLists = [Name, .. HeadingsOfChanges];
    private static readonly string[] HeadingsOfEvents =
    [
        Name,
        "action",
        "record_status",
        "status",
        "cancelled",
        .. HeadingsOfChanges,
    ];

    private static readonly string[] NotYetDone =
    [
        "booked",
        "planned",
        "scheduled",
        "arranged",
        "allocated",
        "due",
        "overdue",
        "postponed",
        "abandoned",
        "not done",
    ];

    private readonly Header header;
    private readonly string heading;

    private CorrectionColumn(Header header, string heading)
    {
        this.header = header;
        this.heading = heading;
        Column = Array.IndexOf(header.Columns, heading);
    }

    public int Column { get; }

    /// <summary>In a list, a status is a fact like any other: it must not take a herd off the register.</summary>
    public static CorrectionColumn? In(Header header, RecordKind kind) =>
        Array.Find(kind.IsList ? HeadingsOfLists : HeadingsOfEvents, header.Columns.Contains) is { } heading
            ? new CorrectionColumn(header, heading)
            : null;

    /// <summary>Sets the row's correction, unless the cell is empty.</summary>
    public Rejection? Read(RowReader cells, Row row)
    {
        string text = cells[Column].ToString();
        text = header.Map?.CodesOf(heading)?.GetValueOrDefault(text) ?? text;
        if (
            row.Kind == RecordKind.Tests
            && heading != Name
            && NotYetDone.Contains(text, StringComparer.OrdinalIgnoreCase)
        )
        {
            return RowFault.Cancelled.Because(
                $"{heading} is {Wording.Quote(text)}, so the test was not done. Import it once it has been"
            );
        }

        bool orders = heading is Name or "action";
        Correction? said = text.ToLowerInvariant() switch
        {
            _ when Cells.IsNoValue(text) => row.Correction,
            _ when heading == "cancelled" => text == "1" || Cells.Flag(text) == 1
                ? Correction.Withdraw
                : row.Correction,
            "d" or "delete" or "deleted" when HeadingsOfChanges.Contains(heading) => Correction.Withdraw,
            _ when HeadingsOfChanges.Contains(heading) => row.Correction,
            "add" or "new" or "insert" => Correction.None,
            "cancel" or "cancelled" or "canceled" or "delete" or "deleted" or "remove" or "void" => orders
                ? Correction.Cancel
                : Correction.Withdraw,
            "amend" or "amended" or "update" or "updated" => orders ? Correction.Amend : Correction.Restate,

            // Under any heading but ours, other words are the source's own business.
            _ => heading == Name ? null : row.Correction,
        };
        row.Correction = said ?? row.Correction;
        return said is null
            ? RowFault.Unreadable.Because(
                $"{Name} is {Wording.Quote(text)}, which is not add, amend or cancel. Correct it, or leave it empty"
            )
            : null;
    }
}
