using System.Text;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Files;

/// <summary>Opens a user's text file, however it was saved: UTF-8, UTF-16 or Windows-1252.</summary>
internal static class TextFile
{
    private const int LargestSettingsFile = 4 << 20;

    private static readonly Encoding Utf8OrWindows = Encoding.GetEncoding(
        "utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    /// <exception cref="BadInputException">The file is missing, cannot be read, or is not text.</exception>
    public static StreamReader Open(string path)
    {
        FileStream stream = OpenBytes(path);
        Span<byte> start = stackalloc byte[4];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        if (start is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] or [0x1F, 0x8B, ..])
        {
            stream.Dispose();
            throw new BadInputException($"{path} is a workbook or an archive, not text. Save it as CSV, or unpack it.");
        }

        // A UTF-8 mark is skipped by hand, since the reader would answer it by dropping the fallback.
        bool utf8Mark = start is [0xEF, 0xBB, 0xBF, ..];
        stream.Position = utf8Mark ? 3 : 0;
        Encoding encoding = start switch
        {
            [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => Utf8OrWindows,
        };
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: !utf8Mark);
    }

    /// <summary>Reads a rule, model or map file.</summary>
    public static string ReadSettings(string path)
    {
        using StreamReader reader = Open(path);
        return reader.BaseStream.Length <= LargestSettingsFile
            ? reader.ReadToEnd()
            : throw new BadInputException($"{path} is over {LargestSettingsFile >> 20} MB, too large for a YAML file. Check the path.");
    }

    private static FileStream OpenBytes(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(
                Directory.Exists(path) ? $"{path} is a folder. Name a file in it." : $"{path}: no such file. Check the path.");
        }

        try
        {
            // A spreadsheet may still have the file open.
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (stream.CanSeek)
            {
                return stream;
            }

            stream.Dispose();
            throw new BadInputException($"{path} is a pipe, and can be read only once. Save it to a file first.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be read ({error.Message.TrimEnd('.')}). Check its permissions.", error);
        }
    }
}
