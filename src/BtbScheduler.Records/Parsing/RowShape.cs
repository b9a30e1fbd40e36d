using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Parsing;

/// <summary>
/// Rejects the rows of a table that have the wrong shape for a record, before any of their values is read.
/// </summary>
internal sealed class RowShape
{
    private readonly Header header;
    private readonly int lastNeededColumn;

    /// <summary>
    /// Whether the last column is not read, so that a stray separator in it shifts no value that matters.
    /// </summary>
    private readonly bool endsInIgnoredText;

    public RowShape(RecordTable table)
    {
        header = table.Header;
        lastNeededColumn = table
            .Fit.Placements.Where(placement => placement.Field.Requirement != Requirement.Optional)
            .Max(placement => placement.Column);
        endsInIgnoredText =
            table.Fit.Kind != RecordKind.Herds && table.UnplacedColumns.Contains(header.Columns.Length - 1);
    }

    /// <returns>Why the row is no record, or null.</returns>
    public Rejection? Check(RowReader cells)
    {
        if (IsTotals(cells.FirstFilled))
        {
            return RowFault.Totals.Because("this is a row of totals");
        }

        if (header.IsBulk && cells[0] is not "D")
        {
            return RowFault.Unreadable.Because("the line does not start with H, C, D or T. Export the file again");
        }

        if (header.Table is not DelimitedFile)
        {
            return null;
        }

        // A row cut short would read as a death, and a stray separator would shift every value after it.
        if (cells.Count <= lastNeededColumn)
        {
            return WrongWidth(cells, "Complete it, or export the file again");
        }

        if (!endsInIgnoredText && HasValueBeyondHeader(cells))
        {
            return WrongWidth(cells, "Put quotes around a value that holds the separator");
        }

        return null;
    }

    private static bool IsTotals(ReadOnlySpan<char> cell)
    {
        // This quick look spares nearly every row a new string.
        bool mayBeTotals =
            !cell.IsEmpty && cell[0] is ('T' or 't' or 'G' or 'g') && cell.Length <= "grand total:".Length;
        return mayBeTotals && cell.TrimEnd(':').ToString().ToLowerInvariant() is "total" or "totals" or "grand total";
    }

    private bool HasValueBeyondHeader(RowReader cells)
    {
        for (int column = header.Columns.Length; column < cells.Count; column++)
        {
            if (!cells[column].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private Rejection WrongWidth(RowReader cells, string remedy) =>
        RowFault.Unreadable.Because(
            $"the row has {Wording.Count(cells.Count, "cell")} and the header {header.Columns.Length}. {remedy}"
        );
}
