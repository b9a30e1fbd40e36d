namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>How much a run keeps of each herd.</summary>
public enum HerdDetail
{
    None,
    Means,

    /// <summary>The means, and the latent infection of each year.</summary>
    Years,
}

/// <summary>One plan's national totals in every iteration. Plans that were run with one seed can be subtracted draw by draw.</summary>
public sealed class PlanDraws
{
    private readonly HerdOutcome[] herds = [];
    private readonly float[] herdYears = [];

    internal PlanDraws(int years, int iterations, int herdCount, HerdDetail detail)
        : this(Zeros(years, iterations), Zeros(years, iterations))
    {
        herds = new HerdOutcome[detail == HerdDetail.None ? 0 : herdCount];
        herdYears = new float[detail == HerdDetail.Years ? herdCount * years : 0];
    }

    private PlanDraws(double[][] detected, double[][] latent) => (Detected, Latent) = (detected, latent);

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
    public PlanDraws Less(PlanDraws other) => new(Subtract(Detected, other.Detected), Subtract(Latent, other.Latent));

    /// <summary>One herd's probability of undetected infection in each reported year; none unless they were asked for.</summary>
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

    internal void Write(BinaryWriter writer)
    {
        Array.ForEach([.. Detected, .. Latent], year => writer.WriteAll<double>(year));
        writer.WriteAll<HerdOutcome>(herds);
        writer.WriteAll<float>(herdYears);
    }

    /// <summary>Adds what a part wrote of its own herds.</summary>
    internal void Add(BinaryReader reader, int[] own)
    {
        foreach (double[] year in Detected.Concat(Latent))
        {
            year.Zip(reader.ReadAll<double>(), (sum, more) => sum + more).ToArray().CopyTo(year, 0);
        }

        (HerdOutcome[] outcomes, float[] years) = (reader.ReadAll<HerdOutcome>(), reader.ReadAll<float>());
        for (int slot = 0; slot < outcomes.Length; slot++)
        {
            herds[own[slot]] = outcomes[slot];
            years
                .AsSpan(slot * (years.Length / outcomes.Length), years.Length / outcomes.Length)
                .CopyTo(YearsOf(own[slot]));
        }
    }

    private static double[][] Zeros(int years, int iterations) =>
        [.. Enumerable.Range(0, years).Select(_ => new double[iterations])];

    private Span<float> YearsOf(int herd) =>
        herdYears.Length == 0 ? [] : herdYears.AsSpan(herd * Latent.Length, Latent.Length);

    private static IEnumerable<double> OverYears(double[][] years) =>
        Enumerable.Range(0, years[0].Length).Select(iteration => years.Sum(year => year[iteration]));

    private static double[][] Subtract(double[][] years, double[][] others) =>
        [.. years.Zip(others, (year, other) => year.Zip(other, (a, b) => a - b).ToArray())];
}
