using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Draws a within-herd prevalence for each herd, step and block of a batch's iterations.</summary>
/// <remarks>
/// The distribution is cut into as many equally likely strata as there are blocks, and each block is dealt one. The
/// iterations of a block share that prevalence, so that they have one number of infected animals. Each still has the
/// right distribution, and stratifying more than makes up for there being fewer draws.
/// </remarks>
internal sealed class PrevalenceStrata
{
    private const int ValuesOf24Bits = 1 << 24;

    private readonly double[] quantiles;
    private readonly int blocks;
    private readonly double quantilesInStratum;
    private readonly int[] strides;
    private readonly ulong batchHash;

    /// <param name="quantiles">Equally likely prevalences, the least first.</param>
    /// <param name="blocks">The number of blocks in the batch.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="firstIteration">Tells this batch from the run's others.</param>
    public PrevalenceStrata(double[] quantiles, int blocks, int seed, int firstIteration)
    {
        this.quantiles = quantiles;
        this.blocks = blocks;
        quantilesInStratum = (double)quantiles.Length / blocks;
        batchHash = Hash(Join(seed, firstIteration));

        // A stride that shares no factor with the number of blocks lands on each block once.
        strides = [.. Enumerable.Range(1, blocks).Where(stride => Euclid.GreatestCommonDivisor(stride, blocks) == 1)];
    }

    /// <summary>Deals the strata to the blocks, at random, for one herd at one step.</summary>
    /// <remarks>A hash, unlike a random stream, gives a herd the same draws whichever thread takes it.</remarks>
    public StrataOrder OrderFor(int herd, int step)
    {
        ulong bits = Hash(batchHash + Hash(Join(herd, step)));
        int lowest16Bits = (ushort)bits;
        int middle24Bits = (int)((bits >> 16) % ValuesOf24Bits);
        ulong highest24Bits = bits >> 40;
        return new StrataOrder(
            FirstBlock: middle24Bits % blocks,
            Stride: strides[lowest16Bits % strides.Length],
            Offset: highest24Bits / (double)ValuesOf24Bits
        );
    }

    /// <param name="stratum">From 0, which holds the lowest prevalences.</param>
    /// <param name="offset">How far into the stratum the value is taken, from 0 to 1.</param>
    public double Prevalence(int stratum, double offset) => quantiles[(int)((stratum + offset) * quantilesInStratum)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Join(int high, int low) => ((ulong)high << 32) | (uint)low;

    // This is the finaliser of the SplitMix64 generator.
    private static ulong Hash(ulong bits)
    {
        bits += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

/// <summary>Which block has which stratum of prevalence, for one herd at one step.</summary>
/// <param name="FirstBlock">The block that has the lowest stratum.</param>
/// <param name="Stride">Each next stratum goes so many blocks further on, and round again after the last.</param>
/// <param name="Offset">How far into each stratum the value is taken, from 0 to 1.</param>
internal readonly record struct StrataOrder(int FirstBlock, int Stride, double Offset);
