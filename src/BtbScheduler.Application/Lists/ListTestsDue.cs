using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Lists;

/// <summary>Lists every test that is overdue, open or soon to open on a day, in whatever year it falls.</summary>
internal static class ListTestsDue
{
    /// <param name="context">The store.</param>
    /// <param name="choice">The rule set.</param>
    /// <param name="day">The records are used up to the end of this day.</param>
    /// <param name="withinDays">A test is included if its window opens within so many days.</param>
    /// <param name="shape">What shapes that year's list, if one is made from the result.</param>
    public static DueList Run(StoreContext context, RuleChoice choice, DateOnly day, int withinDays, ListShape shape)
    {
        RuleSet rules = context.Load(choice);
        ListSettings settings = shape.SettingsFor(context, new PlanYear(day.Year, day), rules);
        return DueList.Make(context.Population, rules, day, withinDays, settings, context.Warn, context.Cancellation);
    }
}
