using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The column that says whether a row adds, amends or cancels a record.</summary>
internal sealed class CorrectionColumn
{
    public const string Name = "correction";

    /// <summary>
    /// Daily extracts of APHA and of the Cattle Tracing System mark a deleted row with a D under these.
    /// </summary>
    private static readonly string[] HeadingsOfChanges = ["change_type", "lid_aud_type", "loc_aud_type"];

    /// <summary>In a list, a status is a fact like any other: it must not take a herd off the register.</summary>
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

    /// <summary>Finds a header's column of corrections; null if it has none.</summary>
    public static CorrectionColumn? In(Header header, RecordKind kind)
    {
        string[] headings = kind.IsList ? HeadingsOfLists : HeadingsOfEvents;
        string? heading = Array.Find(headings, header.Columns.Contains);
        return heading is null ? null : new CorrectionColumn(header, heading);
    }

    /// <summary>Sets the row's correction, unless the cell is empty.</summary>
    /// <returns>Why the row is no record, or null.</returns>
    public Rejection? Read(RowReader cells, RecordRow row)
    {
        string text = header.Translate(Column, cells[Column].ToString());
        bool isStatusOfTest = row.Kind == RecordKind.Tests && heading != Name;
        if (isStatusOfTest && NotYetDone.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return RowFault.Cancelled.Because(
                $"{heading} is {Wording.Quote(text)}, so the test was not done. Import it once it has been"
            );
        }

        if (CellText.IsNoValue(text))
        {
            return null;
        }

        if (Interpret(text) is { } correction)
        {
            row.Correction = correction;
            return null;
        }

        // Under any heading but ours, other words are the source's own business.
        if (heading != Name)
        {
            return null;
        }

        return RowFault.Unreadable.Because(
            $"{Name} is {Wording.Quote(text)}, which is not add, amend or cancel. Correct it, or leave it empty"
        );
    }

    /// <summary>The correction that a cell stands for; null if it stands for none.</summary>
    private Correction? Interpret(string text)
    {
        if (heading == "cancelled")
        {
            return text == "1" || CellText.ReadFlag(text) == 1 ? Correction.Withdraw : null;
        }

        string word = text.ToLowerInvariant();
        if (HeadingsOfChanges.Contains(heading))
        {
            return word is "d" or "delete" or "deleted" ? Correction.Withdraw : null;
        }

        // An order must find the record that it corrects. A status only says how the source now regards the row.
        bool isOrder = heading is Name or "action";
        return word switch
        {
            "add" or "new" or "insert" => Correction.None,
            "cancel" or "cancelled" or "canceled" or "delete" or "deleted" or "remove" or "void" => isOrder
                ? Correction.Cancel
                : Correction.Withdraw,
            "amend" or "amended" or "update" or "updated" => isOrder ? Correction.Amend : Correction.Restate,
            _ => null,
        };
    }
}
