using BtbScheduler.Planning.Nights;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>A plan, or its baseline, over four years.</summary>
/// <remarks>The API gives this as it is, so its properties can only be added to.</remarks>
internal sealed record ComparedView(string Plan, int Year, bool IsBaseline, RuleSetFigures Figures)
{
    /// <summary>Each plan, and then each baseline that differs by more than rounding.</summary>
    public static IReadOnlyList<ComparedView> Of(IReadOnlyList<PlanState> plans)
    {
        List<ComparedView> own = [];
        List<ComparedView> baselines = [];
        foreach (PlanState plan in plans)
        {
            if (plan.List is { } list)
            {
                own.Add(new ComparedView(plan.Name, list.Heading.Year, IsBaseline: false, list.Figures));
                baselines.Add(new ComparedView(plan.Name, list.Heading.Year, IsBaseline: true, list.Baseline));
            }
        }

        return
        [
            .. own,
            .. baselines.DistinctBy(view => (view.Year, view.Figures.RuleSet, $"{view.Figures.LatentMean.Mean:G3}")),
        ];
    }
}
