using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>The chance that a year's surveillance misses an infected herd, in every iteration at once.</summary>
/// <remarks>
/// This is <see cref="HerdInfection.Miss"/> on vectors. With d of its N animals infected, n slaughtered and e tested:
/// <code>miss = (1 − min(1, n/N) · se_slaughter)^d · (1 − e/N · se_test)^(d · herd tests)</code>
/// It is worked out as the chance of missing one infected animal, raised to the power d.
/// </remarks>
internal sealed class MissProbabilities(IterationBatch batch, InfectedAnimals rounding)
{
    /// <summary>The chance where the herd is not due for a test, so that only the slaughterhouse can find it.</summary>
    public IterationValues IfUntested { get; } = batch.NewZeros();

    /// <summary>The chance where it is due: that the slaughterhouse and the year's herd tests all miss it.</summary>
    public IterationValues IfTested { get; } = batch.NewZeros();

    /// <summary>Replaces both chances with those of one herd at one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Calculate(int herd, int step, HerdExposure year, int herdTests)
    {
        Span<Lanes> ifUntested = IfUntested.Vectors;
        Span<Lanes> ifTested = IfTested.Vectors;
        Span<Lanes> slaughterSensitivity = batch.SlaughterSensitivity.Vectors;
        Span<Lanes> testSensitivity = batch.TestSensitivity.Vectors;
        double shareSlaughtered = year.ShareSlaughtered;
        double shareTested = (double)year.Tested / Math.Max(1, year.Animals);

        // The blocks are taken in order of prevalence, so that the processor can foresee each power's branches.
        PrevalenceStrata strata = batch.Prevalences;
        StrataOrder order = strata.OrderFor(herd, step);
        int blocks = batch.Blocks;
        int block = order.FirstBlock;
        for (int stratum = 0; stratum < blocks; stratum++)
        {
            double infected = 0;
            if (year.Animals > 0)
            {
                infected = HerdInfection.Infected(year.Animals, strata.Prevalence(stratum, order.Offset), rounding);
            }

            int wholeAnimals = (int)infected;
            int firstVector = block * IterationBatch.VectorsInBlock;
            for (int vector = firstVector; vector < firstVector + IterationBatch.VectorsInBlock; vector++)
            {
                // The chances of missing one infected animal.
                Lanes missOneUntested = Lanes.One - (shareSlaughtered * slaughterSensitivity[vector]);
                Lanes missOneTested = missOneUntested;
                for (int test = 0; test < herdTests; test++)
                {
                    missOneTested *= Lanes.One - (shareTested * testSensitivity[vector]);
                }

                // The chances of missing them all: first for any fraction of an animal, which needs a logarithm.
                Lanes missAllUntested = Lanes.One;
                Lanes missAllTested = Lanes.One;
                if (infected > wholeAnimals)
                {
                    missAllUntested = FractionalPower(missOneUntested, infected - wholeAnimals);
                    missAllTested = FractionalPower(missOneTested, infected - wholeAnimals);
                }

                // Then for the whole animals, by repeated squaring: x^5 is x · x^4, since 5 is 101 in binary.
                for (int bits = wholeAnimals; bits != 0; bits >>= 1)
                {
                    if ((bits & 1) != 0)
                    {
                        missAllUntested *= missOneUntested;
                        missAllTested *= missOneTested;
                    }

                    missOneUntested *= missOneUntested;
                    missOneTested *= missOneTested;
                }

                ifUntested[vector] = missAllUntested;
                ifTested[vector] = missAllTested;
            }

            block += order.Stride;
            block = block < blocks ? block : block - blocks;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes FractionalPower(Lanes chance, double power) => Vector512.Exp(power * Vector512.Log(chance));
}
