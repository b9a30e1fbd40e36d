using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Lists;

/// <summary>Gives each herd its test interval, from its facts over some calendar years.</summary>
internal static class AssignIntervals
{
    public static IReadOnlyList<Assignment> Run(StoreContext context, RuleChoice choice, YearRange years)
    {
        RuleSet rules = context.Load(choice);
        FactWindow facts = context.FactsOver(years);
        return Assignment.Make(rules, facts, facts.Population.Herds, context.Warn, context.Cancellation);
    }
}
