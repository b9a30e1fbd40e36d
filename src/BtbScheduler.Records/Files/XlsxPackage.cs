using System.IO.Compression;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Files;

/// <summary>Makes the zip archive of an xlsx workbook fit to be read.</summary>
internal static class XlsxPackage
{
    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    /// <summary>Takes over the file, and gives it or a copy of it.</summary>
    /// <exception cref="BadInputException">It is no workbook, or is beyond a limit.</exception>
    public static Stream Open(string path, FileStream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);

        // A zip cannot unpack to more than it declares, so the sizes can be checked before any work is done.
        long unpacked = zip.Entries.Sum(part => Math.Min(part.Length, Limits.UnpackedBytes));
        string? problem = zip.Entries.Any(part => part.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase))
            ? Limits.UnpackingProblem(unpacked, file.Length, Limits.UnpackedWorkbookBytes)
            : "is a zip archive, and no Excel workbook. Unpack it, or save it as xlsx or CSV";
        if (problem is not null)
        {
            throw new BadInputException($"{path} {problem}.");
        }

        if (!zip.Entries.Any(part => CopyWithErrorsAsText(part, Stream.Null)))
        {
            return file;
        }

        var bytes = new MemoryStream();
        using (file)
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry part in zip.Entries)
            {
                using Stream target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                CopyWithErrorsAsText(part, target);
            }
        }

        return bytes;
    }

    // The library reads #REF! as an empty cell, which would turn a sale into a death. A type that it does not know, it reads as text.
    private static bool CopyWithErrorsAsText(ZipArchiveEntry part, Stream target)
    {
        using Stream source = part.Open();
        byte[] block = new byte[1 << 16];
        bool found = false, isSheet = part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);
        int held = 0;
        for (int read; (read = source.Read(block.AsSpan(held))) > 0;)
        {
            Span<byte> text = block.AsSpan(0, held + read), left = text;
            for (int at; isSheet && (at = left.IndexOf(ErrorType)) >= 0; left = left[(at + 1)..])
            {
                (left[at + ErrorType.IndexOf((byte)'e')], found) = ((byte)'x', true);
            }

            held = Math.Min(text.Length, ErrorType.Length - 1);
            target.Write(text[..^held]);
            text[^held..].CopyTo(block);
        }

        target.Write(block, 0, held);
        return found;
    }
}
