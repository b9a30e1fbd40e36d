using MathNet.Numerics.Random;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>A run's random numbers. All are stratified: each equally likely slice of a distribution is drawn once.</summary>
internal sealed class Draws(double[] test, double[] slaughter, double[] prevalences, int seed)
{
    /// <summary>Few enough for a herd's working arrays to stay in the processor's cache, and a multiple of the block.</summary>
    private const int IterationsInBatch = 1200;

    public int Iterations => test.Length;

    public static Draws Of(FreedomModel model, int iterations, int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        return new Draws(
            model.HerdTest.Sensitivity.Stratified(iterations, random),
            Array.ConvertAll(model.SlaughterhouseSensitivity.Stratified(iterations, random), each =>
                model.RelativeInspection * each
            ),
            model.WithinHerdPrevalence.Slices,
            seed
        );
    }

    public IEnumerable<Batch> Batches()
    {
        for (int first = 0; first < Iterations; first += IterationsInBatch)
        {
            Range range = first..Math.Min(Iterations, first + IterationsInBatch);
            yield return new Batch(first, test[range], slaughter[range], prevalences, seed);
        }
    }

    /// <summary>In the order that the constructor takes them.</summary>
    public void Write(BinaryWriter writer)
    {
        Array.ForEach([test, slaughter, prevalences], values => writer.WriteAll<double>(values));
        writer.Write(seed);
    }
}
