using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Some iterations that are run side by side, one in each lane of a row of vectors.</summary>
/// <remarks>
/// The iterations of one block share a herd's prevalence for a year, so that the number infected is a scalar. Each still
/// has the right distribution, and the blocks' prevalences are stratified, which more than makes up for their being fewer.
/// </remarks>
internal sealed class Batch
{
    /// <summary>A multiple of every cycle and of every vector's width.</summary>
    private const int IterationsInBlock = 24;

    private readonly ConcurrentDictionary<(int Cycle, int Phase), Vector<double>[]> due = new();
    private readonly double[] prevalences;
    private readonly int[] strides;
    private readonly ulong key;

    public Batch(int first, double[] test, double[] slaughter, double[] prevalences, int seed)
    {
        (First, Count, this.prevalences) = (first, test.Length, prevalences);
        Blocks = (Count + IterationsInBlock - 1) / IterationsInBlock;
        Test = Row(lane => test[lane]);
        Slaughter = Row(lane => slaughter[lane]);
        Used = Row(_ => 1);
        strides = [.. Enumerable.Range(1, Blocks).Where(stride => Euclid.GreatestCommonDivisor(stride, Blocks) == 1)];
        key = Mix(((ulong)seed << 32) | (uint)first);
    }

    public static int VectorsInBlock => IterationsInBlock / Vector<double>.Count;

    /// <summary>The number of its first iteration within the run.</summary>
    public int First { get; }

    public int Count { get; }

    public int Blocks { get; }

    /// <summary>The herd test's sensitivity in each iteration.</summary>
    public Vector<double>[] Test { get; }

    public Vector<double>[] Slaughter { get; }

    /// <summary>1, and 0 in the lanes that only fill the last block.</summary>
    public Vector<double>[] Used { get; }

    public static Span<double> Lanes(Span<Vector<double>> row) => MemoryMarshal.Cast<Vector<double>, double>(row);

    public Vector<double>[] NewRow() => new Vector<double>[Blocks * VectorsInBlock];

    /// <summary>1 in the iterations in which a herd on a cycle is due, and 0 in the rest.</summary>
    public Vector<double>[] Due(int cycle, int phase) => due.GetOrAdd(
        (cycle, phase), static (turn, batch) => batch.Row(lane => (batch.First + lane + turn.Phase) % turn.Cycle == 0 ? 1 : 0), this);

    /// <summary>Draws a herd's prevalence at one step, for each block.</summary>
    public void DrawPrevalence(int herd, int step, Span<double> blocks)
    {
        ulong bits = Mix(key + Mix(((ulong)herd << 32) | (uint)step));
        int stride = strides[(ushort)bits % strides.Length], stratum = (int)((bits >> 16) & 0xFFFFFF) % Blocks;
        int offset = (int)(bits >> 40) % UncertainProbability.SliceCount;
        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] = prevalences[((stratum * UncertainProbability.SliceCount) + offset) / Blocks];
            stratum += stratum + stride < Blocks ? stride : stride - Blocks;
        }
    }

    // SplitMix64's finaliser. A hash, unlike a stream, gives a herd the same draws whichever thread takes it.
    private static ulong Mix(ulong bits)
    {
        bits += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private Vector<double>[] Row(Func<int, double> valueOf)
    {
        Vector<double>[] row = NewRow();
        Span<double> lanes = Lanes(row);
        for (int lane = 0; lane < Count; lane++)
        {
            lanes[lane] = valueOf(lane);
        }

        return row;
    }
}
