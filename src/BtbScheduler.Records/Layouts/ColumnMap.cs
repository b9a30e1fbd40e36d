using System.Security.Cryptography;
using System.Text;
using BtbScheduler.Core.Files;
using BtbScheduler.Core.Names;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Importing;

/// <summary>A map file: the kind of an authority's file, and what its columns and codes mean.</summary>
public sealed class ColumnMap
{
    private static readonly IEqualityComparer<string> SameForm = EqualityComparer<string>.Create(
        (one, other) => NameComparer.PlainForm(one!) == NameComparer.PlainForm(other!),
        code => NameComparer.PlainForm(code).GetHashCode(StringComparison.Ordinal)
    );

    private readonly IReadOnlyList<YamlValue> ignored;

    /// <summary>
    /// The entries under <c>columns</c>. Each one's name is our field, and its text is their heading.
    /// </summary>
    private readonly IReadOnlyList<YamlValue> columns;
    private readonly IReadOnlyList<YamlValue> codeLists;
    private readonly Dictionary<string, Dictionary<string, string>> codes;

    private ColumnMap(string path, string text)
    {
        YamlValue root = YamlReader.Read(path, text).WithKeys("as", "columns", "values", "ignore", "encoding");
        Fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        Kind = root.Optional("as")?.Choice([.. RecordKind.All.Select(kind => (kind.Name, kind))]);
        columns = root.Optional("columns")?.Entries ?? [];
        codeLists = root.Optional("values")?.Entries ?? [];
        codes = codeLists.ToDictionary(list => list.Name, ReadCodes);
        ignored = root.Optional("ignore")?.Items ?? [];
        TextEncoding = root.Optional("encoding")?.Parsed(CodePages.Parse);
        RefuseColumnMappedTwice(columns);
    }

    internal RecordKind? Kind { get; }

    internal string Fingerprint { get; }

    internal Encoding? TextEncoding { get; }

    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static ColumnMap Load(string path) => new(path, TextFile.ReadSettings(path));

    /// <summary>Finds the first entry whose column is not among the headings.</summary>
    internal YamlValue? FirstAbsentFrom(string[] headings) =>
        columns.FirstOrDefault(column => !headings.Any(heading => ColumnName.Same(heading, column.Text)));

    /// <summary>
    /// Gives the name that a heading is read under. It is empty for an ignored column, and for one that has the name of
    /// a field that is mapped elsewhere.
    /// </summary>
    internal string Rename(string heading)
    {
        if (columns.FirstOrDefault(column => ColumnName.Same(heading, column.Text)) is { } mapped)
        {
            return mapped.Name;
        }

        bool isMappedElsewhere = columns.Any(column => ColumnName.Same(heading, column.Name));
        return Ignores(heading) || isMappedElsewhere ? "" : ColumnName.Normalise(heading);
    }

    /// <summary>Our word for each of their codes; null where the column has no list.</summary>
    internal Dictionary<string, string>? CodesOf(string column) => codes.GetValueOrDefault(column);

    /// <summary>Refuses entries for fields that the kind does not have. A register may have any column.</summary>
    internal void Check(RecordKind kind)
    {
        if (kind == RecordKind.Herds)
        {
            return;
        }

        IEnumerable<string> ofLayouts = FileLayout
            .All.Where(layout => layout.Kind == kind)
            .SelectMany(layout => layout.Fields)
            .Select(field => field.Name)
            .Distinct();
        string[] fields = [.. ofLayouts, CorrectionColumn.Name, SpeciesColumn.Name];
        YamlValue? stray = columns.Concat(codeLists).FirstOrDefault(entry => !fields.Contains(entry.Name));
        if (stray is not null)
        {
            throw stray.Error(
                $"unknown column {Wording.Quote(stray.Name)} for {kind}. {Wording.Suggest(stray.Name, fields)}"
            );
        }
    }

    private static Dictionary<string, string> ReadCodes(YamlValue list) =>
        list
            .Entries.DistinctBy(code => code.Name, SameForm)
            .ToDictionary(code => code.Name, code => code.Text, SameForm);

    private static void RefuseColumnMappedTwice(IReadOnlyList<YamlValue> columns)
    {
        foreach (IGrouping<string, YamlValue> entries in columns.GroupBy(column => ColumnName.Normalise(column.Text)))
        {
            if (entries.Count() > 1)
            {
                YamlValue last = entries.Last();
                throw last.Error(
                    $"the column {Wording.Quote(last.Text)} is mapped twice. Give each field a column of its own."
                );
            }
        }
    }

    private bool Ignores(string heading) => ignored.Any(column => ColumnName.Same(heading, column.Text));
}
