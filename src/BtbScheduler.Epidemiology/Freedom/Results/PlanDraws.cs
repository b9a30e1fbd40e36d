namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>How much a run keeps of each herd.</summary>
public enum HerdDetail
{
    None,
    Means,

    /// <summary>The means, and the latent infection of each year.</summary>
    Years,
}

/// <summary>One plan's national totals in every iteration.</summary>
/// <remarks>Plans that were run with one seed can be subtracted draw by draw.</remarks>
public sealed class PlanDraws
{
    private readonly HerdOutcome[] herds = [];
    private readonly float[] latentByHerdAndYear = [];

    internal PlanDraws(int years, int iterations, int herdCount, HerdDetail detail)
        : this(Zeros(years, iterations), Zeros(years, iterations))
    {
        herds = new HerdOutcome[detail == HerdDetail.None ? 0 : herdCount];
        latentByHerdAndYear = new float[detail == HerdDetail.Years ? herdCount * years : 0];
    }

    private PlanDraws(double[][] detected, double[][] latent)
    {
        Detected = detected;
        Latent = latent;
    }

    /// <summary>Each herd's means. It is empty unless they were asked for.</summary>
    public IReadOnlyList<HerdOutcome> Herds => herds;

    /// <summary>The infected herds found, by reported year and then by iteration.</summary>
    internal double[][] Detected { get; }

    /// <summary>The infected herds left, by reported year and then by iteration.</summary>
    internal double[][] Latent { get; }

    public Estimate DetectedInAll => Estimate.FromDraws(SumOverYears(Detected));

    public Estimate LatentMean => Estimate.FromDraws(SumOverYears(Latent).Select(sum => sum / Latent.Length));

    /// <param name="year">From 0, the first reported.</param>
    public Estimate DetectedIn(Index year) => Estimate.FromDraws(Detected[year]);

    /// <param name="year">From 0, the first reported.</param>
    public Estimate LatentIn(Index year) => Estimate.FromDraws(Latent[year]);

    public PlanOutcome With(TestingEffort effort) => new(effort, DetectedInAll, LatentIn(^1), LatentMean);

    /// <summary>The paired differences, whose intervals are far narrower than those of either plan.</summary>
    public PlanDraws Less(PlanDraws other) => new(Subtract(Detected, other.Detected), Subtract(Latent, other.Latent));

    /// <summary>One herd's probability of undetected infection in each reported year.</summary>
    /// <returns>Nothing, unless <see cref="HerdDetail.Years"/> was asked for.</returns>
    public ReadOnlySpan<float> LatentOf(int herd) => YearsOf(herd);

    /// <summary>Adds sums over some of the iterations to a herd's means.</summary>
    internal void AddToHerd(int herd, HerdOutcome sums, ReadOnlySpan<double> latentByYear)
    {
        int iterations = Latent[0].Length;
        herds[herd] = new HerdOutcome(
            herds[herd].Detected + (sums.Detected / iterations),
            herds[herd].LatentLast + (sums.LatentLast / iterations),
            herds[herd].LatentMean + (sums.LatentMean / iterations)
        );
        Span<float> years = YearsOf(herd);
        for (int year = 0; year < years.Length; year++)
        {
            years[year] += (float)(latentByYear[year] / iterations);
        }
    }

    /// <summary>Writes the results of one part of a run, for <see cref="AddPart"/> to read.</summary>
    internal void Write(BinaryWriter writer)
    {
        foreach (double[] totals in Detected.Concat(Latent))
        {
            writer.WriteAll<double>(totals);
        }

        writer.WriteAll<HerdOutcome>(herds);
        writer.WriteAll<float>(latentByHerdAndYear);
    }

    /// <summary>Adds the results that a part wrote for its own herds, whose indexes are given.</summary>
    internal void AddPart(BinaryReader reader, int[] partHerds)
    {
        foreach (double[] totals in Detected.Concat(Latent))
        {
            double[] partTotals = reader.ReadAll<double>();
            for (int iteration = 0; iteration < Math.Min(totals.Length, partTotals.Length); iteration++)
            {
                totals[iteration] += partTotals[iteration];
            }
        }

        HerdOutcome[] outcomes = reader.ReadAll<HerdOutcome>();
        float[] latent = reader.ReadAll<float>();
        for (int slot = 0; slot < outcomes.Length; slot++)
        {
            int herd = partHerds[slot];
            int years = latent.Length / outcomes.Length;
            herds[herd] = outcomes[slot];
            latent.AsSpan(slot * years, years).CopyTo(YearsOf(herd));
        }
    }

    private static double[][] Zeros(int years, int iterations) =>
        [.. Enumerable.Range(0, years).Select(_ => new double[iterations])];

    private Span<float> YearsOf(int herd) =>
        latentByHerdAndYear.Length == 0 ? [] : latentByHerdAndYear.AsSpan(herd * Latent.Length, Latent.Length);

    private static IEnumerable<double> SumOverYears(double[][] years) =>
        Enumerable.Range(0, years[0].Length).Select(iteration => years.Sum(year => year[iteration]));

    private static double[][] Subtract(double[][] years, double[][] others) =>
        [.. years.Zip(others, (year, other) => year.Zip(other, (a, b) => a - b).ToArray())];
}
