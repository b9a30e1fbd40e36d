using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>A row for each reported year, summed over herds.</summary>
internal sealed record Totals(Row[] Detected, Row[] Latent);

/// <summary>One way of testing the herd in hand, and its probability of infection in each iteration.</summary>
internal sealed class Course(Steps steps, Batch batch)
{
    private readonly Row posteriors = batch.NewRow();
    private Totals? totals;

    /// <summary>For each year.</summary>
    public Testing[] Testing { get; } = new Testing[steps.YearOf[^1] + 1];

    /// <summary>A bit for each plan that tests the herd in this way.</summary>
    public ulong Plans { get; set; }

    /// <summary>Summed over the iterations.</summary>
    public HerdOutcome Sums { get; private set; }

    /// <summary>The same, for each reported year.</summary>
    public double[] LatentByYear { get; } = new double[steps.Reported];

    public void Begin(Totals shared) => (totals, Sums) = (shared, default);

    /// <summary>Takes the herd through a year whose prior is posterior · carry + entry. It is tested where it is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(int step, double carry, double entry, Misses misses, Row isDue)
    {
        Span<Lanes> posterior = posteriors.Vectors,
            due = isDue.Vectors;
        Span<Lanes> untested = misses.AtSlaughter.Vectors,
            tested = misses.AtAll.Vectors;
        Lanes entering = Vector512.Create(entry),
            allFound = Lanes.Zero,
            allLeft = Lanes.Zero;
        int year = step - steps.FirstReported;
        if (year < 0)
        {
            for (int at = 0; at < posterior.Length; at++)
            {
                posterior[at] = Posterior((posterior[at] * carry) + entering, due[at], tested[at], untested[at]);
            }

            return;
        }

        Span<Lanes> detected = totals!.Detected[year].Vectors,
            latent = totals.Latent[year].Vectors,
            used = batch.Always.Vectors;
        for (int at = 0; at < posterior.Length; at++)
        {
            Lanes prior = (posterior[at] * carry) + entering,
                left = Posterior(prior, due[at], tested[at], untested[at]);
            Lanes found = Vector512.MaxNative(prior - left, Lanes.Zero);
            posterior[at] = left;
            detected[at] += found;
            latent[at] += left;
            allFound += found * used[at];
            allLeft += left * used[at];
        }

        double stillLatent = LatentByYear[year] = Vector512.Sum(allLeft);
        Sums = new HerdOutcome(
            Sums.Detected + Vector512.Sum(allFound),
            stillLatent,
            Sums.LatentMean + (stillLatent / steps.Reported)
        );
    }

    // As HerdInfection.Posterior. A herd that is surely infected and surely found would give 0/0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Posterior(Lanes prior, Lanes due, Lanes tested, Lanes untested)
    {
        Lanes hidden = prior * Vector512.ConditionalSelect(Vector512.IsZero(due), untested, tested);
        return hidden / Vector512.MaxNative(Lanes.One - prior + hidden, Vector512.Create(1e-300));
    }
}
