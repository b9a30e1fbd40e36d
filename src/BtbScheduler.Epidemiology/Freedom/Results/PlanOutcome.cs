namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>What a plan costs in a year, averaged over start years. These are exact expectations.</summary>
public readonly record struct TestingEffort(double HerdTests, double CattleTests, double FalsePositives)
{
    public TestingEffort Plus(TestingEffort other, double times) =>
        new(
            HerdTests + (times * other.HerdTests),
            CattleTests + (times * other.CattleTests),
            FalsePositives + (times * other.FalsePositives)
        );
}

/// <summary>What a plan costs, and the expected numbers of infected herds that it finds and leaves.</summary>
/// <param name="Effort">Tests and false alarms in one year.</param>
/// <param name="Detected">Infected herds found over the reported years.</param>
/// <param name="LatentLast">Herds with undetected infection at the end of the last year.</param>
/// <param name="LatentMean">The same, averaged over the reported years.</param>
public sealed record PlanOutcome(TestingEffort Effort, Estimate Detected, Estimate LatentLast, Estimate LatentMean);

/// <summary>The means of those figures for one herd.</summary>
public readonly record struct HerdOutcome(double Detected, double LatentLast, double LatentMean);
