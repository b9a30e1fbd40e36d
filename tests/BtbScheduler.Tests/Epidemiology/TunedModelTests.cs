using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Tests.Epidemiology;

/// <summary>The vectorised model gives what <see cref="PlainModel"/> does.</summary>
public class TunedModelTests
{
    private static readonly int[] Intervals = [0, 6, 12, 24, 36, 48];

    [Fact]
    public void WithFixedValues_ItIsThePlainModel() => Seeded.Check(60, random =>
        {
            UncertainProbability Any() =>
                UncertainProbability.Exactly(random.Pick(0, 1, 0.07, random.NextDouble(), random.NextDouble() / 10));
            var model = new FreedomModel
            {
                HerdTest = new(Any(), Any()),
                SlaughterhouseSensitivity = Any(),
                RelativeInspection = new(random.Pick(1, 0.5)),
                WithinHerdPrevalence = Any(),
                InfectedAnimals = random.Pick(Enum.GetValues<InfectedAnimals>()),
                BurnInYears = random.Next(6),
                DiscardYears = random.Next(3),
            };
            HerdExposure[][] herds = Herds(random, random.Next(1, 9));
            int[][] plans = [.. Enumerable.Range(0, random.Pick(1, 5, 5, 70)).Select(_ => Plan(random, herds))];

            // Parts of a block, whole blocks, and more than one batch.
            int iterations = plans.Length == 1 ? 1237 : random.Pick(1, 7, 24, 50);
            IReadOnlyList<PlanDraws> tuned = new FreedomSimulation(model, herds).Sample(
                [.. plans.Select(plan => (TestPlan)((herd, _) => Testing.Every(plan[herd])))],
                iterations,
                1,
                byHerd: true,
                Stop
            );
            Assert.All(plans.Zip(tuned), pair =>
            {
                (double detected, double last, double mean) = PlainModel.Run(
                    model,
                    herds,
                    pair.First,
                    iterations,
                    random
                );
                PlanDraws draws = pair.Second;
                Assert.Equal(
                    [detected, last, mean],
                    [draws.DetectedInAll.Mean, draws.LatentIn(^1).Mean, draws.LatentMean.Mean],
                    Close
                );
                Assert.Equal(
                    [detected, last, mean],
                    [
                        draws.Herds.Sum(it => it.Detected),
                        draws.Herds.Sum(it => it.LatentLast),
                        draws.Herds.Sum(it => it.LatentMean),
                    ],
                    Close
                );
            });

            static bool Close(double a, double b) => Math.Abs(a - b) < 1e-9;
        });

    [Fact]
    public void ManyPlansOverManyHerds_EachGetTheirOwnResult()
    {
        var random = new Random(1);
        HerdExposure[][] herds = Herds(random, 200);
        int[][] plans = [.. Enumerable.Range(0, 20).Select(_ => Plan(random, herds))];
        var simulation = new FreedomSimulation(new(), herds);
        Assert.All(plans.Zip(simulation.Run(plans, 12, 1, Stop)), pair =>
            Assert.Equal(
                simulation.Run([pair.First], 12, 1, Stop)[0].LatentMean.Mean,
                pair.Second.LatentMean.Mean,
                1e-9
            )
        );
    }

    // The plain model's own sampling error is about 0.5% here.
    [Theory]
    [InlineData(InfectedAnimals.RoundUp)]
    [InlineData(InfectedAnimals.Fractional)]
    public void WithSampledValues_ItHasThePlainModelsMeans(InfectedAnimals rounding)
    {
        var random = new Random(1);
        var model = new FreedomModel
        {
            InfectedAnimals = rounding,
            WithinHerdPrevalence = UncertainProbability.Triangular(0, 0.01, 0.08),
        };
        HerdExposure[][] herds = Herds(random, 12);
        int[] plan = Plan(random, herds);
        (double detected, _, double mean) = PlainModel.Run(model, herds, plan, 4800, random);
        PlanOutcome tuned = new FreedomSimulation(model, herds).Run([plan], 1200, 1, Stop)[0];
        Assert.Equal(1, tuned.Detected.Mean / detected, 0.015);
        Assert.Equal(1, tuned.LatentMean.Mean / mean, 0.015);
    }

    // One herd of 100, tested once at 50%: d is 1 to 4, each as likely, and a prior of 1/2 becomes 1/3, 1/5, 1/9 or
    // 1/17.
    [Fact]
    public void SharedPrevalence_KeepsEachIterationsDistribution()
    {
        var model = new FreedomModel
        {
            HerdTest = new(UncertainProbability.Exactly(0.5), UncertainProbability.Exactly(1)),
            WithinHerdPrevalence = UncertainProbability.Uniform(0, 0.04),
            BurnInYears = 0,
            DiscardYears = 0,
        };
        Estimate latent = new FreedomSimulation(
            model,
            [
                [new(100, 0, new(0.5))],
            ]
        )
            .Run(
                [
                    [12],
                ],
                960,
                1,
                Stop
            )[0]
            .LatentLast;
        Assert.Equal(((1.0 / 3) + (1.0 / 5) + (1.0 / 9) + (1.0 / 17)) / 4, latent.Mean, 1e-12);
        Assert.Equal(1.0 / 17, latent.Low, 1e-12);
        Assert.Equal(1.0 / 3, latent.High, 1e-12);
    }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    private static int[] Plan(Random random, HerdExposure[][] herds) =>
        Array.ConvertAll(herds, _ => random.Pick(Intervals));

    private static HerdExposure[][] Herds(Random random, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Enumerable
                        .Range(0, 5)
                        .Select(_ =>
                            new HerdExposure(
                                random.Pick(0, 1, 100, random.Next(900)),
                                random.Pick(0, random.Next(200)),
                                new(random.NextDouble() / 5)
                            ).Testing(random.Pick(1, 0.6))
                        )
                        .ToArray()
                ),
        ];
}
