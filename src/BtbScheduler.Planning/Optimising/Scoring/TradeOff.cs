namespace BtbScheduler.Planning.Optimising;

/// <summary>A year's effort in some measure, and the mean latent infection that it leaves.</summary>
public readonly record struct TradeOff(double Effort, double Latent);
