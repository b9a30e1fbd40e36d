using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Tests.Epidemiology;

public class HerdInfectionTests
{
    [Fact]
    public void Prior_IsTheUnionOfOldAndNewInfection() => Assert.Equal(0.6, HerdInfection.Prior(0.5, 0.2), 1e-15);

    [Theory]
    [InlineData(100, 0.07, InfectedAnimals.RoundUp, 7)]
    [InlineData(101, 0.07, InfectedAnimals.RoundUp, 8)]
    [InlineData(1, 1e-13, InfectedAnimals.RoundUp, 1)]
    [InlineData(10, 0.02, InfectedAnimals.Fractional, 0.2)]
    [InlineData(10, 0.02, InfectedAnimals.AtLeastOne, 1)]
    [InlineData(125, 0.02, InfectedAnimals.AtLeastOne, 2.5)]
    public void Infected_FollowsTheRoundingRule(
        int animals,
        double prevalence,
        InfectedAnimals rule,
        double expected
    ) => Assert.Equal(expected, HerdInfection.Infected(animals, prevalence, rule), 1e-12);

    [Fact]
    public void Posterior_IsBayesRule() => Assert.Equal(1.0 / 17, HerdInfection.Posterior(0.2, 0.25), 1e-15);

    [Fact]
    public void Posterior_CertainInfectionAndPerfectTest_IsZero() => Assert.Equal(0, HerdInfection.Posterior(1, 0));

    [Fact]
    public void Miss_NoInfectedAnimalAndPerfectTest_IsOne() => Assert.Equal(1, HerdInfection.Miss(0, 1, 1));

    [Fact]
    public void Exposure_EmptyOnNewYearsDay_CountsTheSlaughtered()
    {
        var year = new HerdExposure(size: 0, slaughtered: 30, default);
        Assert.Equal((30, 1.0), (year.Animals, year.ShareSlaughtered));
    }

    [Fact]
    public void Probabilities_StayWithinZeroAndOne() => Seeded.Check(2000, random =>
        {
            double posterior = 0;
            for (int year = 0; year < 12; year++)
            {
                double prior = HerdInfection.Prior(posterior, Chance());
                double miss = HerdInfection.Miss(
                    HerdInfection.Infected(random.Next(5000), Chance(), InfectedAnimals.RoundUp),
                    Chance(),
                    Chance()
                );
                posterior = HerdInfection.Posterior(prior, miss);
                Assert.All([prior, miss, posterior], probability => Assert.InRange(probability, 0, 1));
            }

            double Chance() => random.Pick(0, 1, 1e-300, 1 - 1e-16, random.NextDouble(), random.NextDouble());
        });
}
