using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>One number for each iteration of a batch.</summary>
internal sealed class Row
{
    private const int LanesInVector = 8;

    private readonly double[] memory;
    private readonly int start,
        length;

    // A vector that lies across two cache lines takes twice as long to load, so the row begins at the start of one.
    // Should the collector move it, only that speed is lost.
    public Row(int lanes)
    {
        memory = new double[lanes + LanesInVector];
        (start, length) = (
            (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) / sizeof(double) & (LanesInVector - 1)),
            lanes
        );
    }

    public Span<double> Lanes => memory.AsSpan(start, length);

    /// <summary>A processor with narrower vectors works on these in halves or quarters.</summary>
    public Span<Vector512<double>> Vectors => MemoryMarshal.Cast<double, Vector512<double>>(Lanes);

    /// <summary>As far as the sums go.</summary>
    public void AddTo(Span<double> sums)
    {
        Span<double> lanes = Lanes;
        for (int lane = 0; lane < sums.Length; lane++)
        {
            sums[lane] += lanes[lane];
        }
    }
}
