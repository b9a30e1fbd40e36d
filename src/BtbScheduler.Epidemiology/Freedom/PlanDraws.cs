namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>One plan's national totals in every iteration. Plans that were run with one seed can be subtracted draw by draw.</summary>
public sealed class PlanDraws
{
    private readonly HerdOutcome[] herds;

    internal PlanDraws(double[][] detected, double[][] latent, HerdOutcome[] herds) =>
        (Detected, Latent, this.herds) = (detected, latent, herds);

    /// <summary>Empty unless they were asked for.</summary>
    public IReadOnlyList<HerdOutcome> Herds => herds;

    /// <summary>By reported year, and then by iteration.</summary>
    internal double[][] Detected { get; }

    /// <summary>By reported year, and then by iteration.</summary>
    internal double[][] Latent { get; }

    public Estimate DetectedInAll => Estimate.FromDraws(OverYears(Detected));

    public Estimate LatentMean => Estimate.FromDraws(OverYears(Latent).Select(sum => sum / Latent.Length));

    /// <param name="year">From 0, the first reported.</param>
    public Estimate DetectedIn(Index year) => Estimate.FromDraws(Detected[year]);

    /// <param name="year">From 0, the first reported.</param>
    public Estimate LatentIn(Index year) => Estimate.FromDraws(Latent[year]);

    public PlanOutcome With(TestingEffort effort) => new(effort, DetectedInAll, LatentIn(^1), LatentMean);

    /// <summary>The paired differences, whose intervals are far narrower than those of either plan.</summary>
    public PlanDraws Less(PlanDraws other) => new(Subtract(Detected, other.Detected), Subtract(Latent, other.Latent), []);

    /// <summary>Adds sums over some of the iterations to a herd's means.</summary>
    internal void AddToHerd(int herd, HerdOutcome sums) => herds[herd] = new HerdOutcome(
        herds[herd].Detected + (sums.Detected / Latent[0].Length),
        herds[herd].LatentLast + (sums.LatentLast / Latent[0].Length),
        herds[herd].LatentMean + (sums.LatentMean / Latent[0].Length));

    private static IEnumerable<double> OverYears(double[][] years) =>
        Enumerable.Range(0, years[0].Length).Select(iteration => years.Sum(year => year[iteration]));

    private static double[][] Subtract(double[][] years, double[][] others) =>
        [.. years.Zip(others, (year, other) => year.Zip(other, (a, b) => a - b).ToArray())];
}
