using BtbScheduler.Planning.Evaluation;

namespace BtbScheduler.Planning.Briefings;

/// <summary>The featured rule set against the baseline, with one input lower and higher than assumed.</summary>
public sealed record Influence(Stress Low, RuleSetResult WhenLow, Stress High, RuleSetResult WhenHigh)
{
    /// <summary>How far it moves the ratio of latent infection to the baseline's.</summary>
    public double Swing => Math.Abs((WhenHigh.LatentRatio - WhenLow.LatentRatio) ?? 0);
}
