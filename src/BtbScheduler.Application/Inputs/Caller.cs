using BtbScheduler.Records.Storage;

namespace BtbScheduler.Application.Inputs;

/// <summary>What a use case needs from whoever runs it, whether that is a command or the worker.</summary>
/// <param name="Clock">Stamps imports, editions and overrides.</param>
/// <param name="Today">The date in the caller's time zone.</param>
/// <param name="Warn">Takes each warning.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record Caller(TimeProvider Clock, DateOnly Today, Action<string> Warn, CancellationToken Cancellation)
{
    /// <summary>Null unless someone is watching.</summary>
    public IProgress<Headway>? Progress { get; init; }

    /// <summary>False for a caller that labels made-up herds in some other way.</summary>
    public bool WarnsOfSyntheticHerds { get; init; }
}
