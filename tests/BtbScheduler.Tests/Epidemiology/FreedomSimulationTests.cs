using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Tests.Epidemiology;

public class FreedomSimulationTests
{
    private static readonly FreedomModel CoinToss = new()
    {
        HerdTest = new(UncertainProbability.Exactly(0.5), UncertainProbability.Exactly(0.9)),
        WithinHerdPrevalence = UncertainProbability.Exactly(0.5),
        BurnInYears = 0,
        DiscardYears = 0,
    };

    // One infected animal of two; two tests miss it with chance 1/4; so 0.2 becomes 0.05 / 0.85.
    [Fact]
    public void SixMonthly_TestsTwiceInAYear()
    {
        PlanOutcome outcome = Run(
            CoinToss,
            [
                [new HerdExposure(2, 0, new Probability(0.2))],
            ],
            [
                [6],
            ],
            iterations: 1
        )[0];
        Assert.Equal(1.0 / 17, outcome.LatentLast.Mean, 1e-15);
        Assert.Equal(0.2 - (1.0 / 17), outcome.Detected.Mean, 1e-15);
        Assert.Equal((2, 4), (outcome.Effort.HerdTests, outcome.Effort.CattleTests));
        Assert.Equal(2 * 0.19, outcome.Effort.FalsePositives, 1e-15);
    }

    [Fact]
    [Slow]
    public void PartsRunElsewhere_GiveTheSameToTheLastDigit() => Seeded.Check(5, random =>
        {
            HerdExposure[][] herds =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 60))
                    .Select(_ =>
                        Enumerable
                            .Range(0, 4)
                            .Select(_ => new HerdExposure(
                                random.Next(300),
                                random.Next(90),
                                new Probability(random.NextDouble() / 20)
                            ))
                            .ToArray()
                    ),
            ];
            int[][] plans = [.. Enumerable.Range(0, 3).Select(_ => random.GetItems([0, 6, 12, 24, 48], herds.Length))];
            var model = new FreedomModel { InfectedAnimals = (InfectedAnimals)random.Next(3) };
            int iterations = random.Next(1, 3000);

            Assert.Equal(
                new FreedomSimulation(model, herds).Run(plans, iterations, seed: 7),
                new FreedomSimulation(model, herds)
                {
                    Helpers = (tasks, stop) => tasks.Select(task => SimulationPart.Run(task, stop)),
                }.Run(plans, iterations, seed: 7)
            );
        });

    // Tested in one start year of three: 0.2 becomes 1/9, and otherwise stays.
    [Fact]
    public void ThreeYearly_AveragesOverStartYears() =>
        Assert.Equal(
            ((1.0 / 9) + 0.2 + 0.2) / 3,
            Run(
                CoinToss,
                [
                    [new HerdExposure(2, 0, new Probability(0.2))],
                ],
                [
                    [36],
                ],
                iterations: 12
            )[0].LatentLast.Mean,
            1e-15
        );

    [Fact]
    public void YearWithoutCattle_ChangesNothingAndHasNoTest()
    {
        var risk = new Probability(0.2);
        PlanOutcome outcome = Run(
            CoinToss,
            [
                [new HerdExposure(2, 0, risk), new HerdExposure(0, 0, risk)],
            ],
            [
                [12],
            ],
            iterations: 1
        )[0];
        Assert.Equal(1.0 / 9, outcome.LatentLast.Mean, 1e-15);
        Assert.Equal(default, outcome.Effort);
    }

    [Fact]
    public void MoreTesting_NeverRaisesLatentInfection() => Seeded.Check(60, random =>
        {
            // Each interval's tests include those of the next, so the order must hold draw for draw.
            int[] ladder = random.Pick<int[]>([6, 12, 24, 48, 0], [6, 12, 36, 0]);
            HerdExposure[][] herds = Herds(random, 8);
            int[] rungs = [.. herds.Select(_ => random.Next(ladder.Length))];
            int[] less = [.. rungs.Select(rung => ladder[rung])],
                more = [.. rungs.Select(rung => ladder[random.Next(rung + 1)])];
            var model = new FreedomModel { InfectedAnimals = random.Pick(Enum.GetValues<InfectedAnimals>()) };

            IReadOnlyList<PlanOutcome> outcomes = Run(model, herds, [more, less], iterations: 12, seed: random.Next());

            Assert.InRange(outcomes[0].LatentMean.Mean, 0, outcomes[1].LatentMean.Mean + 1e-12);
            Assert.InRange(outcomes[0].LatentLast.Mean, 0, outcomes[1].LatentLast.Mean + 1e-12);
            Assert.InRange(outcomes[1].LatentLast.High, 0, herds.Length);
            Assert.InRange(
                outcomes[0].Effort.FalsePositives,
                outcomes[1].Effort.FalsePositives,
                outcomes[0].Effort.HerdTests
            );
        });

    [Fact]
    public void ShorterInterval_NeverRaisesMeanLatentInfection() => Seeded.Check(20, random =>
        {
            HerdExposure[][] herds = Herds(random, 10);
            int[] intervals = [6, 12, 24, 36, 48, 0];
            int[][] plans = [.. intervals.Select(months => Enumerable.Repeat(months, herds.Length).ToArray())];
            double[] latent =
            [
                .. Run(CoinToss with { BurnInYears = 4 }, herds, plans, iterations: 12)
                    .Select(outcome => outcome.LatentMean.Mean),
            ];
            Assert.Equal(latent.Order(), latent);
        });

    [Fact]
    public void Result_DependsOnTheSeedAlone()
    {
        HerdExposure[][] herds = Herds(new Random(1), 30);
        int[] plan = [.. Enumerable.Repeat(48, 30)],
            other = [.. Enumerable.Repeat(12, 30)];
        PlanOutcome alone = Run(new(), herds, [plan], iterations: 240, seed: 7)[0];
        Assert.Equal(alone, Run(new(), herds, [other, plan], iterations: 240, seed: 7)[1]);
        Assert.NotEqual(alone, Run(new(), herds, [plan], iterations: 240, seed: 8)[0]);
    }

    [Fact]
    public void Estimate_SpansTheMiddle95Percent()
    {
        var estimate = Estimate.FromDraws(Enumerable.Range(0, 1001).Select(draw => (double)draw).Reverse());
        Assert.Equal([500, 25, 975], [estimate.Mean, estimate.Low, estimate.High], (double a, double b) =>
            Math.Abs(a - b) < 1e-9
        );
    }

    private static HerdExposure[][] Herds(Random random, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Enumerable
                        .Range(0, 7)
                        .Select(_ => new HerdExposure(
                            random.Pick(0, 1, random.Next(400)),
                            random.Pick(0, random.Next(200)),
                            new Probability(random.NextDouble() / 10)
                        ))
                        .ToArray()
                ),
        ];

    private static IReadOnlyList<PlanOutcome> Run(
        FreedomModel model,
        HerdExposure[][] herds,
        int[][] plans,
        int iterations,
        int seed = 1
    ) => new FreedomSimulation(model, herds).Run(plans, iterations, seed, TestContext.Current.CancellationToken);
}
