using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Backtests;

/// <summary>Says where a rule set knew less than it would have at the time, or may have known more.</summary>
internal static class BacktestWarnings
{
    private static readonly string[] FactsOfImports =
    [
        "high_risk_import_years",
        "high_risk_consignments",
        "high_risk_animals",
        "months_since_high_risk_import",
    ];

    /// <param name="rules">The rule set.</param>
    /// <param name="population">The records.</param>
    /// <param name="firstYear">The first that was tested.</param>
    /// <param name="undecided">The herd years whose interval hung on an unknown fact.</param>
    /// <param name="warn">Takes each warning.</param>
    public static void Give(RuleSet rules, Population population, int firstYear, int undecided, Action<string> warn)
    {
        bool readsCattle = HerdFacts.ReadBy(rules, RecordTopic.Cattle).Length > 0;
        if (readsCattle && population.Years is { } recorded && firstYear - rules.LookBackYears < recorded.First)
        {
            warn(
                $"the records begin in {recorded.First}, so {rules.Name} assigns the years before "
                    + $"{recorded.First + rules.LookBackYears} from less than its full look-back."
            );
        }

        if (undecided > 0)
        {
            warn(
                $"{rules.Name} gives if_unknown to {Wording.Count(undecided, "herd year")}, "
                    + "for want of earlier records."
            );
        }

        string[] undated = [.. UndatedFacts(rules, population)];
        if (undated.Length > 0)
        {
            warn(
                $"{rules.Name} reads {Wording.List(undated, "and")} from a register or areas that have no dates. "
                    + "Today's values stand for every year, which flatters the rules if incidents have changed them."
            );
        }
    }

    /// <summary>The facts that may have changed since, though the store has only their latest values.</summary>
    private static IEnumerable<string> UndatedFacts(RuleSet rules, Population population)
    {
        bool areAreasUndated = population.Risks.IsLoaded && !population.Risks.ChangeDays.Any();
        foreach ((string fact, FactType type) in rules.Facts)
        {
            bool isFromAreas =
                fact == "area_risk" || (FactsOfImports.Contains(fact) && population.Coverage.HasLivingCattle);
            if (type == FactType.Column || fact == "herd_type" || (isFromAreas && areAreasUndated))
            {
                yield return fact;
            }
        }
    }
}
