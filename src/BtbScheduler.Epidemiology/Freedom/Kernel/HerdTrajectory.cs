using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>A herd's probability of infection by year and iteration, under one way of testing it.</summary>
/// <remarks>It is used again for herd after herd, so that following a herd allocates nothing.</remarks>
internal sealed class HerdTrajectory(Timeline timeline, IterationBatch batch)
{
    /// <summary>Keeps a herd that is surely infected, and would surely be found, from giving 0/0.</summary>
    private const double LeastDivisor = 1e-300;

    private readonly IterationValues posteriors = batch.NewZeros();
    private YearlyTotals? totals;

    /// <summary>The herd's tests in each real year.</summary>
    public Testing[] TestingByYear { get; } = new Testing[timeline.RealYears];

    /// <summary>The plans that test the herd in this way.</summary>
    public PlanSet Plans { get; set; }

    /// <summary>The herd's own results so far, summed over the iterations.</summary>
    public HerdOutcome Sums { get; private set; }

    /// <summary>The herd's posterior in each reported year, summed over the iterations.</summary>
    public double[] LatentByYear { get; } = new double[timeline.ReportedYears];

    /// <summary>Starts on another herd, whose results will be added to the given totals.</summary>
    public void Begin(YearlyTotals totalsOfPlans)
    {
        totals = totalsOfPlans;
        Sums = default;
    }

    /// <summary>Takes the herd through one year: infection may enter, and is then looked for.</summary>
    /// <param name="step">The year's place in the timeline.</param>
    /// <param name="priorTerms">Gives the year's prior from last year's posterior.</param>
    /// <param name="miss">The chances that this year's surveillance misses the herd.</param>
    /// <param name="isDue">1 in the iterations in which the herd is tested this year, and 0 in the rest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(int step, PriorTerms priorTerms, MissProbabilities miss, IterationValues isDue)
    {
        Span<Lanes> posterior = posteriors.Vectors;
        Span<Lanes> due = isDue.Vectors;
        Span<Lanes> missIfUntested = miss.IfUntested.Vectors;
        Span<Lanes> missIfTested = miss.IfTested.Vectors;
        double carried = priorTerms.Carried;
        Lanes added = Vector512.Create(priorTerms.Added);

        // A burn-in year or a discarded year moves the posterior on, and adds to no result.
        if (step < timeline.FirstReportedStep)
        {
            for (int vector = 0; vector < posterior.Length; vector++)
            {
                Lanes prior = (posterior[vector] * carried) + added;
                posterior[vector] = Posterior(prior, due[vector], missIfTested[vector], missIfUntested[vector]);
            }

            return;
        }

        int reportedYear = step - timeline.FirstReportedStep;
        Span<Lanes> totalDetected = totals!.Detected[reportedYear].Vectors;
        Span<Lanes> totalLatent = totals.Latent[reportedYear].Vectors;
        Span<Lanes> inUse = batch.InUse.Vectors;
        Lanes herdDetected = Lanes.Zero;
        Lanes herdLatent = Lanes.Zero;
        for (int vector = 0; vector < posterior.Length; vector++)
        {
            Lanes prior = (posterior[vector] * carried) + added;
            Lanes latent = Posterior(prior, due[vector], missIfTested[vector], missIfUntested[vector]);
            Lanes detected = Vector512.MaxNative(prior - latent, Lanes.Zero);
            posterior[vector] = latent;
            totalDetected[vector] += detected;
            totalLatent[vector] += latent;
            herdDetected += detected * inUse[vector];
            herdLatent += latent * inUse[vector];
        }

        double latentThisYear = Vector512.Sum(herdLatent);
        LatentByYear[reportedYear] = latentThisYear;
        Sums = new HerdOutcome(
            Detected: Sums.Detected + Vector512.Sum(herdDetected),
            LatentLast: latentThisYear,
            LatentMean: Sums.LatentMean + (latentThisYear / timeline.ReportedYears)
        );
    }

    /// <summary><see cref="HerdInfection.Posterior"/> on vectors: prior · miss / (1 − prior + prior · miss).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Posterior(Lanes prior, Lanes due, Lanes missIfTested, Lanes missIfUntested)
    {
        Lanes miss = Vector512.ConditionalSelect(Vector512.IsZero(due), missIfUntested, missIfTested);
        Lanes infectedAndMissed = prior * miss;
        Lanes nothingFound = Lanes.One - prior + infectedAndMissed;
        return infectedAndMissed / Vector512.MaxNative(nothingFound, Vector512.Create(LeastDivisor));
    }
}
