using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>One herd's probability of freedom from infection.</summary>
public sealed class HerdFreedom
{
    private readonly HerdPlan herd;

    internal HerdFreedom(HerdPlan herd, double latentToday, double latentAtEnd)
    {
        this.herd = herd;
        FreeToday = BreakdownSince is null ? 1 - latentToday : 0;
        FreeAtEnd = BreakdownSince is null ? 1 - latentAtEnd : null;
    }

    public Herd Herd => herd.Herd;

    public string? Area => Herd.Holding.Attribute("area");

    public TestInterval Interval => herd.Assignment.Interval;

    public int? Animals => herd.Animals;

    public DateOnly? LastTest => herd.LastTest;

    /// <summary>Its next test on the list; null if it has none.</summary>
    public DateOnly? Due => Array.Find(herd.Windows, window => window.DoneOn is null)?.Due;

    /// <summary>The first day of a breakdown that is still open.</summary>
    public DateOnly? BreakdownSince => herd.BreakdownSince;

    /// <summary>0 during a breakdown.</summary>
    public double FreeToday { get; }

    /// <summary>After the forecast's years, if nothing is found; null during a breakdown.</summary>
    public double? FreeAtEnd { get; }
}
