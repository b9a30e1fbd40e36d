namespace BtbScheduler.Planning.Optimising;

/// <summary>A year's effort in some measure, and the mean latent infection that it leaves.</summary>
public readonly record struct TradeOff(double Effort, double Latent)
{
    /// <summary>The same after the long run; null where there was none.</summary>
    public double? LatentLongRun { get; init; }

    /// <summary>
    /// Latent infection over the baseline's, in whichever run gives the highest; null if the baseline leaves none.
    /// </summary>
    public double? WorstRatio { get; init; }
}
