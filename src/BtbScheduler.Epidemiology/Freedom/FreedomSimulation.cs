using MathNet.Numerics.Random;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>Runs the freedom model for several test plans over the same herds and the same random draws.</summary>
public sealed class FreedomSimulation
{
    private readonly FreedomModel model;
    private readonly IReadOnlyList<HerdExposure[]> herds;
    private readonly int[] yearOfStep;
    private readonly int firstReportedStep;

    /// <param name="model">The assumptions.</param>
    /// <param name="herds">Each herd's years, in order. All herds have the same years.</param>
    public FreedomSimulation(FreedomModel model, IReadOnlyList<HerdExposure[]> herds)
    {
        ArgumentOutOfRangeException.ThrowIfZero(herds.Count);
        ArgumentOutOfRangeException.ThrowIfNegative(model.BurnInYears);
        ArgumentOutOfRangeException.ThrowIfNegative(model.DiscardYears);
        int years = herds[0].Length;
        if (years <= model.DiscardYears || herds.Any(herd => herd.Length != years))
        {
            throw new ArgumentException($"Every herd needs the same years, and more than the {model.DiscardYears} discarded.");
        }

        this.model = model;
        this.herds = herds;
        yearOfStep = [.. Enumerable.Range(0, model.BurnInYears).Select(step => step % Math.Min(2, years)), .. Enumerable.Range(0, years)];
        firstReportedStep = model.BurnInYears + model.DiscardYears;
    }

    /// <param name="plans">For each plan, each herd's months between tests: 0 (never), 6, or whole years.</param>
    /// <param name="iterations">A multiple of 12 gives every start year of every cycle the same weight.</param>
    /// <param name="seed">The same seed gives the same result on any number of threads.</param>
    /// <param name="cancellation">Stops the run.</param>
    public IReadOnlyList<PlanOutcome> Run(IReadOnlyList<int[]> plans, int iterations, int seed, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(iterations);
        if (plans.Any(plan => plan.Length != herds.Count || plan.Any(months => months != 6 && (months < 0 || months % 12 != 0))))
        {
            throw new ArgumentException("A plan gives every herd 0, 6 or a multiple of 12 months.", nameof(plans));
        }

        // Each iteration has its own stream, so the order in which threads take them changes nothing.
        int[] seeds = new Xoshiro256StarStar(seed, threadSafe: false).NextInt32s(iterations);
        var draws = new Totals[iterations][];
        Parallel.For(0, iterations, new ParallelOptions { CancellationToken = cancellation }, iteration =>
            draws[iteration] = Iterate(plans, iteration, new Xoshiro256StarStar(seeds[iteration], threadSafe: false)));

        int reportedYears = yearOfStep.Length - firstReportedStep;
        Dictionary<int, double> falseAlarms = herds.Select(herd => herd[^1].Animals).Distinct()
            .ToDictionary(animals => animals, model.HerdTest.FalsePositiveChance);
        return [.. plans.Select((plan, index) => new PlanOutcome(
            Effort(plan, falseAlarms),
            Estimate.FromDraws(draws.Select(draw => draw[index].Detected)),
            Estimate.FromDraws(draws.Select(draw => draw[index].LatentLast)),
            Estimate.FromDraws(draws.Select(draw => draw[index].LatentSum / reportedYears))))];
    }

    private TestingEffort Effort(int[] plan, Dictionary<int, double> falseAlarms)
    {
        // Counted in tests per 12 years, so that thirds and quarters add up exactly.
        double tests = 0, cattle = 0, falsePositives = 0;
        for (int herd = 0; herd < herds.Count; herd++)
        {
            int animals = herds[herd][^1].Animals;
            double rate = animals == 0 || plan[herd] == 0 ? 0 : 144.0 / plan[herd];
            tests += rate;
            cattle += rate * animals;
            falsePositives += rate * falseAlarms[animals];
        }

        return new TestingEffort(tests / 12, cattle / 12, falsePositives / 12);
    }

    private Totals[] Iterate(IReadOnlyList<int[]> plans, int iteration, Random random)
    {
        double testSensitivity = model.HerdTest.Sensitivity.Sample(random);
        double slaughterSensitivity = model.SlaughterhouseSensitivity.Sample(random);
        var steps = new Step[yearOfStep.Length];
        var totals = new Totals[plans.Count];
        var outcomes = new Totals[plans.Count];
        for (int herd = 0; herd < herds.Count; herd++)
        {
            Draw(herds[herd], testSensitivity, slaughterSensitivity, random, steps);
            for (int plan = 0; plan < plans.Count; plan++)
            {
                // A herd's outcome hangs only on its interval, so plans that agree on it share the work.
                int twin = 0;
                while (plans[twin][herd] != plans[plan][herd])
                {
                    twin++;
                }

                outcomes[plan] = twin < plan ? outcomes[twin] : Follow(steps, plans[plan][herd], herd + iteration);
                totals[plan] += outcomes[plan];
            }
        }

        return totals;
    }

    private void Draw(HerdExposure[] years, double testSensitivity, double slaughterSensitivity, Random random, Step[] steps)
    {
        for (int step = 0; step < steps.Length; step++)
        {
            HerdExposure year = years[yearOfStep[step]];
            if (year.Animals == 0)
            {
                steps[step] = new Step(Introduction: 0, MissAtSlaughter: 1, MissAtTest: 1);
                continue;
            }

            double infected = HerdInfection.Infected(year.Animals, model.WithinHerdPrevalence.Sample(random), model.InfectedAnimals);
            steps[step] = new Step(
                year.Introduction,
                HerdInfection.Miss(infected, year.ShareSlaughtered, slaughterSensitivity),
                HerdInfection.Miss(infected, 1, testSensitivity));
        }
    }

    private Totals Follow(Step[] steps, int months, int start)
    {
        double posterior = 0, detected = 0, latent = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            (double introduction, double missAtSlaughter, double missAtTest) = steps[step];
            double missAtTests = months switch
            {
                0 => 1,
                6 => missAtTest * missAtTest,
                _ => (start + step) % (months / 12) == 0 ? missAtTest : 1,
            };
            double prior = HerdInfection.Prior(posterior, introduction);
            posterior = HerdInfection.Posterior(prior, missAtSlaughter * missAtTests);
            if (step >= firstReportedStep)
            {
                detected += Math.Max(0, prior - posterior);
                latent += posterior;
            }
        }

        return new Totals(detected, posterior, latent);
    }

    private readonly record struct Step(double Introduction, double MissAtSlaughter, double MissAtTest);

    private readonly record struct Totals(double Detected, double LatentLast, double LatentSum)
    {
        public static Totals operator +(Totals a, Totals b) =>
            new(a.Detected + b.Detected, a.LatentLast + b.LatentLast, a.LatentSum + b.LatentSum);
    }
}
