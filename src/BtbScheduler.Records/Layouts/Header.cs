using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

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

    private Header(SourceTable table, TextRow row, ColumnMap? map, bool isBulk, string[] columns, LayoutFit[] fits)
    {
        Table = table;
        Row = row;
        Map = map;
        IsBulk = isBulk;
        Columns = columns;
        Fits = fits;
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

    /// <summary>The headings that are not empty, each in quotes for a message.</summary>
    public string[] Headings => [.. Row.Cells.Where(cell => cell.Length > 0).Select(Wording.Quote)];

    /// <summary>
    /// Whether it is one of the Cattle Tracing System's many tables that say nothing of movements or locations.
    /// </summary>
    public bool IsUnneededBulkTable =>
        IsBulk && KnownColumns(kind: null) < 2 && !Columns.Any(CtsLayouts.IsKeyOfNeededTable);

    /// <summary>Whether any of the opening rows has every column that a map names.</summary>
    public static bool Suits(IEnumerable<SourceTable> readings, ColumnMap map) =>
        Candidates(readings, map).Any(header => map.FirstAbsentFrom(header.Row.Cells) is null);

    /// <summary>
    /// Finds the row with the most known names, so that neither a title nor a wrong separator is taken for the header.
    /// </summary>
    /// <returns>Null where there are no rows.</returns>
    public static Header? Find(IEnumerable<SourceTable> readings, RecordKind? given, ColumnMap? map) =>
        Candidates(readings, map)
            .MaxBy(candidate =>
                (
                    KnownColumns: candidate.KnownColumns(given),
                    candidate.IsBulk,
                    HasSeveralHeadings: candidate.Headings.Length > 1,
                    Earliness: -candidate.Row.Line,
                    Width: candidate.Columns.Length
                )
            );

    /// <summary>The most columns that any one layout can name, of one kind or of any.</summary>
    public int KnownColumns(RecordKind? kind) =>
        Fits.Where(fit => kind is null || fit.Kind == kind).Select(fit => fit.Placements.Count).DefaultIfEmpty().Max();

    /// <summary>A column's cells in the first rows below the header, as the map translates them.</summary>
    public IEnumerable<string> FirstCells(int column) =>
        Table
            .Opening.Where(row => row.Line > Row.Line && column < row.Cells.Length)
            .Select(row => Translate(column, row.Cells[column]));

    /// <summary>Gives our word for a cell of a column, or the cell itself if no map lists it.</summary>
    public string Translate(int column, string cell) => Map?.CodesOf(Columns[column])?.GetValueOrDefault(cell) ?? cell;

    /// <param name="given">The kind that the user named, if any.</param>
    /// <exception cref="BadInputException">The header does not name the columns of one kind.</exception>
    public LayoutFit Recognise(RecordKind? given)
    {
        if (Map?.FirstAbsentFrom(Row.Cells) is { } absent)
        {
            throw absent.Error(
                $"{Table.Name} has no column {Wording.Quote(absent.Text)}. "
                    + $"Its columns are {Wording.List(Headings, "and")}."
            );
        }

        LayoutFit fit = new LayoutChooser(this, given).Choose();
        Map?.Check(fit.Kind);
        IEnumerable<string> used =
            fit.Kind == RecordKind.Herds ? Columns : fit.Placements.Select(placement => Columns[placement.Column]);
        string? repeated = used.FirstOrDefault(name => name.Length > 0 && Columns.Count(other => other == name) > 1);
        if (repeated is not null)
        {
            throw Error($"two columns are named '{repeated}'. Remove or rename one.");
        }

        return fit;
    }

    public BadInputException Error(string problem) => BadInputException.At(Table.Name, Row.Line, problem);

    private static IEnumerable<Header> Candidates(IEnumerable<SourceTable> readings, ColumnMap? map) =>
        readings.SelectMany(table => table.Opening.Select(row => FitLayoutsTo(table, row, map)));

    /// <summary>Takes a row for the header, and tries every layout on it.</summary>
    private static Header FitLayoutsTo(SourceTable table, TextRow row, ColumnMap? map)
    {
        bool isBulk = false;
        if (
            table is DelimitedFile file
            && BulkFile.HasTaggedLines(file)
            && BulkFile.Headings(row.Cells) is { } headings
        )
        {
            isBulk = true;
            row = row with { Cells = headings };
            if (file.Separator == '|')
            {
                table = file with { LiteralQuotes = true };
            }
        }

        string[] columns = [.. row.Cells.Select(heading => map?.Rename(heading) ?? ColumnName.Normalise(heading))];
        string[] letters = Array.ConvertAll(columns, ColumnName.Letters);
        LayoutFit[] fits = [];
        if (letters.Any(KnownNames.Contains))
        {
            fits = [.. FileLayout.All.Select(layout => LayoutFit.Match(layout, letters))];
        }

        return new Header(table, row, map, isBulk, columns, fits);
    }
}
