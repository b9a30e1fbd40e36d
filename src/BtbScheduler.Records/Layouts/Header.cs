using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Layouts;

/// <summary>The row of a table that names its columns, and with them its layout.</summary>
internal sealed class Header
{
    private static readonly HashSet<string> KnownNames =
    [
        .. FileLayout
            .All.SelectMany(layout => layout.Fields)
            .SelectMany(field => field.Synonyms.Append(field.Name))
            .Select(name => name.Replace("_", "", StringComparison.Ordinal)),
    ];

    private Header(SourceTable table, TextRow row, ColumnMap? map)
    {
        string[]? tagged =
            table is DelimitedFile && table.Opening.Any(other => other.Cells[0] is "H" or "D" or "T")
                ? BulkFile.Headings(row.Cells)
                : null;
        IsBulk = tagged is not null;
        Table = IsBulk && table.Separator == '|' ? (DelimitedFile)table with { LiteralQuotes = true } : table;
        Row = row with { Cells = tagged ?? row.Cells };
        Map = map;
        Columns = [.. Row.Cells.Select(heading => map?.Rename(heading) ?? ColumnName.Normalise(heading))];
        string[] letters = Array.ConvertAll(Columns, ColumnName.Letters);
        Fits = letters.Any(KnownNames.Contains)
            ? [.. FileLayout.All.Select(layout => new LayoutFit(layout, letters))]
            : [];
    }

    public SourceTable Table { get; }

    public TextRow Row { get; }

    public ColumnMap? Map { get; }

    /// <summary>Whether the rows are inside a <see cref="BulkFile"/>.</summary>
    public bool IsBulk { get; }

    /// <summary>Each column's name, after the map. Empty where it has none, or the map ignores it.</summary>
    public string[] Columns { get; }

    /// <summary>How each layout fits it; none if it has no name that any layout knows.</summary>
    public LayoutFit[] Fits { get; }

    /// <summary>Those that are not empty, in quotes.</summary>
    public string[] Headings => [.. Row.Cells.Where(cell => cell.Length > 0).Select(Wording.Quote)];

    /// <summary>Whether it is one of the Cattle Tracing System's many tables that say nothing of movements or locations.</summary>
    public bool IsUnneededBulkTable => IsBulk && KnownColumns(kind: null) < 2 && !Columns.Any(Cts.IsKeyOfNeededTable);

    public static bool Suits(IEnumerable<SourceTable> readings, ColumnMap map) =>
        Candidates(readings, map).Any(header => map.FirstAbsentFrom(header.Row.Cells) is null);

    /// <summary>The row with the most known names, so that neither a title nor a wrong separator is taken for the header.</summary>
    /// <returns>Null where there are no rows.</returns>
    public static Header? Find(IEnumerable<SourceTable> readings, RecordKind? given, ColumnMap? map) =>
        Candidates(readings, map)
            .MaxBy(each =>
                (each.KnownColumns(given), each.IsBulk, each.Headings.Length > 1, -each.Row.Line, each.Columns.Length)
            );

    /// <summary>The most columns that any one layout can name, of one kind or of any.</summary>
    public int KnownColumns(RecordKind? kind) =>
        Fits.Where(fit => kind is null || fit.Kind == kind).Select(fit => fit.Placings.Count).DefaultIfEmpty().Max();

    /// <summary>A column's cells in the first rows below the header, as the map translates them.</summary>
    public IEnumerable<string> FirstCells(int column) =>
        from row in Table.Opening
        where row.Line > Row.Line && column < row.Cells.Length
        select Map?.CodesOf(Columns[column])?.GetValueOrDefault(row.Cells[column]) ?? row.Cells[column];

    /// <param name="given">The kind that the user named, if any.</param>
    /// <exception cref="BadInputException">The header does not name the columns of one kind.</exception>
    public LayoutFit Recognise(RecordKind? given)
    {
        if (Map?.FirstAbsentFrom(Row.Cells) is { } absent)
        {
            throw absent.Error(
                $"{Table.Name} has no column {Wording.Quote(absent.Text)}. Its columns are {Wording.List(Headings, "and")}."
            );
        }

        LayoutFit fit = new KindChoice(this, given).Choose();
        Map?.Check(fit.Kind);
        IEnumerable<string> used =
            fit.Kind == RecordKind.Herds ? Columns : fit.Placings.Select(placing => Columns[placing.Column]);
        return used.FirstOrDefault(name => name.Length > 0 && Columns.Count(other => other == name) > 1) is { } repeated
            ? throw Error($"two columns are named '{repeated}'. Remove or rename one.")
            : fit;
    }

    public BadInputException Error(string problem) => BadInputException.At(Table.Name, Row.Line, problem);

    private static IEnumerable<Header> Candidates(IEnumerable<SourceTable> readings, ColumnMap? map) =>
        readings.SelectMany(table => table.Opening.Select(row => new Header(table, row, map)));
}
