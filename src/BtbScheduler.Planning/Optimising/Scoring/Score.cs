namespace BtbScheduler.Planning.Optimising;

/// <summary>A year's effort in some measure, and the mean latent infection that it leaves.</summary>
public readonly record struct TradeOff(double Effort, double Latent);

/// <summary>The same in a <see cref="ScoreTable"/>'s whole units, so that sums taken in any order tie exactly.</summary>
internal readonly record struct Score(long Effort, long Latent)
{
    public static Score operator +(Score a, Score b) => new(a.Effort + b.Effort, a.Latent + b.Latent);

    public static Score operator -(Score a, Score b) => new(a.Effort - b.Effort, a.Latent - b.Latent);

    /// <summary>Both as effort, at a price for each unit of latent infection.</summary>
    public double At(double price) => Effort + (price * Latent);
}

/// <summary>A ceiling on one part of a score. The other part is to be minimised.</summary>
internal readonly record struct Limit(bool IsOnEffort, long Most)
{
    public long Capped(Score score) => IsOnEffort ? score.Effort : score.Latent;

    public bool Allows(Score score) => Capped(score) <= Most;

    /// <summary>The worst score that is as good as this one, and within the limit.</summary>
    public Score CornerOf(Score score) => IsOnEffort ? score with { Effort = Most } : score with { Latent = Most };
}
