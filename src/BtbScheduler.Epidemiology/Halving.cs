namespace BtbScheduler.Epidemiology;

/// <summary>Finds where a condition turns true, given that it then stays so. Unlike a root finder, it does not mind a jump.</summary>
internal static class Halving
{
    /// <returns>The last value, if it holds for no other.</returns>
    public static long First(long from, long to, Func<long, bool> holds)
    {
        while (from < to)
        {
            long middle = from + ((to - from) / 2);
            (from, to) = holds(middle) ? (from, middle) : (middle + 1, to);
        }

        return to;
    }

    /// <summary>The same for numbers from 0 up, whose bits are in the order of their values.</summary>
    public static double Least(double from, double to, Func<double, bool> holds) =>
        BitConverter.Int64BitsToDouble(
            First(BitConverter.DoubleToInt64Bits(from), BitConverter.DoubleToInt64Bits(to), bits =>
                holds(BitConverter.Int64BitsToDouble(bits))
            )
        );
}
