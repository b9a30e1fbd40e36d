using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>The texts that a rule file could sensibly compare a fact with.</summary>
public static class FactTexts
{
    /// <summary>Every text that a fact has for some herd, or can have; null for a fact that is no text.</summary>
    /// <param name="fact">One of <see cref="HerdFacts.All"/>, or a column of the register.</param>
    /// <param name="population">Null where there is no store.</param>
    public static IReadOnlyCollection<string>? Of(string fact, Population? population)
    {
        bool isColumn = population?.RegisterColumns.Contains(fact) == true;
        IEnumerable<string?>? texts = fact switch
        {
            "herd_status" when !isColumn => Enum.GetNames<Incidents.HerdStatus>()
                .Select(status => status.ToLowerInvariant()),
            _ when population is null => null,
            "area_risk" => population.Risks.Labels.Concat(["high", "edge", "low"]),
            "area" => population.Herds.Select(herd => herd.Holding.Area),
            _ when isColumn || HerdFacts.Find(fact)?.Type == FactType.Text => population.Herds.Select(herd =>
                herd.Holding.Attribute(fact)
            ),
            _ => null,
        };
        return texts?.OfType<string>().ToHashSet();
    }
}
