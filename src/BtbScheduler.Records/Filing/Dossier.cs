using System.Runtime.InteropServices;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Filing;

/// <summary>
/// The records that stand for one subject, such as an animal or a herd, once every later row has added to them or
/// corrected them. The store keeps each dossier in one row of its table <c>dossiers</c>.
/// </summary>
internal sealed class Dossier
{
    private readonly ListFiling listFiling;
    private readonly EventFiling eventFiling;

    /// <param name="report">Is told the effect of each row.</param>
    /// <param name="contradict">
    /// Is told of two rows of one file that differ about one entry of a list. If it returns, the later row stands.
    /// </param>
    public Dossier(Action<RecordRow, RowEffect> report, Action<RecordRow, RecordRow>? contradict = null)
    {
        listFiling = new ListFiling(Records, report, contradict);
        eventFiling = new EventFiling(Records, report);
    }

    public List<RecordRow> Records { get; } = [];

    /// <summary>Applies rows to the records, one file at a time.</summary>
    /// <param name="rows">The rows of one subject, in the order of their imports and lines.</param>
    public void Enter(List<RecordRow> rows)
    {
        Span<RecordRow> remaining = CollectionsMarshal.AsSpan(rows);
        while (!remaining.IsEmpty)
        {
            Span<RecordRow> rowsOfFile = RowsOfFirstFile(remaining);
            if (rowsOfFile[0].Kind.IsList)
            {
                listFiling.Enter(rowsOfFile);
            }
            else
            {
                eventFiling.Enter(rowsOfFile);
            }

            remaining = remaining[rowsOfFile.Length..];
        }
    }

    private static Span<RecordRow> RowsOfFirstFile(Span<RecordRow> rows)
    {
        int count = 1;
        while (count < rows.Length && rows[count].Import == rows[0].Import)
        {
            count++;
        }

        return rows[..count];
    }
}
