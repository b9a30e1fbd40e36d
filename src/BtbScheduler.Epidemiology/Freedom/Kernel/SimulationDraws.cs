using MathNet.Numerics.Random;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>A run's random values.</summary>
/// <remarks>All are stratified: each equally likely slice of a distribution is drawn once.</remarks>
/// <param name="TestSensitivities">The herd test's sensitivity in each iteration.</param>
/// <param name="SlaughterSensitivities">The slaughterhouse's sensitivity in each iteration.</param>
/// <param name="PrevalenceQuantiles">Equally likely prevalences within a herd, the least first.</param>
/// <param name="Seed">Decides which of those prevalences each herd has in each year and iteration.</param>
internal sealed record SimulationDraws(
    double[] TestSensitivities,
    double[] SlaughterSensitivities,
    double[] PrevalenceQuantiles,
    int Seed
)
{
    /// <summary>
    /// A whole number of blocks, and few enough for a herd's arrays to stay in the processor's cache.
    /// </summary>
    private const int IterationsInBatch = 1200;

    public int Iterations => TestSensitivities.Length;

    /// <summary>Draws both sensitivities once for each iteration.</summary>
    public static SimulationDraws Draw(FreedomModel model, int iterations, int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        double[] test = model.HerdTest.Sensitivity.Stratified(iterations, random);
        double[] fullInspection = model.SlaughterhouseSensitivity.Stratified(iterations, random);
        double[] slaughter = Array.ConvertAll(fullInspection, sensitivity => model.RelativeInspection * sensitivity);
        return new SimulationDraws(test, slaughter, model.WithinHerdPrevalence.Slices, seed);
    }

    /// <summary>Cuts the iterations into batches, in order.</summary>
    public IEnumerable<IterationBatch> Batches()
    {
        for (int first = 0; first < Iterations; first += IterationsInBatch)
        {
            int end = Math.Min(Iterations, first + IterationsInBatch);
            yield return new IterationBatch(
                first,
                TestSensitivities[first..end],
                SlaughterSensitivities[first..end],
                PrevalenceQuantiles,
                Seed
            );
        }
    }
}
