using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Layouts;

/// <summary>The row of a table that names its columns, and with them its layout.</summary>
internal sealed class Header
{
    private static readonly HashSet<string> KnownNames =
    [
        .. FileLayout.All.SelectMany(layout => layout.Fields).SelectMany(field => field.Synonyms.Append(field.Name))
            .Select(name => name.Replace("_", "", StringComparison.Ordinal)),
    ];

    private readonly LayoutFit[] fits;

    private Header(SourceTable table, TextRow row, IEnumerable<FileLayout> layouts, ColumnMap? map)
    {
        string[]? tagged = table is DelimitedFile && table.Opening.Any(other => other.Cells[0] is "H" or "D")
            ? BulkFile.Headings(row.Cells)
            : null;
        IsBulk = tagged is not null;
        Table = IsBulk && table.Separator == '|' ? (DelimitedFile)table with { LiteralQuotes = true } : table;
        Row = row with { Cells = tagged ?? row.Cells };
        Map = map;
        Columns = [.. Row.Cells.Select(heading => map?.Rename(heading) ?? ColumnName.Normalise(heading))];
        string[] letters = Array.ConvertAll(Columns, ColumnName.Letters);
        fits = letters.Any(KnownNames.Contains) ? [.. layouts.Select(layout => new LayoutFit(layout, letters))] : [];
    }

    public SourceTable Table { get; }

    public TextRow Row { get; }

    public ColumnMap? Map { get; }

    /// <summary>Whether the rows are inside a <see cref="BulkFile"/>.</summary>
    public bool IsBulk { get; }

    /// <summary>Each column's name, after the map. Empty where it has none.</summary>
    public string[] Columns { get; }

    /// <summary>The most columns that any one layout can name.</summary>
    public int KnownColumns => fits.Select(fit => fit.Placings.Count).DefaultIfEmpty().Max();

    private string[] Headings => [.. Row.Cells.Where(cell => cell.Length > 0).Select(Wording.Quote)];

    public static bool Suits(IEnumerable<SourceTable> readings, ColumnMap map) =>
        Candidates(readings, [], map).Any(header => map.FirstAbsentFrom(header.Row.Cells) is null);

    /// <summary>The row with the most known names, so that neither a title nor a wrong separator is taken for the header.</summary>
    /// <returns>Null where there are no rows.</returns>
    public static Header? Find(IEnumerable<SourceTable> readings, RecordKind? given, ColumnMap? map) =>
        Candidates(readings, LayoutsOf(given), map)
            .MaxBy(each => (each.KnownColumns, each.Row.Cells.Count(cell => cell.Length > 0) > 1, -each.Row.Line, each.Columns.Length));

    /// <param name="given">The kind that the user named, if any.</param>
    /// <exception cref="BadInputException">The header does not name the columns of a kind.</exception>
    public LayoutFit Recognise(RecordKind? given)
    {
        if (Map?.FirstAbsentFrom(Row.Cells) is { } absent)
        {
            throw absent.Error($"{Table.Name} has no column {Wording.Quote(absent.Text)}. Its columns are {Wording.Some(Headings, 12)}.");
        }

        LayoutFit? fit = fits.Where(each => each.Missing.Length == 0 && (given is not null || each.IsPlain)).MaxBy(each => each.Score);
        if (given is null && (fit is null || fit.Kind == RecordKind.Herds))
        {
            fit = AsIncidents() ?? fit;
        }

        if (fit is null)
        {
            throw Unrecognised(given);
        }

        Map?.Check(fit.Kind);
        IEnumerable<string> used = fit.Kind == RecordKind.Herds ? Columns : fit.Placings.Select(placing => Columns[placing.Column]);
        return used.FirstOrDefault(name => name.Length > 0 && Columns.Count(other => other == name) > 1) is { } repeated
            ? throw Error($"two columns are named '{repeated}'. Remove or rename one.")
            : fit;
    }

    private static FileLayout[] LayoutsOf(RecordKind? kind) => [.. FileLayout.All.Where(layout => kind is null || layout.Kind == kind)];

    private static IEnumerable<Header> Candidates(IEnumerable<SourceTable> readings, FileLayout[] layouts, ColumnMap? map) =>
        readings.SelectMany(table => table.Opening.Select(row => new Header(table, row, layouts, map)));

    /// <summary>Read as a register, a file of incidents would close every herd whose incident has ended.</summary>
    private LayoutFit? AsIncidents()
    {
        LayoutFit? fit = Array.Find(fits, each => each.Kind == RecordKind.Incidents && each.Missing.Length == 0);
        if (fit is null || Columns.Contains(HerdRows.Type.Name))
        {
            return null;
        }

        string title = Table is Worksheet sheet ? $"{Path.GetFileName(Table.Path)} {sheet.Title}" : Path.GetFileName(Table.Path);
        bool isNamedSo = title.Contains("incident", StringComparison.OrdinalIgnoreCase)
            || title.Contains("breakdown", StringComparison.OrdinalIgnoreCase);
        return isNamedSo || fit.Has(IncidentRows.Confirmed) ? fit : null;
    }

    private BadInputException Unrecognised(RecordKind? given)
    {
        LayoutFit? nearest = fits.Where(fit => fit.Missing.Length > 0 && (given is not null || fit.Placings.Count > 1))
            .MaxBy(fit => (fit.Placings.Count, -fit.Missing.Length, fit.Score))
            ?? (given is null ? null : new LayoutFit(LayoutsOf(given)[0], []));
        string other = fits.Where(fit => fit.Missing.Length == 0).MaxBy(fit => fit.Score) is { Kind: var kind }
            ? $" If it holds {kind}, give --as {kind}."
            : "";
        if (nearest is null)
        {
            return Error($"the columns {Wording.Some(Headings, 8)} match no kind of record. "
                + $"Rename them or give --map or --as; 'btb import --help' lists each kind's columns.{other}");
        }

        string[] strays = [.. Columns.Where((_, column) => !nearest.Placings.Any(placing => placing.Column == column))];
        IEnumerable<string> missing =
            nearest.Missing.Select(field => $"'{field}'" + (Wording.Nearest(field, strays) is { } slip ? $" (is it '{slip}'?)" : ""));
        return Error($"as {nearest.Kind}, this file lacks {Wording.List(missing, "and")}; its columns are {Wording.Some(Headings, 8)}. "
            + $"Rename them, or give --map.{other}");
    }

    private BadInputException Error(string problem) => BadInputException.At(Table.Name, Row.Line, problem);
}
