using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli;

/// <summary>One line at a terminal, written over as long work goes on. Quick work shows nothing.</summary>
internal sealed class ProgressLine(TextWriter screen, TimeProvider clock) : IProgress<Headway>
{
    /// <summary>A line that wraps cannot be written over.</summary>
    private const int LongestTask = 60;

    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(0.5),
        Pause = TimeSpan.FromSeconds(0.1);

    private DateTimeOffset? due;
    private int width;

    public void Report(Headway value)
    {
        DateTimeOffset now = clock.GetUtcNow();
        due ??= now + FirstWait;

        // A task with no share reports only once, so it must not be passed over.
        if (now >= due || (width > 0 && value.Share is null))
        {
            string task = Wording.OneLine(value.Task[..Math.Min(LongestTask, value.Task.Length)]);
            string line = value.Share is { } share ? $"{task}: {Math.Min(100, (int)(100 * share))}%" : $"{task}...";
            screen.Write($"\r{line.PadRight(width)}");
            (width, due) = (line.Length, now + Pause);
        }
    }

    public void Clear()
    {
        screen.Write(width > 0 ? $"\r{new string(' ', width)}\r" : "");
        (width, due) = (0, null);
    }
}
