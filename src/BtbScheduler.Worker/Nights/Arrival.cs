using System.Diagnostics;

namespace BtbScheduler.Worker.Nights;

/// <summary>A file in the inbox, which its sender may not have finished. Files age by the real clock.</summary>
internal sealed class Arrival(string path)
{
    private readonly Stopwatch unchanged = Stopwatch.StartNew();
    private (long Length, DateTime Written) seen = Look(path);

    public string Path => path;

    public bool IsGone => !File.Exists(path);

    /// <summary>Since it was last asked whether it was ready.</summary>
    public bool HasChanged => Look(path) != seen;

    /// <summary>Whether it has been left alone so long, and nobody is known to have it open for writing.</summary>
    public bool IsReady(TimeSpan settle)
    {
        if (HasChanged)
        {
            seen = Look(path);
            unchanged.Restart();
        }

        // The sender's clock may be ahead of ours, so watching it will do too.
        return (unchanged.Elapsed >= settle || DateTime.UtcNow - seen.Written >= settle)
            && !IsLocked()
            && !HasLinuxWriter();
    }

    private static (long, DateTime) Look(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc) : default;

    private static T[] Readable<T>(Func<IEnumerable<T>> read)
    {
        try
        {
            return [.. read()];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another user's process, or one that has just ended.
            return [];
        }
    }

    // Windows refuses this while there is a writer. A file that we may not read at all is left for the import to explain.
    private bool IsLocked()
    {
        try
        {
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is IOException;
        }
    }

    // Linux locks nothing, but shows each of this user's open files as a link, which is writable if the file is open for writing.
    private bool HasLinuxWriter() =>
        System.IO.Path.GetFullPath(path) is var full
        && OperatingSystem.IsLinux()
        && Readable(() => Directory.EnumerateDirectories("/proc"))
            .SelectMany(process => Readable(() => Directory.EnumerateFileSystemEntries($"{process}/fd")))
            .Any(link =>
                Readable<bool>(() =>
                    [
                        new FileInfo(link) is var open
                            && open.LinkTarget == full
                            && open.UnixFileMode.HasFlag(UnixFileMode.UserWrite),
                    ]
                )
                    is [true]
            );
}
