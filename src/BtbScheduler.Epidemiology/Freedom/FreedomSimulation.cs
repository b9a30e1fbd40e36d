using System.Collections.Concurrent;
using BtbScheduler.Epidemiology.Freedom.Kernel;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>Runs the freedom model for several test plans over the same herds and the same random draws.</summary>
public sealed class FreedomSimulation
{
    private const int HerdsInPart = 4000,
        MostParts = 16;

    private readonly FreedomModel model;
    private readonly IReadOnlyList<HerdExposure[]> herds;
    private readonly ConcurrentDictionary<int, double> falseAlarms = new();
    private readonly Steps steps;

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

        (this.model, this.herds) = (model, herds);
        steps = new Steps(
            [
                .. Enumerable.Range(0, model.BurnInYears).Select(step => step % Math.Min(2, years)),
                .. Enumerable.Range(0, years),
            ],
            model.BurnInYears + model.DiscardYears
        );
    }

    /// <summary>Null to run every part here. The results are the same either way.</summary>
    public PartRunner? Helpers { get; init; }

    /// <summary>Does the work that a model needs once, whatever its herds, so that a caller can do it while they load.</summary>
    public static void Prepare(FreedomModel model) =>
        new FreedomSimulation(
            model,
            [
                [.. Enumerable.Repeat(new HerdExposure(1, 0, default), model.DiscardYears + 1)],
            ]
        ).Run(
            [
                [48],
            ],
            1,
            0
        );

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

        TestPlan[] testing =
        [
            .. plans
                .Select(plan => Array.ConvertAll(plan, Testing.Every))
                .Select(plan => (TestPlan)((herd, _) => plan[herd])),
        ];
        return
        [
            .. Sample(testing, iterations, seed, byHerd: false, cancellation)
                .Zip(testing, (draws, plan) => draws.With(Effort(plan, ^1))),
        ];
    }

    /// <summary>A herd's draws hang only on the seed and its place, so runs with other plans or models can be paired with this.</summary>
    public IReadOnlyList<PlanDraws> Sample(
        IReadOnlyList<TestPlan> plans,
        int iterations,
        int seed,
        bool byHerd,
        CancellationToken cancellation = default
    ) => Sample(plans, iterations, seed, byHerd ? HerdDetail.Means : HerdDetail.None, cancellation);

    public IReadOnlyList<PlanDraws> Sample(
        IReadOnlyList<TestPlan> plans,
        int iterations,
        int seed,
        HerdDetail detail,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(iterations);
        var draws = Draws.Of(model, iterations, seed);
        return [.. plans.Chunk(HerdRunner.MostPlans).SelectMany(some => Sample(some, draws, detail, cancellation))];
    }

    /// <param name="plan">Says who is tested.</param>
    /// <param name="year">Among the herds' years.</param>
    /// <param name="among">Null for all herds.</param>
    public TestingEffort Effort(TestPlan plan, Index year, IEnumerable<int>? among = null)
    {
        int index = year.GetOffset(herds[0].Length);
        double tests = 0,
            cattle = 0,
            falsePositives = 0;
        foreach (int herd in among ?? Enumerable.Range(0, herds.Count))
        {
            int animals = herds[herd][index].Tested;
            double rate = animals == 0 ? 0 : plan(herd, index).InTwelveYears;
            tests += rate;
            cattle += rate * animals;
            falsePositives +=
                rate * falseAlarms.GetOrAdd(animals, static (n, test) => test.FalsePositiveChance(n), model.HerdTest);
        }

        return new TestingEffort(tests / 12, cattle / 12, falsePositives / 12);
    }

    private PlanDraws[] Sample(TestPlan[] plans, Draws draws, HerdDetail detail, CancellationToken cancellation)
    {
        PlanDraws[] results = Array.ConvertAll(plans, _ => new PlanDraws(
            steps.Reported,
            draws.Iterations,
            herds.Count,
            detail
        ));

        // The parts hang only on the herds, and are added up in order, so that the number of threads changes no sum.
        int parts = Math.Min(MostParts, 2 + (herds.Count / HerdsInPart / 2 * 2));
        if (Helpers is not null)
        {
            int[][] shares =
            [
                .. Enumerable.Range(0, herds.Count).GroupBy(herd => herd % parts).Select(share => share.ToArray()),
            ];
            IEnumerable<byte[]> tasks = shares.Select(share =>
                SimulationPart.Task(model, steps, draws, detail, plans, share, herds)
            );
            foreach ((byte[] result, int[] share) in Helpers(tasks, cancellation).Zip(shares))
            {
                using BinaryReader reader = SimulationPart.Unpack(result);
                Array.ForEach(results, plan => plan.Add(reader, share));
            }

            return results;
        }

        foreach (Batch batch in draws.Batches())
        {
            var runners = new HerdRunner[parts];
            Parallel.For(0, parts, new ParallelOptions { CancellationToken = cancellation }, part =>
            {
                HerdRunner runner = runners[part] = new HerdRunner(model, steps, batch, plans, results);
                for (int herd = part; herd < herds.Count; herd += parts)
                {
                    cancellation.ThrowIfCancellationRequested();
                    runner.Follow(herd, herd, herds[herd]);
                }
            });
            Array.ForEach(runners, runner => runner.AddTotals());
        }

        return results;
    }
}
