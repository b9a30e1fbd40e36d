using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>One plan's run through the model.</summary>
/// <param name="Simulation">The herds and the model.</param>
/// <param name="Plan">Who was tested.</param>
/// <param name="Draws">What came of it.</param>
/// <param name="Years">Those reported, which are the last of the simulation's.</param>
/// <param name="Costs">Null for none.</param>
internal sealed record SimulatedPlan(
    FreedomSimulation Simulation,
    TestPlan Plan,
    PlanDraws Draws,
    int[] Years,
    Costs? Costs
)
{
    /// <summary>Whether the effort to report is the mean of the years', and not the last's.</summary>
    public bool AveragesEffort { get; init; }

    /// <summary>Null where the long run is turned off.</summary>
    public LongRunDraws? LongRun { get; init; }

    public PlanOutcome Outcome => field ??= Draws.With(AveragesEffort ? MeanEffort() : EffortIn(Years.Length - 1));

    /// <summary>Counts the testing of one reported year.</summary>
    /// <param name="year">From 0, the first reported.</param>
    /// <param name="among">Null for all herds.</param>
    public TestingEffort EffortIn(int year, IEnumerable<int>? among = null) =>
        Simulation.Effort(Plan, ^(Years.Length - year), among);

    private TestingEffort MeanEffort()
    {
        TestingEffort mean = default;
        for (int year = 0; year < Years.Length; year++)
        {
            mean = mean.Plus(EffortIn(year), 1.0 / Years.Length);
        }

        return mean;
    }
}
