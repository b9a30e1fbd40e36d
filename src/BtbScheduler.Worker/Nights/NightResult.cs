using BtbScheduler.Records.Storage;

namespace BtbScheduler.Worker.Nights;

/// <summary>One night's runs, and the error of each that failed.</summary>
public sealed record NightResult(IReadOnlyList<Run> Runs, IReadOnlyList<Exception> Failures)
{
    /// <summary>Whether any list missed a target. Its run has still succeeded.</summary>
    public bool MissedTarget { get; init; }
}
