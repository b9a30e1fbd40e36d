using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>One plan's run through the model.</summary>
/// <param name="Simulation">The herds and the model.</param>
/// <param name="Plan">Who was tested.</param>
/// <param name="Draws">What came of it.</param>
/// <param name="Years">Those reported, which are the last of the simulation's.</param>
/// <param name="Costs">Null for none.</param>
internal sealed record Trial(FreedomSimulation Simulation, TestPlan Plan, PlanDraws Draws, int[] Years, Costs? Costs)
{
    /// <summary>Whether the effort to report is the mean of the years', and not the last's.</summary>
    public bool AveragesEffort { get; init; }

    public PlanOutcome Outcome =>
        field ??= Draws.With(
            AveragesEffort
                ? Years
                    .Select((_, year) => EffortIn(year))
                    .Aggregate(default(TestingEffort), (sum, year) => sum.Plus(year, 1.0 / Years.Length))
                : EffortIn(Years.Length - 1)
        );

    /// <param name="year">From 0, the first reported.</param>
    /// <param name="among">Null for all herds.</param>
    public TestingEffort EffortIn(int year, IEnumerable<int>? among = null) =>
        Simulation.Effort(Plan, ^(Years.Length - year), among);
}
