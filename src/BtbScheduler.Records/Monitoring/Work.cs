namespace BtbScheduler.Records.Storage;

/// <summary>How far a long task has come.</summary>
/// <param name="Task">Such as "Reading movements.csv".</param>
/// <param name="Share">From 0 to 1; null where it cannot be told.</param>
public readonly record struct Headway(string Task, double? Share);

/// <summary>The caller's hold on long work: it is told of progress, and can stop it.</summary>
internal sealed class Work(IProgress<Headway>? progress, CancellationToken cancellation)
{
    private const int StepsBetweenReports = 4096;

    private int steps;

    public bool IsWatched => progress is not null;

    /// <summary>Counts a step whose share is dear to work out. True where <see cref="Report"/> is due.</summary>
    public bool IsDue() => steps++ % StepsBetweenReports == 0;

    /// <exception cref="OperationCanceledException">The caller has asked to stop.</exception>
    public void Report(string task, double? share)
    {
        progress?.Report(new Headway(task, share));
        cancellation.ThrowIfCancellationRequested();
    }

    public void Step(string task, double share)
    {
        if (IsDue())
        {
            Report(task, share);
        }
    }

    public void Announce(string task) => Report(task, share: null);
}
