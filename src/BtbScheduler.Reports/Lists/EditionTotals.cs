using BtbScheduler.Planning.Editions;

namespace BtbScheduler.Reports.Lists;

/// <summary>The counts of an edition, or of the part of it in one area.</summary>
internal sealed class EditionTotals
{
    public int Herds { get; private init; }

    public int Exempt { get; private init; }

    public int Breakdowns { get; private set; }

    public int Tests { get; private set; }

    public int CatchUp { get; private set; }

    public int Done { get; private set; }

    /// <summary>The tests whose windows an earlier edition published.</summary>
    public int Kept { get; private set; }

    public int BeyondRoutine { get; private set; }

    public long Cattle { get; private set; }

    public static EditionTotals Of(Edition edition)
    {
        var totals = new EditionTotals { Herds = edition.Herds.Count, Exempt = edition.Exempt().Count() };
        foreach (ListedHerd herd in edition.Herds)
        {
            totals.Add(herd);
        }

        return totals;
    }

    private void Add(ListedHerd herd)
    {
        Tests += herd.Windows.Count;
        CatchUp += herd.Windows.Count(window => herd.StatusOf(window) == ListStatus.CatchUp);
        Done += herd.Windows.Count(window => window.DoneOn is not null);
        Kept += herd.Windows.Count(window => window.KeptFrom is not null);
        BeyondRoutine += herd.Windows.Count(window => window.Cause is not null);
        Cattle += herd.Windows.Sum(window => (long)(herd.AnimalsIn(window) ?? 0));
        if (herd.BreakdownSince is not null)
        {
            Breakdowns++;
        }
    }
}
