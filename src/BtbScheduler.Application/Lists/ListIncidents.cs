using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Application.Lists;

/// <summary>Lists each herd's TB incidents, as they are known at the end of a day.</summary>
internal static class ListIncidents
{
    /// <param name="context">The store.</param>
    /// <param name="choice">The rule set that says what ends an incident; null for the usual rules.</param>
    /// <param name="day">The as-of date.</param>
    public static IReadOnlyList<HerdIncident> Run(StoreContext context, RuleChoice? choice, DateOnly day)
    {
        IncidentRules rules = choice is null
            ? IncidentRules.Default
            : context.Load(choice).On(day.AddDays(1)).Incidents;
        return IncidentList.Of(context.Population, day, rules, context.Warn);
    }
}
