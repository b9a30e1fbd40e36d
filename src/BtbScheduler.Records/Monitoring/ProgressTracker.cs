using BtbScheduler.Records.Storage;

namespace BtbScheduler.Records.Monitoring;

/// <summary>Tells the caller how far a long task has come, and stops the task when the caller asks.</summary>
internal sealed class ProgressTracker(IProgress<Headway>? listener, CancellationToken cancellation)
{
    private const int StepsBetweenReports = 4096;

    private int steps;

    public bool IsWatched => listener is not null;

    /// <summary>
    /// Counts a step, and says whether <see cref="Report"/> is due. It serves where the share is costly to work out.
    /// </summary>
    public bool CountStep()
    {
        bool isReportDue = steps % StepsBetweenReports == 0;
        steps++;
        return isReportDue;
    }

    /// <exception cref="OperationCanceledException">The caller has asked to stop.</exception>
    public void Report(string task, double? share)
    {
        listener?.Report(new Headway(task, share));
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Counts a step, and now and then reports the share that is done.</summary>
    public void Step(string task, double share)
    {
        bool isReportDue = CountStep();
        if (isReportDue)
        {
            Report(task, share);
        }
    }

    public void Announce(string task) => Report(task, share: null);
}
