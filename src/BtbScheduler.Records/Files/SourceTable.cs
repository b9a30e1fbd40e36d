using System.Text;
using BtbScheduler.Core.Files;

namespace BtbScheduler.Records.Files;

/// <summary>A row that is not blank: its trimmed cells, and the line on which it starts.</summary>
internal sealed record TextRow(long Line, string[] Cells);

/// <summary>Rows of text cells in a user's file. They can be read any number of times.</summary>
/// <param name="Path">The file.</param>
internal abstract record SourceTable(string Path)
{
    /// <summary>The name to give in messages.</summary>
    public virtual string Name => Path;

    /// <summary>What joins the cells when a row is shown.</summary>
    public virtual char Separator { get; init; } = ',';

    /// <summary>The first rows, where a header may be. A wrong separator gives nonsense but no error.</summary>
    public IReadOnlyList<TextRow> Opening { get; init; } = [];

    /// <summary>For each table of a file, the ways in which it might be read.</summary>
    public static IEnumerable<IReadOnlyList<SourceTable>> AllIn(string path, Encoding? encoding = null) =>
        InputFile.PackingOf(path) is Packing.Zip or Packing.Compound
            ? Worksheet.In(path).Select(sheet => (IReadOnlyList<SourceTable>)[sheet])
            : [DelimitedFile.Readings(path, encoding)];

    public abstract RowReader Open();
}
