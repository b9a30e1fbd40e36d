using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Facts;

/// <summary>One herd in a window. Its years are worked out once for all its facts.</summary>
internal sealed class LookBack(FactWindow window, Herd herd, IncidentRules incidentRules)
{
    public FactWindow Window => window;

    public Herd Herd => herd;

    public DateOnly AsOf => window.AsOf;

    /// <summary>The years in which the records speak of the herd, even if a figure is missing.</summary>
    public HerdYear[] Recorded => field ??= herd.RecordedIn(window.Years);

    public TbHistory History => field ??= new TbHistory(herd, AsOf, incidentRules);

    public Value Fact(string name)
    {
        HerdFact? fact = HerdFacts.Find(name);
        bool isColumn = fact is null || (fact.YieldsToColumn && window.Population.RegisterColumns.Contains(name));
        return isColumn ? Value.Of(herd.Holding.Columns.GetValueOrDefault(name)) : fact!.Derive(this);
    }

    /// <summary>The greater of two totals of high-risk imports: over the complete years, and over as many up to the as-of date.</summary>
    /// <param name="ofCompleteYear">Gives a year's figure.</param>
    /// <param name="ofImports">Gives the same figure from the animals and consignments of a part of a year.</param>
    public long? ImportTotal(Func<HerdYear, int?> ofCompleteYear, Func<(int Animals, int Consignments), int> ofImports)
    {
        if (Total(ofCompleteYear) is not { } complete)
        {
            return null;
        }

        return Math.Max(complete, window.RecentYears.Sum(year => (long)ofImports(herd.HighRiskIn(year, window.RecentFrom, AsOf))));
    }

    /// <summary>A figure missing from one of the herd's years leaves the total unknown: a part of it could exempt the herd.</summary>
    public long? Total(Func<HerdYear, int?> figure)
    {
        long? total = Recorded.Length > 0 ? 0 : null;
        foreach (HerdYear year in Recorded)
        {
            total += figure(year);
        }

        return total;
    }
}
