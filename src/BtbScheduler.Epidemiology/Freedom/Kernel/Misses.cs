using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary><see cref="HerdInfection.Miss"/> for one herd and year, in every iteration at once.</summary>
internal sealed class Misses(Batch batch, InfectedAnimals rounding)
{
    public Row AtSlaughter { get; } = batch.NewRow();

    /// <summary>At slaughter, and at the year's herd tests too.</summary>
    public Row AtAll { get; } = batch.NewRow();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Work(int herd, int step, HerdExposure year, int tests)
    {
        Span<Lanes> atSlaughter = AtSlaughter.Vectors,
            atAll = AtAll.Vectors;
        Span<Lanes> slaughter = batch.Slaughter.Vectors,
            test = batch.Test.Vectors;
        (double slaughtered, double tested) = (year.ShareSlaughtered, (double)year.Tested / Math.Max(1, year.Animals));
        (int block, int stride, double offset) = batch.Strata(herd, step);

        // The blocks are taken in order of prevalence, so that the processor can foresee each power's branches.
        for (
            int stratum = 0;
            stratum < batch.Blocks;
            stratum++, block += block + stride < batch.Blocks ? stride : stride - batch.Blocks
        )
        {
            double infected =
                year.Animals == 0
                    ? 0
                    : HerdInfection.Infected(year.Animals, batch.Prevalence(stratum + offset), rounding);
            int whole = (int)infected;
            for (int at = block * Batch.VectorsInBlock, end = at + Batch.VectorsInBlock; at < end; at++)
            {
                // For one infected animal.
                Lanes oneAtSlaughter = Lanes.One - (slaughtered * slaughter[at]),
                    oneAtAll = oneAtSlaughter;
                for (int left = tests; left > 0; left--)
                {
                    oneAtAll *= Lanes.One - (tested * test[at]);
                }

                Lanes first = Lanes.One,
                    second = Lanes.One;
                if (infected > whole)
                {
                    (first, second) = (Power(oneAtSlaughter, infected - whole), Power(oneAtAll, infected - whole));
                }

                // A whole power needs no logarithm.
                for (int bits = whole; bits != 0; bits >>= 1, oneAtSlaughter *= oneAtSlaughter, oneAtAll *= oneAtAll)
                {
                    if ((bits & 1) != 0)
                    {
                        first *= oneAtSlaughter;
                        second *= oneAtAll;
                    }
                }

                atSlaughter[at] = first;
                atAll[at] = second;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes Power(Lanes chance, double power) => Vector512.Exp(power * Vector512.Log(chance));
}
