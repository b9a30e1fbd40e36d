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
        test = model.HerdTest.Sensitivity.Stratified(iterations, random);
        slaughter = Array.ConvertAll(
            model.SlaughterhouseSensitivity.Stratified(iterations, random), each => model.RelativeInspection * each);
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
