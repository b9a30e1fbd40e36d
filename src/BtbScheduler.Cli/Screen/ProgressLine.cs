using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli.Screen;

/// <summary>One line at a terminal, written over as long work goes on. Quick work shows nothing.</summary>
internal sealed class ProgressLine(TextWriter screen, TimeProvider clock) : IProgress<Headway>
{
    /// <summary>A line that wraps cannot be written over.</summary>
    private const int LongestTask = 60;

    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.1);

    private DateTimeOffset? nextUpdate;
    private int widthShown;

    public void Report(Headway value)
    {
        DateTimeOffset now = clock.GetUtcNow();
        nextUpdate ??= now + FirstWait;

        // A task with no share reports only once, so it must replace the line that is showing.
        bool mustShow = widthShown > 0 && value.Share is null;
        if (now < nextUpdate && !mustShow)
        {
            return;
        }

        string task = Wording.OneLine(value.Task[..Math.Min(LongestTask, value.Task.Length)]);
        string line = value.Share is { } share ? $"{task}: {Math.Min(100, (int)(100 * share))}%" : $"{task}...";
        screen.Write($"\r{line.PadRight(widthShown)}");
        widthShown = line.Length;
        nextUpdate = now + Pause;
    }

    public void Clear()
    {
        if (widthShown > 0)
        {
            screen.Write($"\r{new string(' ', widthShown)}\r");
        }

        widthShown = 0;
        nextUpdate = null;
    }
}
