using System.Diagnostics;

namespace BtbScheduler.Worker.Nights;

/// <summary>A file in the inbox, which its sender may not have finished. Files age by the real clock.</summary>
internal sealed class InboxFile(string path)
{
    private readonly Stopwatch unchanged = Stopwatch.StartNew();
    private (long Length, DateTime Written) seen = SizeAndTimeOf(path);

    public string Path => path;

    public bool IsGone => !File.Exists(path);

    /// <summary>Whether it has changed since it was last asked whether it was ready.</summary>
    public bool HasChanged => SizeAndTimeOf(path) != seen;

    /// <summary>Whether it has been left alone so long, and nobody is known to have it open for writing.</summary>
    public bool IsReady(TimeSpan settle)
    {
        if (HasChanged)
        {
            seen = SizeAndTimeOf(path);
            unchanged.Restart();
        }

        // The sender's clock may be ahead of ours, so having watched the file for long enough will do too.
        bool hasSettled = unchanged.Elapsed >= settle || DateTime.UtcNow - seen.Written >= settle;
        return hasSettled && !OpenFiles.HasWriter(path);
    }

    private static (long, DateTime) SizeAndTimeOf(string path)
    {
        var file = new FileInfo(path);
        return file.Exists ? (file.Length, file.LastWriteTimeUtc) : default;
    }
}
