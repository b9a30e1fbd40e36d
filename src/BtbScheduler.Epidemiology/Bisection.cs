namespace BtbScheduler.Epidemiology;

/// <summary>Finds where a condition turns true, given that it then stays so.</summary>
/// <remarks>Unlike a root finder, it works on a function that jumps.</remarks>
internal static class Bisection
{
    /// <summary>The least whole number of a range, both ends inclusive, for which the condition holds.</summary>
    /// <returns>The end of the range, if the condition holds for no other.</returns>
    public static long First(long from, long to, Func<long, bool> holds)
    {
        while (from < to)
        {
            long middle = from + ((to - from) / 2);
            if (holds(middle))
            {
                to = middle;
            }
            else
            {
                from = middle + 1;
            }
        }

        return to;
    }

    /// <summary>The least double of a range for which the condition holds. The range must not go below 0.</summary>
    public static double Least(double from, double to, Func<double, bool> holds)
    {
        // From 0 up, the bits of doubles are in the order of their values.
        long fromBits = BitConverter.DoubleToInt64Bits(from);
        long toBits = BitConverter.DoubleToInt64Bits(to);
        long leastBits = First(fromBits, toBits, bits => holds(BitConverter.Int64BitsToDouble(bits)));
        return BitConverter.Int64BitsToDouble(leastBits);
    }
}
