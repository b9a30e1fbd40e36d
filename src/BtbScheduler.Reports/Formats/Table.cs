namespace BtbScheduler.Reports.Formats;

/// <summary>
/// Flat rows under named columns. A cell is text, a number, a truth, a <see cref="DateOnly"/>, or null.
/// </summary>
/// <remarks>The rows may be read more than once.</remarks>
public sealed record Table(IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows)
{
    public static Table Of<T>(IEnumerable<T> items, params (string Name, Func<T, object?> Cell)[] columns) =>
        new(
            [.. columns.Select(column => column.Name)],
            items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))
        );
}
