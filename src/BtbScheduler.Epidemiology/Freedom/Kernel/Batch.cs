using System.Collections.Concurrent;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Some iterations that are run side by side, one in each lane of a row of vectors.</summary>
/// <remarks>
/// The iterations of one block share a herd's prevalence for a year, so that the number infected is a scalar. Each still
/// has the right distribution, and the blocks' prevalences are stratified, which more than makes up for their being fewer.
/// </remarks>
internal sealed class Batch
{
    public const int VectorsInBlock = 3;

    private const int IterationsInBlock = 8 * VectorsInBlock;

    private readonly ConcurrentDictionary<long, Row> due = new();
    private readonly double[] prevalences;
    private readonly int[] strides;
    private readonly ulong key;
    private readonly double slicesInStratum;
    private readonly Row never;

    public Batch(int first, double[] test, double[] slaughter, double[] prevalences, int seed)
    {
        (First, Count, this.prevalences) = (first, test.Length, prevalences);
        Blocks = (Count + IterationsInBlock - 1) / IterationsInBlock;
        Test = Filled(lane => test[lane]);
        Slaughter = Filled(lane => slaughter[lane]);
        Always = Filled(_ => 1);
        never = NewRow();
        slicesInStratum = (double)prevalences.Length / Blocks;
        strides = [.. Enumerable.Range(1, Blocks).Where(stride => Euclid.GreatestCommonDivisor(stride, Blocks) == 1)];
        key = Mix(((ulong)seed << 32) | (uint)first);
    }

    /// <summary>The number of its first iteration within the run.</summary>
    public int First { get; }

    public int Count { get; }

    public int Blocks { get; }

    /// <summary>The herd test's sensitivity in each iteration.</summary>
    public Row Test { get; }

    public Row Slaughter { get; }

    /// <summary>1, and 0 in the lanes that only fill the last block.</summary>
    public Row Always { get; }

    public Row NewRow() => new(Blocks * IterationsInBlock);

    /// <summary>1 in the iterations in which a herd is due, and 0 in the rest.</summary>
    /// <param name="testing">Its cycle.</param>
    /// <param name="turn">Rises by 1 with each herd and each step.</param>
    public Row Due(Testing testing, int turn) =>
        testing.Tests == 0 ? never
        : testing.Cycle == 1 ? Always
        : due.GetOrAdd(
            ((long)testing.Cycle << 32) | (uint)(turn % testing.Cycle),
            static (both, batch) => batch.Filled(lane => (batch.First + lane + (int)both) % (both >> 32) == 0 ? 1 : 0),
            this
        );

    /// <summary>Deals a herd's strata of prevalence at one step: the lowest to one block, and each next a stride further on.</summary>
    /// <returns>Also how far into each stratum the value is taken, from 0 to 1.</returns>
    public (int Block, int Stride, double Offset) Strata(int herd, int step)
    {
        ulong bits = Mix(key + Mix(((ulong)herd << 32) | (uint)step));
        return (
            (int)((bits >> 16) & 0xFFFFFF) % Blocks,
            strides[(ushort)bits % strides.Length],
            (bits >> 40) / (double)(1 << 24)
        );
    }

    /// <param name="stratum">From 0 up to the number of blocks.</param>
    public double Prevalence(double stratum) => prevalences[(int)(stratum * slicesInStratum)];

    // SplitMix64's finaliser. A hash, unlike a stream, gives a herd the same draws whichever thread takes it.
    private static ulong Mix(ulong bits)
    {
        bits += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private Row Filled(Func<int, double> valueOf)
    {
        Row row = NewRow();
        for (int lane = 0; lane < Count; lane++)
        {
            row.Lanes[lane] = valueOf(lane);
        }

        return row;
    }
}
