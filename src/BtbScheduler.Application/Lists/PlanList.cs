using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Lists;

/// <summary>All that a list is made from, apart from the records.</summary>
internal sealed record ListInputs(RuleSet Rules, PlanYear Plan, ListSettings Settings);

/// <summary>Makes a year's list of tests. Every command and run that needs a list gets it here.</summary>
internal static class PlanList
{
    public static TestList Run(StoreContext context, ListRequest request) =>
        Make(context, Prepare(context, request), context.Warn);

    public static ListInputs Prepare(StoreContext context, ListRequest request)
    {
        PlanYear? asked = YearAskedFor(context, request);
        RuleSet rules = context.Load(request.Rules);
        PlanYear plan = asked ?? NextYear(context, rules);
        return new ListInputs(rules, plan, request.Shape.SettingsFor(context, plan, rules));
    }

    public static TestList Make(StoreContext context, ListInputs inputs, Action<string> warn) =>
        TestList.Make(context.Population, inputs.Rules, inputs.Plan, inputs.Settings, warn, context.Cancellation);

    /// <summary>Next year; or, where the records are too old for that, the year after they end.</summary>
    public static PlanYear NextYear(StoreContext context, RuleSet rules) =>
        PlanYear.Next(context.Population, rules, context.Today, context.Warn);

    private static PlanYear? YearAskedFor(StoreContext context, ListRequest request)
    {
        int? year = request.Year ?? (request.AsOf?.Year + 1);
        return year is null ? null : context.Store.PlanYearFor(year.Value, request.AsOf, context.Today);
    }
}
