using System.IO.Compression;

namespace BtbScheduler.Core.Files;

/// <summary>Unpacks gzip within the stated limits, and refuses a file that is damaged or cut short.</summary>
internal sealed class UnpackingStream(string path, FileStream file) : Stream
{
    private readonly GZipStream gzip = new(file, CompressionMode.Decompress, leaveOpen: true);
    private readonly long packed = file.Length;
    private long unpacked;

    // Without strict validation, a download that broke off would read as a shorter file. Our own programs set this
    // in Directory.Build.props; this line is for any other program that uses the library.
    static UnpackingStream() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", isEnabled: true);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => unpacked;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            int read = gzip.Read(buffer, offset, count);
            unpacked += read;
            long packedSoFar = Math.Min(packed, file.Position);
            if (FileLimits.UnpackingProblem(unpacked, packedSoFar, FileLimits.UnpackedBytes) is { } problem)
            {
                throw new BadInputException($"{path} {problem}.");
            }

            return read;
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException($"{path} is a damaged or incomplete gzip file. Fetch or pack it again.", error);
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            gzip.Dispose();
        }

        base.Dispose(disposing);
    }
}
