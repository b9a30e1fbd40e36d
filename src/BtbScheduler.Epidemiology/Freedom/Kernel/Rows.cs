using System.Numerics;
using System.Runtime.CompilerServices;
using Row = System.Span<System.Numerics.Vector<double>>;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>The formulas of <see cref="HerdInfection"/>, for a whole row of iterations at once. Nearly all of a run's time is here.</summary>
internal static class Rows
{
    /// <summary>(1 − share · sensitivity)^infected, where each block of the row has its own number infected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Miss(ReadOnlySpan<double> infected, double share, Row sensitivity, Row miss)
    {
        for (int block = 0, at = 0; block < infected.Length; block++)
        {
            int whole = (int)infected[block], end = at + Batch.VectorsInBlock;
            if (whole != infected[block])
            {
                for (; at < end; at++)
                {
                    miss[at] = Vector.Exp(infected[block] * Vector.Log(Vector<double>.One - (share * sensitivity[at])));
                }
            }

            // A whole power needs no logarithm. Three at a time keep the multipliers busy.
            for (; at < end; at += 3)
            {
                Vector<double> one = Vector<double>.One, x = one, y = one, z = one;
                Vector<double> a = one - (share * sensitivity[at]), b = one - (share * sensitivity[at + 1]), c = one - (share * sensitivity[at + 2]);
                for (int bits = whole; bits != 0; bits >>= 1, a *= a, b *= b, c *= c)
                {
                    if ((bits & 1) != 0)
                    {
                        (x, y, z) = (x * a, y * b, z * c);
                    }
                }

                (miss[at], miss[at + 1], miss[at + 2]) = (x, y, z);
            }
        }
    }

    /// <summary>Multiplies a chance of missing by that of one more test, in the iterations where the herd is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTest(Row miss, Row missAtTest, Row due, Row result)
    {
        for (int at = 0; at < result.Length; at++)
        {
            result[at] = miss[at] * Vector.ConditionalSelect(Vector.IsZero(due[at]), Vector<double>.One, missAtTest[at]);
        }
    }

    /// <summary>Takes a herd's probability of infection through a year whose prior is posterior · carry + entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Update(Row posterior, double carry, double entry, Row miss)
    {
        for (int at = 0; at < posterior.Length; at++)
        {
            posterior[at] = Posterior((posterior[at] * carry) + new Vector<double>(entry), miss[at]);
        }
    }

    /// <summary>The same for a reported year, which is also added to the totals.</summary>
    /// <returns>The herd's own figures, summed over the iterations in use.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Detected, double Latent) Update(
        Row posterior, double carry, double entry, Row miss, Row used, Row detected, Row latent)
    {
        Vector<double> allFound = default, allLeft = default;
        for (int at = 0; at < posterior.Length; at++)
        {
            Vector<double> prior = (posterior[at] * carry) + new Vector<double>(entry), left = Posterior(prior, miss[at]);
            Vector<double> found = Vector.MaxNative(prior - left, default);
            posterior[at] = left;
            detected[at] += found;
            latent[at] += left;
            allFound += found * used[at];
            allLeft += left * used[at];
        }

        return (Vector.Sum(allFound), Vector.Sum(allLeft));
    }

    // A herd that is surely infected and surely found would give 0/0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Posterior(Vector<double> prior, Vector<double> miss)
    {
        Vector<double> hidden = prior * miss;
        return hidden / Vector.MaxNative(Vector<double>.One - prior + hidden, new Vector<double>(1e-300));
    }
}
