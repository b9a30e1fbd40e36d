namespace BtbScheduler.Planning.Holdings;

/// <summary>An area's risk between two dates, both inclusive. A missing date leaves that end open.</summary>
public sealed record AreaRisk(string Area, string Risk, DateOnly? From = null, DateOnly? To = null)
{
    internal bool IsHigh => "high".Equals(Risk, StringComparison.OrdinalIgnoreCase);

    internal bool Covers(DateOnly day) => !(day < From) && !(day > To);
}

/// <summary>Gives a holding the risk of the most specific area that has a row in force on the day.</summary>
internal sealed class RiskMap(IEnumerable<AreaRisk> areas, Register register)
{
    // Of two rows in force for one area, the one that began later stands.
    private readonly ILookup<string, AreaRisk> byArea = areas
        .OrderByDescending(row => row.From)
        .ThenBy(row => row.Risk, StringComparer.Ordinal)
        .ToLookup(row => row.Area, AreaNames.Comparer);

    public bool IsLoaded => byArea.Count > 0;

    /// <summary>The days on which a row comes into force or has gone out of it, in order.</summary>
    public IEnumerable<DateOnly> ChangeDays => byArea.SelectMany(area => area)
        .SelectMany(row => (DateOnly?[])[row.From, row.To < DateOnly.MaxValue ? row.To.Value.AddDays(1) : null])
        .OfType<DateOnly>().Distinct().Order();

    /// <summary>The rows that may apply to a holding. The first that covers a day gives its risk.</summary>
    public AreaRisk[] RowsFor(HoldingId id)
    {
        if (!IsLoaded)
        {
            return [];
        }

        Holding holding = register.Describe(id);
        List<AreaRisk> rows = [];
        foreach (string? name in (ReadOnlySpan<string?>)[holding.Area, holding.Parish, holding.County, id.Text])
        {
            rows.AddRange(name is null ? [] : byArea[name]);
        }

        return [.. rows];
    }
}
