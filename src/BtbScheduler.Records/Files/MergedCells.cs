using ExcelDataReader;

namespace BtbScheduler.Records.Files;

/// <summary>Gives every cell of a merged range the value that the sheet keeps only in its first.</summary>
/// <param name="ranges">The merged ranges of one sheet.</param>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly Queue<CellRange> coming = new(ranges.OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, string Text)> open = [];

    /// <param name="row">The row's number, counted from 0. Every row must be given, in order.</param>
    /// <param name="cells">Its cells, which are filled in.</param>
    public void Fill(long row, string[] cells)
    {
        open.RemoveAll(merged => merged.Range.ToRow < row);
        while (coming.TryPeek(out CellRange? next) && next.FromRow <= row)
        {
            coming.Dequeue();
            string firstCell = next.FromColumn < cells.Length ? cells[next.FromColumn] : "";
            open.Add((next, firstCell));
        }

        if (open.Count == 0)
        {
            return;
        }

        // A row with no value of its own is the lower half of a tall one, and a single value across a row is a title or
        // a note.
        int values = cells.Count(cell => cell.Length > 0);
        bool continuesRowAbove = open.Exists(merged => merged.Range.FromRow < row);
        if (values == 0 || (values == 1 && !continuesRowAbove))
        {
            return;
        }

        foreach ((CellRange range, string text) in open)
        {
            for (int column = range.FromColumn; column <= range.ToColumn && column < cells.Length; column++)
            {
                cells[column] = text;
            }
        }
    }
}
