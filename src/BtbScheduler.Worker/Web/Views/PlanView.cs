using BtbScheduler.Records.Storage;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>A plan's latest run, and its last good one.</summary>
/// <remarks>The API gives this as it is, so its properties can only be added to.</remarks>
internal sealed record PlanView(
    string Plan,
    Run? LastRun,
    Run? LastGoodRun,
    DateOnly? AsOf,
    IReadOnlyList<string> MissedTargets,
    IReadOnlyList<string> RiskiestHerds
)
{
    public static PlanView Of(PlanState plan) =>
        new(
            plan.Name,
            plan.Last,
            plan.LastGood,
            plan.List?.Heading.AsOf,
            plan.List?.MissedTargets ?? [],
            plan.List?.Riskiest ?? []
        );
}
