using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Lists;

/// <summary>Why one herd has its interval and, if a list was made, its dates.</summary>
internal sealed record HerdExplanation(Assignment Assignment, FactWindow Facts, TestList? List);

/// <summary>Works out one herd's facts, rules and dates, exactly as a list or an assignment would.</summary>
internal static class ExplainHerd
{
    /// <summary>Warnings about the other herds are beside the point.</summary>
    private static readonly Action<string> IgnoreWarning = _ => { };

    public static HerdExplanation OverYears(StoreContext context, string herdId, RuleChoice choice, YearRange years)
    {
        RuleSet rules = context.Load(choice);
        Herd herd = context.Population.Find(herdId);
        FactWindow facts = context.FactsOver(years);
        return new HerdExplanation(Assign(context, herd, rules, facts), facts, List: null);
    }

    public static HerdExplanation InList(StoreContext context, string herdId, ListRequest request)
    {
        ListInputs inputs = PlanList.Prepare(context, request);
        Herd herd = context.Population.Find(herdId);

        // This gives the warnings about the records as a whole, which bear on every herd.
        inputs.Settings.FactsFor(inputs.Plan, context.Population, inputs.Rules, context.Warn);

        // The whole list is made, since a herd's turn depends on the turns of the others.
        TestList list = PlanList.Make(context, inputs, IgnoreWarning);
        return new HerdExplanation(Assign(context, herd, inputs.Rules, list.Window), list.Window, list);
    }

    private static Assignment Assign(StoreContext context, Herd herd, RuleSet rules, FactWindow facts) =>
        Assignment.Make(rules, facts, [herd], IgnoreWarning, context.Cancellation)[0];
}
