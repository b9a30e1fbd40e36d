using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>One number for each iteration of a batch, such as a herd's probability of infection.</summary>
/// <remarks>
/// A vector is eight numbers, its lanes, on which the processor does one sum at once. Each lane holds one iteration.
/// </remarks>
internal sealed class IterationValues
{
    public const int LanesInVector = 8;

    private readonly double[] memory;
    private readonly int start;
    private readonly int length;

    public IterationValues(int lanes)
    {
        memory = new double[lanes + LanesInVector];
        start = FirstAlignedIndex(memory);
        length = lanes;
    }

    /// <summary>The numbers one at a time.</summary>
    public Span<double> Lanes => memory.AsSpan(start, length);

    /// <summary>The numbers eight at a time. A processor with narrower vectors takes halves or quarters.</summary>
    public Span<Vector512<double>> Vectors => MemoryMarshal.Cast<double, Vector512<double>>(Lanes);

    /// <summary>Adds each number to the sum at the same index. Lanes beyond the last sum are left out.</summary>
    public void AddTo(Span<double> sums)
    {
        Span<double> lanes = Lanes;
        for (int lane = 0; lane < sums.Length; lane++)
        {
            sums[lane] += lanes[lane];
        }
    }

    // A vector that lies across two cache lines takes twice as long to load, so the numbers begin at the start of one.
    // Should the garbage collector move the array, only that speed is lost.
    private static int FirstAlignedIndex(double[] memory)
    {
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0);
        int lanesIntoCacheLine = (int)((nuint)address / sizeof(double) % LanesInVector);
        return (LanesInVector - lanesIntoCacheLine) % LanesInVector;
    }
}
