namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>
/// A plan's effort, and its latent infection in the run that is worst for it. They are in a <see cref="ScoreTable"/>'s
/// whole units, so that sums taken in any order tie exactly.
/// </summary>
internal readonly record struct Score(long Effort, long Latent)
{
    public static Score operator +(Score a, Score b) => new(a.Effort + b.Effort, a.Latent + b.Latent);

    public static Score operator -(Score a, Score b) => new(a.Effort - b.Effort, a.Latent - b.Latent);

    /// <summary>The effort, plus the latent infection at a price in effort for each unit.</summary>
    public double At(double price) => Effort + (price * Latent);
}
