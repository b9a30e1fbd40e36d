using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>The texts that a rule file could sensibly compare a fact with.</summary>
public static class FactTexts
{
    /// <summary>Every text that a fact has for some herd, or can have; null for a fact that is no text.</summary>
    /// <param name="fact">One of <see cref="HerdFacts.All"/>, or a column of the register.</param>
    /// <param name="population">Null where there is no store.</param>
    public static IReadOnlyCollection<string>? Of(string fact, Population? population) =>
        TextsOf(fact, population)?.OfType<string>().ToHashSet();

    private static IEnumerable<string?>? TextsOf(string fact, Population? population)
    {
        bool isColumn = population is not null && population.RegisterColumns.Contains(fact);
        if (fact == "herd_status" && !isColumn)
        {
            return Enum.GetNames<HerdStatus>().Select(status => status.ToLowerInvariant());
        }

        if (population is null)
        {
            return null;
        }

        if (fact == "area_risk")
        {
            return population.Risks.Labels.Concat(["high", "edge", "low"]);
        }

        if (fact == "area")
        {
            return population.Herds.Select(herd => herd.Holding.Area);
        }

        bool isText = isColumn || HerdFacts.Find(fact)?.Type == FactType.Text;
        return isText ? population.Herds.Select(herd => herd.Holding.Attribute(fact)) : null;
    }
}
