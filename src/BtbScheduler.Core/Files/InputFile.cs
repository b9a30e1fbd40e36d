using System.Security.Cryptography;

namespace BtbScheduler.Core.Files;

internal enum Packing
{
    None,
    Gzip,

    /// <summary>An xlsx workbook, if it is anything that we read.</summary>
    Zip,

    /// <summary>An xls workbook, or an xlsx with a password.</summary>
    Compound,
}

/// <summary>The bytes of a user's file. Its first bytes say what it is, whatever its name.</summary>
internal static class InputFile
{
    /// <exception cref="BadInputException">The file is missing or cannot be read.</exception>
    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(
                Directory.Exists(path)
                    ? $"{path} is a folder. Name a file in it."
                    : $"{path}: no such file. Check the path."
            );
        }

        try
        {
            // A spreadsheet may still have the file open.
            var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 1 << 16
            );
            if (stream.CanSeek)
            {
                return stream;
            }

            stream.Dispose();
            throw new BadInputException($"{path} is a pipe, and can be read only once. Save it to a file first.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"{path} cannot be read ({error.Message.TrimEnd('.')}). Check its permissions.",
                error
            );
        }
    }

    /// <summary>The next four bytes, or as many as there are.</summary>
    public static byte[] Start(Stream stream)
    {
        byte[] start = new byte[4];
        int read = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..read];
    }

    public static Packing PackingOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0x1F, 0x8B, ..] => Packing.Gzip,
            [0x50, 0x4B, 3, 4] => Packing.Zip,
            [0xD0, 0xCF, 0x11, 0xE0] => Packing.Compound,
            _ => Packing.None,
        };

    public static Packing PackingOf(string path)
    {
        using FileStream file = Open(path);
        return PackingOf(Start(file));
    }

    /// <summary>The SHA-256 hash of the file's bytes, in hexadecimal.</summary>
    public static string Fingerprint(string path)
    {
        using FileStream file = Open(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
