using System.Buffers;
using System.Text.RegularExpressions;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Watches the unread columns of tests and slaughters, for a cell that speaks of TB in a row that is read as clear.</summary>
internal sealed partial class UnreadTb
{
    private static readonly SearchValues<string> HeadingWords = SearchValues.Create(
        ["react", "lesion", "culture", "gamma", "bovis", "mortem", "finding", "positive", "flag"],
        StringComparison.OrdinalIgnoreCase
    );

    private readonly List<(int Column, bool IsHeadedSo)> watched = [];
    private readonly List<int> found = [];

    /// <summary>The file's own column for that field, if it has one.</summary>
    private readonly int? counted;

    public UnreadTb(RecordTable table)
    {
        Field = table.Fit.Kind == TestRows.Kind ? TestRows.Reactors : SlaughterRows.Lesion;
        counted = table.Fit.Has(Field) ? table.Fit.ColumnOf(Field) : null;
        if (table.Fit.Kind == TestRows.Kind || table.Fit.Kind == SlaughterRows.Kind)
        {
            watched.AddRange(
                table.UnplacedColumns.Select(column => (column, table.Header.Columns[column].ContainsAny(HeadingWords)))
            );
        }
    }

    /// <summary>The field that would have to say it.</summary>
    public Field Field { get; }

    public IReadOnlyList<int> Columns => found;

    public void See(RowReader cells)
    {
        for (int index = watched.Count - 1; index >= 0; index--)
        {
            (int column, bool isHeadedSo) = watched[index];
            ReadOnlySpan<char> cell = cells[column];
            bool speaksOfTb = (isHeadedSo && IsMarked(cell)) || (SaysTb().IsMatch(cell) && !Denies().IsMatch(cell));
            if (speaksOfTb && !(counted is { } own && IsMarked(cells[own])))
            {
                found.Add(column);
                watched.RemoveAt(index);
            }
        }
    }

    private static bool IsMarked(ReadOnlySpan<char> cell) =>
        cell is "X" or "x" or "+"
        || (!cell.IsEmpty && Cells.Number(FieldType.CountOrFlag, cell.ToString(), decimalComma: false) is int and > 0);

    // VL is the meat inspectors' "visible lesion".
    [GeneratedRegex(@"lesion|bovis|reactor|positive|tubercul|\bVL\b|^b?TB$", RegexOptions.IgnoreCase)]
    private static partial Regex SaysTb();

    [GeneratedRegex(@"\b(no|non|not|nil|none|negative|0)\b|tuberculin", RegexOptions.IgnoreCase)]
    private static partial Regex Denies();
}
