using BtbScheduler.Rules.Input;

namespace BtbScheduler.Worker;

/// <summary>Locks held as open files beside the store. The system frees them if the process is killed.</summary>
internal static class StoreLock
{
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(250);

    /// <summary>Quartz cannot share a SQLite store between schedulers.</summary>
    public static FileStream ForScheduler(string database) => TryTake($"{database}.worker.lock")
        ?? throw new BadInputException($"another worker is running on {database}. Stop it first, or use --once.");

    /// <summary>Waits its turn, so that <c>--once</c> and a scheduled run never overlap.</summary>
    public static async Task<FileStream> ForNightAsync(string database, CancellationToken cancellation)
    {
        FileStream? held;
        while ((held = TryTake($"{database}.run.lock")) is null)
        {
            await Task.Delay(Retry, cancellation);
        }

        return held;
    }

    private static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}
