using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Modelling;

/// <summary>Works out each herd's freedom from infection today, and the four years that a list leads to.</summary>
internal static class EvaluateList
{
    /// <summary>Makes the list, and then evaluates it.</summary>
    public static Forecast Run(StoreContext context, ListRequest request, string baseline, ComparisonSettings settings)
    {
        ListInputs inputs = PlanList.Prepare(context, request);
        RuleSet baselineRules = context.RuleFiles.Load(baseline);
        TestList list = PlanList.Make(context, inputs, context.Warn);
        return Run(context, list, baselineRules, settings);
    }

    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public static Forecast Run(StoreContext context, TestList list, RuleSet baseline, ComparisonSettings settings) =>
        new(list, baseline, settings, context.Warn, context.Cancellation);
}
