using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Application.Modelling;

/// <summary>
/// Gives each herd of a list its place, its status, its interval and, if asked, its probability of freedom.
/// </summary>
internal static class MapHerds
{
    /// <param name="context">The store.</param>
    /// <param name="request">The list.</param>
    /// <param name="model">Null to leave freedom out, which saves running the model.</param>
    public static (TestList List, MappedHerd[] Herds) Run(
        StoreContext context,
        ListRequest request,
        ComparisonSettings? model
    )
    {
        TestList list = PlanList.Run(context, request);
        Forecast? forecast = model is null
            ? null
            : EvaluateList.Run(context, list, context.RuleFiles.Load(BundledRuleSets.Baseline), model);
        return (list, HerdsOnMap.Of(list, forecast));
    }
}
