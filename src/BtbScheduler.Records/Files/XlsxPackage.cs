using System.IO.Compression;
using System.Text.RegularExpressions;
using BtbScheduler.Core.Files;

namespace BtbScheduler.Records.Files;

/// <summary>The zip archive of an xlsx workbook, made fit to be read.</summary>
/// <param name="Bytes">The file, or a mended copy of it.</param>
/// <param name="LastRow">No sheet has a value below this row, counted from 1.</param>
/// <param name="CountsFrom1904">Whether day 0 of its dates is 1 January 1904, as in workbooks from older Macs.</param>
internal sealed partial record XlsxPackage(Stream Bytes, int LastRow, bool CountsFrom1904)
{
    /// <summary>How much of workbook.xml is searched for its system of dates.</summary>
    private const int OpeningLetters = 1 << 14;

    /// <summary>Checks the archive, and mends its sheets if they need it. It takes over the file.</summary>
    /// <exception cref="BadInputException">It is no workbook, or is beyond a limit.</exception>
    public static XlsxPackage Open(string path, FileStream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);

        // A zip cannot unpack to more than it declares, so the sizes can be checked before any work is done.
        long unpacked = zip.Entries.Sum(part => Math.Min(part.Length, FileLimits.UnpackedBytes));
        if (!zip.Entries.Any(part => part.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new BadInputException(
                $"{path} is a zip archive, and no Excel workbook. Unpack it, or save it as xlsx or CSV."
            );
        }

        string? problem = FileLimits.UnpackingProblem(unpacked, file.Length, FileLimits.UnpackedWorkbookBytes);
        if (problem is not null)
        {
            throw new BadInputException($"{path} {problem}.");
        }

        SheetXml[] sheets = [.. zip.Entries.Where(IsSheet).Select(part => SheetXml.Copy(part, Stream.Null))];
        int lastRow = sheets.Length == 0 ? int.MaxValue : sheets.Max(sheet => sheet.LastRow);
        bool countsFrom1904 = zip.Entries.Any(Says1904);
        if (!Array.Exists(sheets, sheet => sheet.WasMended))
        {
            return new XlsxPackage(file, lastRow, countsFrom1904);
        }

        using (file)
        {
            return new XlsxPackage(MendedCopy(zip), lastRow, countsFrom1904);
        }
    }

    private static bool IsSheet(ZipArchiveEntry part) =>
        part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
        && part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static bool Says1904(ZipArchiveEntry part)
    {
        if (!part.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        using var text = new StreamReader(part.Open());
        char[] opening = new char[OpeningLetters];
        int length = text.ReadBlock(opening);
        return Date1904().IsMatch(opening.AsSpan(0, length));
    }

    private static MemoryStream MendedCopy(ZipArchive zip)
    {
        var bytes = new MemoryStream();
        using var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry part in zip.Entries)
        {
            using Stream target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
            if (IsSheet(part))
            {
                SheetXml.Copy(part, target);
            }
            else
            {
                using Stream source = part.Open();
                source.CopyTo(target);
            }
        }

        return bytes;
    }

    [GeneratedRegex("""date1904\s*=\s*["'](1|true)["']""")]
    private static partial Regex Date1904();
}
