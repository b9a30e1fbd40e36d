using System.Collections.Concurrent;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Some iterations that are run side by side, and what has been drawn for each.</summary>
/// <remarks>
/// A batch is cut into blocks of 24 iterations, which share a herd's prevalence for a year. Its last block is filled
/// with spare lanes, which count towards no result.
/// </remarks>
internal sealed class IterationBatch
{
    public const int VectorsInBlock = 3;

    private const int IterationsInBlock = IterationValues.LanesInVector * VectorsInBlock;

    private readonly ConcurrentDictionary<long, IterationValues> dueByCycleAndPhase = new();
    private readonly IterationValues neverDue;

    public IterationBatch(
        int firstIteration,
        double[] testSensitivities,
        double[] slaughterSensitivities,
        double[] prevalenceQuantiles,
        int seed
    )
    {
        FirstIteration = firstIteration;
        Iterations = testSensitivities.Length;
        Blocks = (Iterations + IterationsInBlock - 1) / IterationsInBlock;
        TestSensitivity = NewValues(lane => testSensitivities[lane]);
        SlaughterSensitivity = NewValues(lane => slaughterSensitivities[lane]);
        Prevalences = new PrevalenceStrata(prevalenceQuantiles, Blocks, seed, firstIteration);
        InUse = NewValues(_ => 1);
        neverDue = NewZeros();
    }

    /// <summary>The number of its first iteration within the run.</summary>
    public int FirstIteration { get; }

    public int Iterations { get; }

    public int Blocks { get; }

    /// <summary>The herd test's sensitivity in each iteration: se_test in the model's formulas.</summary>
    public IterationValues TestSensitivity { get; }

    /// <summary>The slaughterhouse's sensitivity in each iteration: se_slaughter in the model's formulas.</summary>
    public IterationValues SlaughterSensitivity { get; }

    public PrevalenceStrata Prevalences { get; }

    /// <summary>1 for each iteration, and 0 in the spare lanes.</summary>
    public IterationValues InUse { get; }

    public IterationValues NewZeros() => new(Blocks * IterationsInBlock);

    /// <summary>Gives 1 for the iterations in which a herd is due for its tests, and 0 for the rest.</summary>
    /// <remarks>A herd is due where iteration + turn is a multiple of its cycle, so it takes each start year.</remarks>
    /// <param name="testing">The herd's tests and their cycle.</param>
    /// <param name="turn">Rises by 1 with each herd and each step.</param>
    public IterationValues Due(Testing testing, int turn)
    {
        if (testing.Tests == 0)
        {
            return neverDue;
        }

        if (testing.Cycle == 1)
        {
            return InUse;
        }

        // One number is quicker to look up than a pair.
        int phase = turn % testing.Cycle;
        long key = ((long)testing.Cycle << 32) | (uint)phase;
        if (dueByCycleAndPhase.TryGetValue(key, out IterationValues? due))
        {
            return due;
        }

        return dueByCycleAndPhase.GetOrAdd(key, NewDue(testing.Cycle, phase));
    }

    private IterationValues NewDue(long cycle, int phase) =>
        NewValues(lane => (FirstIteration + lane + phase) % cycle == 0 ? 1 : 0);

    private IterationValues NewValues(Func<int, double> valueOfLane)
    {
        IterationValues values = NewZeros();
        for (int lane = 0; lane < Iterations; lane++)
        {
            values.Lanes[lane] = valueOfLane(lane);
        }

        return values;
    }
}
