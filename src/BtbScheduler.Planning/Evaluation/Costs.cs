using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>The user's prices, in any one currency.</summary>
/// <param name="Visit">For each herd test, however many calls it takes.</param>
/// <param name="Animal">For each animal tested.</param>
/// <param name="FalsePositive">For each clean herd with a reactor.</param>
public sealed record Costs(double Visit = 0, double Animal = 0, double FalsePositive = 0)
{
    public double Of(TestingEffort effort) =>
        (Visit * effort.HerdTests) + (Animal * effort.CattleTests) + (FalsePositive * effort.FalsePositives);
}
