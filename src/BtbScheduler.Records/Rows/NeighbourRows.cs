using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>The pairs of herds whose land adjoins. A pair holds both ways.</summary>
internal static class NeighbourRows
{
    /// <summary>The headings that show a file to be of pairs, and so no register.</summary>
    public static readonly string[] HeadingsOfPairs =
    [
        "neighbour_id",
        "neighbor_id",
        "neighbour",
        "neighbor",
        "neighbour_cph",
        "neighbor_cph",
        "neighbour_herd",
        "neighbour_herd_id",
        "contiguous_cph",
        "contiguous_herd",
    ];

    public static readonly RecordField Neighbour = new(1, HeadingsOfPairs[0], FieldType.Herd, Requirement.Value)
    {
        Synonyms = HeadingsOfPairs[1..],
    };

    public static readonly RecordField From = AreaRows.From with { Slot = 2 };

    public static readonly RecordField To = AreaRows.To with { Slot = 3 };

    // It is made when it is first asked for, since the register's kind reads the headings above.
    public static RecordKind Kind =>
        field ??= new(code: 11, "neighbours", RecordGroup.Neighbours, HerdRows.Herd, Neighbour, From, To)
        {
            IsList = true,
            Topic = RecordTopic.Tb,
            KeyFields = [Neighbour, From],
            CompleteAndCheck = CompleteAndCheck,
            Reconcile = (first, second) => LastDayOf(second) > LastDayOf(first) ? second : first,
        };

    public static NeighbourPair Read(RecordRow row) =>
        new(new HoldingId(row.Subject), new HoldingId(row.Text(Neighbour)!), row.Day(From), row.Day(To));

    private static DateOnly LastDayOf(RecordRow row) => row.Day(To) ?? DateOnly.MaxValue;

    private static Rejection? CompleteAndCheck(RecordRow row)
    {
        string herd = row.Subject;
        string neighbour = row.Text(Neighbour)!;
        if (herd == neighbour)
        {
            return RowFault.Impossible.Because("a herd cannot be its own neighbour. Correct one of the ids");
        }

        // A pair is filed under its lesser id, so that a later row finds it whichever way round either was written.
        if (string.CompareOrdinal(neighbour, herd) < 0)
        {
            row[HerdRows.Herd] = neighbour;
            row[Neighbour] = herd;
        }

        return row.EndsBeforeItStarts(From, To)
            ? RowFault.Impossible.Because("'to' is before 'from'. Correct one of them")
            : null;
    }
}
