using System.Runtime.CompilerServices;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Follows herds through one batch of iterations, on one thread. Start here to read the kernel.</summary>
/// <remarks>
/// For each herd and year, the model has three formulas:
/// <list type="number">
/// <item>the prior, from last year's posterior and the chance of introduction (<see cref="PriorTerms"/>);</item>
/// <item>the chance that surveillance misses an infected herd (<see cref="MissProbabilities"/>);</item>
/// <item>the posterior, given that nothing was found (<see cref="HerdTrajectory"/>).</item>
/// </list>
/// Plans that test a herd alike share one trajectory, so that its sums are done once.
/// </remarks>
internal sealed class HerdRunner(
    FreedomModel model,
    Timeline timeline,
    IterationBatch batch,
    TestPlan[] plans,
    PlanDraws[] results
)
{
    private readonly HerdTrajectory[] trajectories = Array.ConvertAll(plans, _ => new HerdTrajectory(timeline, batch));
    private readonly SharedTotals totals = new(timeline.ReportedYears, batch);
    private readonly MissProbabilities miss = new(batch, model.InfectedAnimals);

    /// <summary>Takes one herd through every step, under every plan.</summary>
    /// <param name="herd">Its index among all the run's herds, which decides its random draws.</param>
    /// <param name="slot">Its index in the plans and the results. In a part of a run, this is not the same.</param>
    /// <param name="years">Its figures for each real year.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int herd, int slot, HerdExposure[] years)
    {
        totals.LimitMemory();
        ReadOnlySpan<HerdTrajectory> distinct = BeginTrajectories(slot, years.Length);
        for (int step = 0; step < timeline.YearOfStep.Length; step++)
        {
            int yearIndex = timeline.YearOfStep[step];
            HerdExposure year = years[yearIndex];
            PriorTerms prior = PriorTerms.Of(model, year, isFirstStep: step == 0);

            // The miss probabilities are calculated again only for a trajectory with another number of herd tests.
            // One with no test reads only the chance if untested, which is the same for any number.
            const int NotYet = 0;
            int calculatedForTests = NotYet;
            foreach (HerdTrajectory trajectory in distinct)
            {
                Testing testing = trajectory.TestingByYear[yearIndex];
                bool isFirst = calculatedForTests == NotYet;
                if (isFirst || (testing.Tests > 0 && testing.Tests != calculatedForTests))
                {
                    calculatedForTests = Math.Max(1, testing.Tests);
                    miss.Calculate(herd, step, year, calculatedForTests);
                }

                trajectory.Step(step, prior, miss, batch.Due(testing, turn: herd + step));
            }
        }

        bool keepsHerdResults = results[0].Herds.Count > 0;
        if (keepsHerdResults)
        {
            AddHerdResults(slot, distinct);
        }
    }

    /// <summary>Adds the herds that it has followed to the results. Only one runner may do so at a time.</summary>
    public void AddTotals() => totals.AddTo(results);

    /// <summary>Begins one trajectory for each different way in which the plans test a herd.</summary>
    private ReadOnlySpan<HerdTrajectory> BeginTrajectories(int slot, int years)
    {
        int count = 0;
        for (int plan = 0; plan < plans.Length; plan++)
        {
            // The plan's tests are written into the first spare trajectory, which is kept only if they are new.
            HerdTrajectory spare = trajectories[count];
            spare.Plans = default;
            for (int year = 0; year < years; year++)
            {
                spare.TestingByYear[year] = plans[plan](slot, year);
            }

            // The search always ends, since at worst the spare matches itself.
            int match = 0;
            while (!trajectories[match].TestingByYear.AsSpan().SequenceEqual(spare.TestingByYear))
            {
                match++;
            }

            trajectories[match].Plans = trajectories[match].Plans.With(plan);
            if (match == count)
            {
                count++;
            }
        }

        ReadOnlySpan<HerdTrajectory> distinct = trajectories.AsSpan(0, count);
        foreach (HerdTrajectory trajectory in distinct)
        {
            trajectory.Begin(totals.Of(trajectory.Plans));
        }

        return distinct;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddHerdResults(int slot, ReadOnlySpan<HerdTrajectory> distinct)
    {
        foreach (HerdTrajectory trajectory in distinct)
        {
            for (PlanSet rest = trajectory.Plans; !rest.IsEmpty; rest = rest.WithoutFirst())
            {
                results[rest.First].AddToHerd(slot, trajectory.Sums, trajectory.LatentByYear);
            }
        }
    }
}
