using BtbScheduler.Records.Files;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Importing;

/// <summary>The row of a file that names its columns, and with them its kind.</summary>
internal sealed class Header
{
    /// <summary>Exports often put a title and their own details above the table.</summary>
    private const int RowsSearched = 20;

    private readonly ColumnMap? map;

    private Header(DelimitedFile file, TextRow row, ColumnMap? map)
    {
        File = file;
        Row = row;
        this.map = map;
        Columns = [.. row.Cells.Select(heading => map?.Rename(heading) ?? ColumnName.Normalise(heading))];
    }

    public DelimitedFile File { get; }

    public TextRow Row { get; }

    /// <summary>Each column's name, after the map. Empty where it has none.</summary>
    public string[] Columns { get; }

    public static bool Suits(string path, ColumnMap map) =>
        Candidates(path, map).Any(header => map.FirstAbsentFrom(header.Row.Cells) is null);

    /// <exception cref="BadInputException">No row names the columns of a kind.</exception>
    public static (Header Header, RecordKind Kind) Find(string path, RecordKind? given, ColumnMap? map)
    {
        given ??= map?.Kind;
        IReadOnlyList<RecordKind> kinds = given is null ? RecordKind.All : [given];

        // The row with the most known names, so that neither a title nor a wrong separator is taken for the header.
        Header header = Candidates(path, map).MaxBy(each => (kinds.Max(each.Matches), -each.Row.Line, each.Columns.Length))
            ?? throw new BadInputException($"{path} is empty. Export it again.");
        if (map?.FirstAbsentFrom(header.Row.Cells) is { } absent)
        {
            throw absent.Error($"{path} has no column {Wording.Quote(absent.Text)}. Its columns are {Wording.Some(header.Headings, 12)}.");
        }

        RecordKind kind = kinds.Where(each => header.HasColumnsOf(each) && (each == given || header.IsPlainly(each))).MaxBy(header.Matches)
            ?? throw header.Unrecognised(kinds);
        map?.Check(kind);
        header.RefuseRepeats(kind);
        return (header, kind);
    }

    public string Translate(string column, string code) => map?.Translate(column, code) ?? code;

    private string[] Headings => [.. Row.Cells.Where(cell => cell.Length > 0).Select(Wording.Quote)];

    private static IEnumerable<Header> Candidates(string path, ColumnMap? map) =>
        DelimitedFile.Readings(path).SelectMany(file => file.Opening(RowsSearched).Select(row => new Header(file, row, map)));

    private bool HasColumnsOf(RecordKind kind) => !kind.MissingFrom(Columns).Any();

    private int Matches(RecordKind kind) => kind.Fields.Count(field => Columns.Contains(field.Name));

    // An animal and a date, beside columns that we cannot name, are as likely a movement as a slaughter.
    private bool IsPlainly(RecordKind kind) =>
        !kind.NotWith.Any(Columns.Contains)
        && (kind != RecordKind.Slaughter || Matches(kind) > 2 || Columns.Count(column => column.Length > 0) == 2);

    private BadInputException Unrecognised(IReadOnlyList<RecordKind> kinds)
    {
        RecordKind? nearest = kinds.Where(kind => !HasColumnsOf(kind) && (kinds.Count == 1 || Matches(kind) > 1))
            .MaxBy(kind => (Matches(kind), -kind.MissingFrom(Columns).Count()));
        if (nearest is null)
        {
            return BadInputException.At(File.Path, Row.Line,
                $"the columns {Wording.Some(Headings, 8)} match no kind of record. "
                + "Rename them or give --map or --as; 'btb import --help' lists each kind's columns.");
        }

        string[] strays = [.. Columns.Where(column => nearest.IndexOf(column) < 0)];
        IEnumerable<string> missing = nearest.MissingFrom(Columns)
            .Select(field => $"'{field}'" + (Wording.Nearest(field, strays) is { } slip ? $" (is it '{slip}'?)" : ""));
        return BadInputException.At(File.Path, Row.Line,
            $"as {nearest}, this file lacks {Wording.List(missing, "and")}; its columns are {Wording.Some(Headings, 8)}. "
            + "Rename them, or give --map."
            + (kinds.Where(HasColumnsOf).MaxBy(Matches) is { } other ? $" If it holds {other}, give --as {other}." : ""));
    }

    private void RefuseRepeats(RecordKind kind)
    {
        IEnumerable<string> used = Columns.Where(column => column.Length > 0 && (kind == RecordKind.Herds || kind.IndexOf(column) >= 0));
        if (used.GroupBy(column => column).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw BadInputException.At(File.Path, Row.Line, $"two columns are named '{repeated.Key}'. Remove or rename one.");
        }
    }
}
