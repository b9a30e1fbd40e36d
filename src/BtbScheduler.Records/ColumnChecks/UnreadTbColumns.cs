using System.Buffers;
using System.Text.RegularExpressions;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.ColumnChecks;

/// <summary>
/// Watches the unread columns of tests and slaughters, for a cell that speaks of TB in a row that is read as clear.
/// </summary>
internal sealed partial class UnreadTbColumns
{
    private static readonly SearchValues<string> HeadingWords = SearchValues.Create(
        ["react", "lesion", "culture", "gamma", "bovis", "mortem", "finding", "positive", "flag"],
        StringComparison.OrdinalIgnoreCase
    );

    private readonly List<(int Column, bool HasTbHeading)> watched = [];
    private readonly List<int> found = [];

    /// <summary>The file's own column for <see cref="Field"/>, if it has one.</summary>
    private readonly int? ownColumn;

    public UnreadTbColumns(RecordTable table)
    {
        Field = table.Fit.Kind == TestRows.Kind ? TestRows.Reactors : SlaughterRows.Lesion;
        ownColumn = table.Fit.Has(Field) ? table.Fit.ColumnOf(Field) : null;
        if (table.Fit.Kind == TestRows.Kind || table.Fit.Kind == SlaughterRows.Kind)
        {
            watched.AddRange(
                table.UnplacedColumns.Select(column => (column, table.Header.Columns[column].ContainsAny(HeadingWords)))
            );
        }
    }

    /// <summary>The field that should report TB: the reactors of a test, or the lesion of a slaughter.</summary>
    public RecordField Field { get; }

    public IReadOnlyList<int> Columns => found;

    public void Examine(RowReader cells)
    {
        for (int index = watched.Count - 1; index >= 0; index--)
        {
            (int column, bool hasTbHeading) = watched[index];
            ReadOnlySpan<char> cell = cells[column];
            bool speaksOfTb = (hasTbHeading && IsMarked(cell)) || (SaysTb().IsMatch(cell) && !Denies().IsMatch(cell));
            if (speaksOfTb && IsReadAsClear(cells))
            {
                found.Add(column);
                watched.RemoveAt(index);
            }
        }
    }

    private static bool IsMarked(ReadOnlySpan<char> cell) =>
        cell is "X" or "x" or "+"
        || (
            !cell.IsEmpty
            && CellText.ReadNumber(FieldType.CountOrFlag, cell.ToString(), decimalComma: false) is int and > 0
        );

    private bool IsReadAsClear(RowReader cells) => ownColumn is null || !IsMarked(cells[ownColumn.Value]);

    // VL is the meat inspectors' "visible lesion".
    [GeneratedRegex(@"lesion|bovis|reactor|positive|tubercul|\bVL\b|^b?TB$", RegexOptions.IgnoreCase)]
    private static partial Regex SaysTb();

    [GeneratedRegex(@"\b(no|non|not|nil|none|negative|0)\b|tuberculin", RegexOptions.IgnoreCase)]
    private static partial Regex Denies();
}
