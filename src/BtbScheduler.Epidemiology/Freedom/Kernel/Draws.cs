using MathNet.Numerics.Random;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>A run's random numbers. All are stratified: each equally likely slice of a distribution is drawn once.</summary>
internal sealed class Draws
{
    /// <summary>Few enough for a herd's working arrays to stay in the processor's cache, and a multiple of the block.</summary>
    private const int IterationsInBatch = 1200;

    private readonly FreedomModel model;
    private readonly double[] test, slaughter;
    private readonly int seed;

    public Draws(FreedomModel model, int iterations, int seed)
    {
        (this.model, this.seed) = (model, seed);
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        test = Stratified(model.HerdTest.Sensitivity.Slices, 1);
        slaughter = Stratified(model.SlaughterhouseSensitivity.Slices, model.RelativeInspection);

        double[] Stratified(double[] slices, double scale)
        {
            double[] values = new double[iterations];
            for (int stratum = 0; stratum < iterations; stratum++)
            {
                int slice = (int)((stratum + random.NextDouble()) / iterations * slices.Length);
                values[stratum] = scale * slices[Math.Min(slices.Length - 1, slice)];
            }

            random.Shuffle(values);
            return values;
        }
    }

    public int Iterations => test.Length;

    public IEnumerable<Batch> Batches()
    {
        for (int first = 0; first < Iterations; first += IterationsInBatch)
        {
            Range range = first..Math.Min(Iterations, first + IterationsInBatch);
            yield return new Batch(first, test[range], slaughter[range], model.WithinHerdPrevalence.Slices, seed);
        }
    }
}
