using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>One herd in a window. Its years are worked out once for all its facts.</summary>
internal sealed class LookBack(FactWindow window, Herd herd)
{
    public FactWindow Window => window;

    public Herd Herd => herd;

    public DateOnly AsOf => window.AsOf;

    /// <summary>The years in which the records speak of the herd, even if a figure is missing.</summary>
    public HerdYear[] Recorded => field ??= herd.RecordedIn(window.Years);

    public Value Fact(string name) => HerdFacts.Find(name)?.Derive(this) ?? Value.Of(herd.Holding.Columns.GetValueOrDefault(name));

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
