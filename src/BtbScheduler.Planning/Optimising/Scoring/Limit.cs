namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>A ceiling on one part of a score. The other part is to be minimised.</summary>
internal readonly record struct Limit(bool IsOnEffort, long Most)
{
    /// <summary>No more latent infection than the baseline has, and a share of that on top.</summary>
    public static Limit OnLatent(ScoreTable table, double tolerance)
    {
        long baseline = table.Baseline.Latent[0];
        return new Limit(IsOnEffort: false, baseline + (long)(tolerance * baseline));
    }

    /// <summary>The part of a score that the ceiling is on.</summary>
    public long LimitedPart(Score score) => IsOnEffort ? score.Effort : score.Latent;

    public bool Allows(Score score) => LimitedPart(score) <= Most;

    /// <summary>
    /// The score with its limited part at the ceiling: the worst that is as good, and within the limit.
    /// </summary>
    public Score AtLimit(Score score) => IsOnEffort ? score with { Effort = Most } : score with { Latent = Most };
}
