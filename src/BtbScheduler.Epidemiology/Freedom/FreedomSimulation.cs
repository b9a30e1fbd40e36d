using System.Collections.Concurrent;
using BtbScheduler.Epidemiology.Freedom.Kernel;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>Runs the freedom model for several test plans over the same herds and the same random draws.</summary>
public sealed class FreedomSimulation
{
    private const int HerdsInPart = 4000;
    private const int MostParts = 16;

    private readonly FreedomModel model;
    private readonly IReadOnlyList<HerdExposure[]> herds;
    private readonly ConcurrentDictionary<int, double> falsePositiveChanceBySize = new();
    private readonly Timeline timeline;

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
            throw new ArgumentException(
                $"Every herd needs the same years, and more than the {model.DiscardYears} discarded."
            );
        }

        this.model = model;
        this.herds = herds;
        timeline = Timeline.Of(model, years);
    }

    /// <summary>Null to run every part here. The results are the same either way.</summary>
    public PartRunner? Helpers { get; init; }

    /// <summary>
    /// Does the work that a model needs once, whatever its herds, so that a caller can do it while they load.
    /// </summary>
    public static void Prepare(FreedomModel model)
    {
        var oneAnimal = new HerdExposure(size: 1, slaughtered: 0, introduction: default);
        HerdExposure[] oneHerd = [.. Enumerable.Repeat(oneAnimal, model.DiscardYears + 1)];
        int[] fourYearly = [48];
        new FreedomSimulation(model, [oneHerd]).Run([fourYearly], iterations: 1, seed: 0);
    }

    /// <summary>Works out what each plan costs, finds and leaves.</summary>
    /// <param name="plans">For each plan, each herd's months between tests: 0 (never), 6, or whole years.</param>
    /// <param name="iterations">A multiple of 12 gives every start year of every cycle the same weight.</param>
    /// <param name="seed">The same seed gives the same result on any number of threads.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <returns>The effort is that of the last year.</returns>
    public IReadOnlyList<PlanOutcome> Run(
        IReadOnlyList<int[]> plans,
        int iterations,
        int seed,
        CancellationToken cancellation = default
    )
    {
        if (plans.Any(plan => plan.Length != herds.Count))
        {
            throw new ArgumentException("A plan gives every herd its months.", nameof(plans));
        }

        TestPlan[] testPlans = [.. plans.Select(PlanOfMonths)];
        IReadOnlyList<PlanDraws> results = Sample(testPlans, iterations, seed, byHerd: false, cancellation);
        return [.. results.Zip(testPlans, (result, plan) => result.With(Effort(plan, year: ^1)))];
    }

    /// <summary>Runs the model, and keeps each plan's totals for every iteration.</summary>
    /// <remarks>
    /// A herd's draws depend only on the seed and its index, so runs with other plans or models can be paired with
    /// this one.
    /// </remarks>
    public IReadOnlyList<PlanDraws> Sample(
        IReadOnlyList<TestPlan> plans,
        int iterations,
        int seed,
        bool byHerd,
        CancellationToken cancellation = default
    ) => Sample(plans, iterations, seed, byHerd ? HerdDetail.Means : HerdDetail.None, cancellation);

    /// <summary>Runs the model, and keeps as much of each herd's results as is asked for.</summary>
    public IReadOnlyList<PlanDraws> Sample(
        IReadOnlyList<TestPlan> plans,
        int iterations,
        int seed,
        HerdDetail detail,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(iterations);
        var draws = SimulationDraws.Draw(model, iterations, seed);
        List<PlanDraws> results = [];
        foreach (TestPlan[] some in plans.Chunk(PlanSet.Capacity))
        {
            results.AddRange(SampleTogether(some, draws, detail, cancellation));
        }

        return [.. results];
    }

    /// <summary>The tests and false positives that a plan is expected to give in one year.</summary>
    /// <param name="plan">Says who is tested.</param>
    /// <param name="year">Among the herds' years.</param>
    /// <param name="among">Null for all herds.</param>
    public TestingEffort Effort(TestPlan plan, Index year, IEnumerable<int>? among = null)
    {
        int yearIndex = year.GetOffset(herds[0].Length);

        // These are counted over twelve years, so that thirds and quarters add up exactly.
        double herdTests = 0;
        double cattleTests = 0;
        double falsePositives = 0;
        foreach (int herd in among ?? Enumerable.Range(0, herds.Count))
        {
            int animals = herds[herd][yearIndex].Tested;
            double tests = animals == 0 ? 0 : plan(herd, yearIndex).InTwelveYears;
            herdTests += tests;
            cattleTests += tests * animals;
            falsePositives += tests * FalsePositiveChance(animals);
        }

        return new TestingEffort(herdTests / 12, cattleTests / 12, falsePositives / 12);
    }

    private static TestPlan PlanOfMonths(int[] monthsByHerd)
    {
        Testing[] testingByHerd = Array.ConvertAll(monthsByHerd, Testing.Every);
        return (herd, _) => testingByHerd[herd];
    }

    private double FalsePositiveChance(int animals) =>
        falsePositiveChanceBySize.GetOrAdd(
            animals,
            static (size, test) => test.FalsePositiveChance(size),
            model.HerdTest
        );

    private PlanDraws[] SampleTogether(
        TestPlan[] plans,
        SimulationDraws draws,
        HerdDetail detail,
        CancellationToken cancellation
    )
    {
        PlanDraws[] results = Array.ConvertAll(plans, _ => new PlanDraws(
            timeline.ReportedYears,
            draws.Iterations,
            herds.Count,
            detail
        ));
        if (Helpers is null)
        {
            RunPartsHere(plans, draws, results, cancellation);
            return results;
        }

        int parts = CountParts();
        int[][] herdsByPart =
        [
            .. Enumerable.Range(0, herds.Count).GroupBy(herd => herd % parts).Select(part => part.ToArray()),
        ];
        IEnumerable<byte[]> tasks = herdsByPart.Select(partHerds => TaskFor(partHerds, plans, draws, detail).Pack());
        foreach ((byte[] partResults, int[] partHerds) in Helpers(tasks, cancellation).Zip(herdsByPart))
        {
            SimulationPart.AddResults(partResults, partHerds, results);
        }

        return results;
    }

    /// <summary>The number of parts that the herds are dealt into, in turn. It is even, and at least two.</summary>
    /// <remarks>
    /// The parts depend only on the herds, and are added up in order, so that the number of threads changes no sum.
    /// </remarks>
    private int CountParts()
    {
        int furtherPairs = herds.Count / HerdsInPart / 2;
        return Math.Min(MostParts, 2 + (2 * furtherPairs));
    }

    private void RunPartsHere(
        TestPlan[] plans,
        SimulationDraws draws,
        PlanDraws[] results,
        CancellationToken cancellation
    )
    {
        int parts = CountParts();
        foreach (IterationBatch batch in draws.Batches())
        {
            var runners = new HerdRunner[parts];
            Parallel.For(0, parts, new ParallelOptions { CancellationToken = cancellation }, part =>
            {
                var runner = new HerdRunner(model, timeline, batch, plans, results);
                runners[part] = runner;
                for (int herd = part; herd < herds.Count; herd += parts)
                {
                    cancellation.ThrowIfCancellationRequested();
                    runner.Follow(herd, slot: herd, herds[herd]);
                }
            });
            foreach (HerdRunner runner in runners)
            {
                runner.AddTotals();
            }
        }
    }

    private PartTask TaskFor(int[] partHerds, TestPlan[] plans, SimulationDraws draws, HerdDetail detail)
    {
        TestPlan[] plansBySlot = Array.ConvertAll(plans, BySlot);
        HerdExposure[][] years = Array.ConvertAll(partHerds, herd => herds[herd]);
        return new PartTask(model, timeline, draws, detail, plansBySlot, partHerds, years);

        TestPlan BySlot(TestPlan plan) => (slot, year) => plan(partHerds[slot], year);
    }
}
