using System.Security.Cryptography;
using System.Text;
using BtbScheduler.Core.Files;
using BtbScheduler.Core.Names;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;

namespace BtbScheduler.Records.Importing;

/// <summary>A map file: the kind of an authority's file, and what its columns and codes mean.</summary>
public sealed class ColumnMap
{
    private static readonly IEqualityComparer<string> SameForm = EqualityComparer<string>.Create(
        (one, other) => NameComparer.PlainForm(one!) == NameComparer.PlainForm(other!),
        code => NameComparer.PlainForm(code).GetHashCode(StringComparison.Ordinal)
    );

    private readonly IReadOnlyList<YamlValue> ignored;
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
        codes = codeLists.ToDictionary(
            list => list.Name,
            list =>
                list.Entries.DistinctBy(code => code.Name, SameForm)
                    .ToDictionary(code => code.Name, code => code.Text, SameForm)
        );
        ignored = root.Optional("ignore")?.Items ?? [];
        TextEncoding = root.Optional("encoding")?.Parsed(CodePages.Parse);
        if (
            columns.GroupBy(column => ColumnName.Normalise(column.Text)).FirstOrDefault(group => group.Count() > 1) is
            { } twice
        )
        {
            throw twice
                .Last()
                .Error(
                    $"the column {Wording.Quote(twice.Last().Text)} is mapped twice. Give each field a column of its own."
                );
        }
    }

    internal RecordKind? Kind { get; }

    internal string Fingerprint { get; }

    internal Encoding? TextEncoding { get; }

    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static ColumnMap Load(string path) => new(path, TextFile.ReadSettings(path));

    /// <summary>The first entry whose column is not among the headings.</summary>
    internal YamlValue? FirstAbsentFrom(string[] headings) =>
        columns.FirstOrDefault(column => !headings.Any(heading => ColumnName.Same(heading, column.Text)));

    /// <summary>A heading's field. One that has the name of a field mapped elsewhere gets no name, nor does one that is ignored.</summary>
    internal string Rename(string heading) =>
        columns.FirstOrDefault(column => ColumnName.Same(heading, column.Text))?.Name
        ?? (
            Ignores(heading) || columns.Any(column => ColumnName.Same(heading, column.Name))
                ? ""
                : ColumnName.Normalise(heading)
        );

    /// <summary>Our word for each of their codes; null where the column has no list.</summary>
    internal Dictionary<string, string>? CodesOf(string column) => codes.GetValueOrDefault(column);

    /// <summary>Refuses entries for fields that the kind does not have.</summary>
    internal void Check(RecordKind kind)
    {
        string[] fields =
        [
            .. FileLayout
                .All.Where(layout => layout.Kind == kind)
                .SelectMany(layout => layout.Fields)
                .Select(field => field.Name)
                .Distinct(),
            CorrectionColumn.Name,
            SpeciesColumn.Name,
        ];
        if (
            kind != RecordKind.Herds
            && columns.Concat(codeLists).FirstOrDefault(entry => !fields.Contains(entry.Name)) is { } stray
        )
        {
            throw stray.Error(
                $"unknown column {Wording.Quote(stray.Name)} for {kind}. {Wording.Suggest(stray.Name, fields)}"
            );
        }
    }

    private bool Ignores(string heading) => ignored.Any(column => ColumnName.Same(heading, column.Text));
}
