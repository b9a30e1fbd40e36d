using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Facts;

/// <summary>One herd in a window. Its years are worked out once for all its facts.</summary>
internal sealed class LookBack(FactWindow window, Herd herd, IncidentRules incidentRules)
{
    public FactWindow Window => window;

    public Herd Herd => herd;

    public DateOnly AsOf => window.AsOf;

    public IncidentRules IncidentRules => incidentRules;

    /// <summary>Every year of the window, in order.</summary>
    public HerdYear[] Years => field ??= herd.In(window.Years);

    /// <summary>The years in which the records speak of the herd, even if a figure is missing.</summary>
    public HerdYear[] Recorded => field ??= Array.FindAll(Years, herd.IsRecorded);

    /// <summary>
    /// The years that its means are taken over: those on record, from when it had its present cattle.
    /// </summary>
    public HerdYear[] Stocked =>
        field ??= Array.FindAll(Recorded, year =>
            !Gaps.IsBeforeMovements(year)
            && !Stocking.IsBeforeCattle(herd, year, AsOf)
            && !Stocking.IsOfFormerStock(herd, year, AsOf)
        );

    public TbHistory History => field ??= new TbHistory(herd, AsOf, incidentRules);

    public HerdGaps Gaps => new(this);

    public Coverage Coverage => herd.Coverage;

    public Value Fact(string name)
    {
        HerdFact? fact = HerdFacts.Find(name);
        bool isColumn = fact is null || (fact.YieldsToColumn && window.Population.RegisterColumns.Contains(name));
        return isColumn ? Value.Of(herd.Holding.Columns.GetValueOrDefault(name)) : fact!.Derive(this);
    }
}
