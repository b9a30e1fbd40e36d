using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace BtbScheduler.Records.Files;

/// <summary>
/// Copies one sheet of an xlsx workbook, and gives text to the cells that the library would wrongly read as empty.
/// </summary>
/// <remarks>
/// Read as empty, an error such as #REF! or a formula that was never calculated would turn a sale into a death.
/// </remarks>
internal sealed partial class SheetXml
{
    /// <summary>The text of a cell that has a formula and no value.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    private const int BlockBytes = 4 << 20;
    private const int LeastBlockBytes = 1024;
    private const int MostBytesOfRowTag = 500;

    private SheetXml() { }

    public bool WasMended { get; private set; }

    /// <summary>No row below this one has a value. Rows are counted from 1.</summary>
    public int LastRow { get; private set; }

    public static SheetXml Copy(ZipArchiveEntry part, Stream target)
    {
        var sheet = new SheetXml();
        using Stream source = part.Open();
        byte[] block = new byte[Math.Clamp(part.Length + 1, LeastBlockBytes, BlockBytes)];
        int held = 0;
        while (true)
        {
            int filled = held + source.ReadAtLeast(block.AsSpan(held), block.Length - held, throwOnEndOfStream: false);

            // A block ends with a row, so that no cell is cut in two.
            int endOfRow = block.AsSpan(0, filled).LastIndexOf("row>"u8);
            bool isLastBlock = filled < block.Length;
            int taken = isLastBlock || endOfRow < 0 ? filled : endOfRow + "row>".Length;
            sheet.CopyRows(block.AsSpan(0, taken), target);
            if (isLastBlock)
            {
                return sheet;
            }

            held = filled - taken;
            block.AsSpan(taken, held).CopyTo(block);
        }
    }

    // The library reads a type that it does not know, such as x, as text.
    private static string Mend(string rows)
    {
        rows = ErrorType().Replace(rows, " t=\"x\"");
        return FormulaWithoutValue().Replace(rows, MarkUncalculated);
    }

    private static string MarkUncalculated(Match cell)
    {
        string attributes = cell.Groups["attributes"].Value;
        bool isEmptyText = cell.Groups["value"].Success && attributes.Contains("\"str\"", StringComparison.Ordinal);
        if (isEmptyText)
        {
            return cell.Value;
        }

        string prefix = cell.Groups["prefix"].Value;
        string otherAttributes = AnyType().Replace(attributes, "");
        return $"<{prefix}c{otherAttributes} t=\"x\"><{prefix}v>{Uncalculated}</{prefix}v></{prefix}c>";
    }

    private void CopyRows(ReadOnlySpan<byte> rows, Stream target)
    {
        NoteLastRow(rows);
        bool mayNeedMending =
            rows.IndexOf(" t=\"e\""u8) >= 0
            || rows.IndexOf(" t='e'"u8) >= 0
            || rows.IndexOf("<f"u8) >= 0
            || rows.IndexOf(":f"u8) >= 0;
        if (!mayNeedMending)
        {
            target.Write(rows);
            return;
        }

        // Latin-1 gives each byte a character of its own, so the text comes back unchanged whatever its encoding.
        string before = Encoding.Latin1.GetString(rows);
        string after = Mend(before);
        WasMended |= after != before;
        target.Write(Encoding.Latin1.GetBytes(after));
    }

    private void NoteLastRow(ReadOnlySpan<byte> rows)
    {
        int lastValue = Math.Max(
            rows.LastIndexOf("v>"u8),
            Math.Max(rows.LastIndexOf("is>"u8), rows.LastIndexOf("f>"u8))
        );
        if (lastValue < 0)
        {
            // Another encoding hides every tag, and then nothing can be said.
            if (rows.Contains((byte)0))
            {
                LastRow = int.MaxValue;
            }

            return;
        }

        int start = Math.Max(rows[..lastValue].LastIndexOf("<row"u8), rows[..lastValue].LastIndexOf(":row "u8));
        int end = Math.Min(lastValue, start + MostBytesOfRowTag);
        string rowTag = start < 0 ? "" : Encoding.Latin1.GetString(rows[start..end]);
        Match number = RowNumber().Match(rowTag);
        int row = number.Success ? int.Parse(number.Groups[1].ValueSpan, provider: null) : int.MaxValue;
        LastRow = Math.Max(LastRow, row);
    }

    [GeneratedRegex(""" t=["']e["']""")]
    private static partial Regex ErrorType();

    [GeneratedRegex("""\st=["']\w+["']""")]
    private static partial Regex AnyType();

    [GeneratedRegex(
        @"<(?<prefix>(\w+:)?)c(?<attributes>(\s[^<>]*[^<>/])?)>\s*<\k<prefix>f(\s[^<>]*)?(/>|>[^<]*</\k<prefix>f>)\s*"
            + @"(?<value><\k<prefix>v\s*/>|<\k<prefix>v></\k<prefix>v>)?\s*</\k<prefix>c>"
    )]
    private static partial Regex FormulaWithoutValue();

    [GeneratedRegex("""^[^>]*\sr=["']([0-9]{1,7})["']""")]
    private static partial Regex RowNumber();
}
