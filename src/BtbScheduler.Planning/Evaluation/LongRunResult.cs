using BtbScheduler.Epidemiology;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>A rule set's latent infection once it has been in force for many years, beside the baseline's.</summary>
public sealed class LongRunResult
{
    private readonly LongRunDraws draws;

    internal LongRunResult(LongRunDraws draws, LongRunDraws baseline)
    {
        this.draws = draws;
        Latent = draws.Reported.LatentMean;
        Baseline = baseline.Reported.LatentMean;
    }

    /// <summary>Herds with undetected infection, as a mean of the reported years.</summary>
    public Estimate Latent { get; }

    public Estimate Baseline { get; }

    /// <summary>Its latent infection over the baseline's; null where the baseline leaves none.</summary>
    public double? Ratio => Baseline.Mean > 0 ? Latent.Mean / Baseline.Mean : null;

    public Verdict Verdict => Verdict.Of(Latent.Mean, Baseline.Mean);

    /// <summary>The mean latent infection of each year, from the first of burn-in. It takes a further run.</summary>
    public IReadOnlyList<double> LatentByYear => field ??= draws.LatentInEveryYear();
}
