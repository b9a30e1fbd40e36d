using System.Text;

namespace BtbScheduler.Core.Files;

/// <summary>A user's text file, however it was saved: UTF-8, UTF-16 or Windows-1252, and gzipped or not.</summary>
internal sealed class TextFile : IDisposable
{
    private readonly Windows1252Fallback fallback = new();
    private readonly FileStream file;

    /// <param name="path">The file.</param>
    /// <param name="encoding">The one that the user named. A mark at the start of the file overrules it.</param>
    /// <exception cref="BadInputException">The file is missing, cannot be read, or is not text.</exception>
    public TextFile(string path, Encoding? encoding = null)
    {
        file = InputFile.Open(path);
        try
        {
            Text = Decode(path, encoding);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public StreamReader Text { get; }

    /// <summary>Whether any of the text read so far was not UTF-8, and was taken for Windows-1252.</summary>
    public bool HasGuessed => fallback.WasUsed;

    /// <summary>How much of the file has been read, from 0 to 1.</summary>
    public double ShareRead => (double)file.Position / Math.Max(1, file.Length);

    private static ReadOnlySpan<byte> Utf8Mark => [0xEF, 0xBB, 0xBF];

    /// <summary>Reads a rule, model, map or template file.</summary>
    public static string ReadSettings(string path)
    {
        using var file = new TextFile(path);
        var text = new StringBuilder();
        Span<char> block = stackalloc char[4096];
        int read = file.Text.Read(block);
        while (read > 0)
        {
            text.Append(block[..read]);
            if (text.Length > FileLimits.SettingsBytes)
            {
                throw new BadInputException(
                    $"{path} is over {FileLimits.SettingsBytes >> 20} MB, too large for a file of settings. "
                        + "Check the path."
                );
            }

            read = file.Text.Read(block);
        }

        return text.ToString();
    }

    public void Dispose()
    {
        Text.Dispose();
        file.Dispose();
    }

    // UTF-16 with no mark shows itself by a zero in every other byte.
    private Encoding ChooseEncoding(byte[] start, Encoding? named) =>
        start switch
        {
            [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ when named is not (null or UTF8Encoding) => named,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback),
        };

    private StreamReader Decode(string path, Encoding? named)
    {
        byte[] start = InputFile.Start(file);
        bool gzipped = InputFile.PackingOf(start) == Packing.Gzip;
        if (gzipped)
        {
            using Stream peek = FromStart();
            start = InputFile.Start(peek);
        }

        if (InputFile.PackingOf(start) != Packing.None)
        {
            throw new BadInputException(
                gzipped
                    ? $"{path} holds a workbook or another archive. Unpack it first."
                    : $"{path} is a workbook or an archive, not text. Check the path."
            );
        }

        // A UTF-8 mark is skipped by hand, since the reader would answer it by dropping the fallback.
        Stream bytes = FromStart();
        bool hasUtf8Mark = start.AsSpan().StartsWith(Utf8Mark);
        bytes.ReadExactly(new byte[hasUtf8Mark ? Utf8Mark.Length : 0]);
        Encoding encoding = ChooseEncoding(start, hasUtf8Mark ? null : named);
        return new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: !hasUtf8Mark, bufferSize: 1 << 15);

        Stream FromStart()
        {
            file.Position = 0;
            return gzipped ? new UnpackingStream(path, file) : file;
        }
    }
}
