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

    /// <summary>Whether 1.234,5 is written for 1,234.5, as it is where semicolons separate.</summary>
    public bool HasDecimalComma => Separator == ';';

    /// <summary>The first rows, where a header may be. A wrong separator gives nonsense but no error.</summary>
    public IReadOnlyList<TextRow> Opening { get; init; } = [];

    /// <summary>
    /// For each table of a file, the ways in which it might be read. A sheet has one, and a text file has one for each
    /// separator.
    /// </summary>
    public static IEnumerable<IReadOnlyList<SourceTable>> AllIn(string path, Encoding? encoding = null)
    {
        bool isWorkbook = InputFile.PackingOf(path) is Packing.Zip or Packing.Compound;
        if (isWorkbook)
        {
            return Worksheet.In(path).Select(sheet => new SourceTable[] { sheet });
        }

        return [DelimitedFile.Readings(path, encoding)];
    }

    public abstract RowReader Open();
}
