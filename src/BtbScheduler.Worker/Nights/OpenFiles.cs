namespace BtbScheduler.Worker.Nights;

/// <summary>
/// Asks the operating system whether a file is still being written. A writer elsewhere cannot be seen.
/// </summary>
internal static class OpenFiles
{
    public static bool HasWriter(string path) =>
        IsLocked(path) || (OperatingSystem.IsLinux() && HasLinuxWriter(Path.GetFullPath(path)));

    // Windows refuses to open a file in this way while it has a writer.
    private static bool IsLocked(string path)
    {
        try
        {
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
        catch (UnauthorizedAccessException)
        {
            // The import will explain that we may not read it.
            return false;
        }
    }

    // Linux locks nothing, but it shows each of this user's open files as a link under /proc.
    private static bool HasLinuxWriter(string fullPath) =>
        EntriesOf("/proc").SelectMany(process => EntriesOf($"{process}/fd")).Any(link => IsWritingTo(link, fullPath));

    private static string[] EntriesOf(string folder)
    {
        try
        {
            return Directory.GetFileSystemEntries(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is no process, or another user's, or one that has just ended.
            return [];
        }
    }

    // The link itself is writable if the file is open for writing.
    private static bool IsWritingTo(string link, string fullPath)
    {
        try
        {
            var open = new FileInfo(link);
            return open.LinkTarget == fullPath && open.UnixFileMode.HasFlag(UnixFileMode.UserWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
