using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace BtbScheduler.Planning.Holdings;

/// <summary>An area's risk between two dates, both inclusive. A missing date leaves that end open.</summary>
public sealed record AreaRisk(string Area, string Risk, DateOnly? From = null, DateOnly? To = null);

/// <summary>Gives a holding the risk of the most specific area that has a row in force on the day.</summary>
internal sealed partial class RiskMap(IEnumerable<AreaRisk> areas, Register register)
{
    // Of two rows in force for one area, the one that began later stands.
    private readonly ILookup<string, AreaRisk> byArea = areas
        .OrderByDescending(row => row.From)
        .ThenBy(row => row.Risk, StringComparer.Ordinal)
        .ToLookup(row => Key(row.Area), StringComparer.OrdinalIgnoreCase);

    private readonly ConcurrentDictionary<HoldingId, AreaRisk[]> byHolding = new();

    public bool IsLoaded => byArea.Count > 0;

    public string? RiskOf(HoldingId id, DateOnly day) =>
        Array.Find(byHolding.GetOrAdd(id, RowsFor), row => !(day < row.From) && !(day > row.To))?.Risk;

    public bool IsHighRisk(HoldingId id, DateOnly day) => "high".Equals(RiskOf(id, day), StringComparison.OrdinalIgnoreCase);

    // A spreadsheet turns county 06 into 6.
    private static string Key(string area) => CountyWithoutZero().IsMatch(area) ? "0" + area : area;

    [GeneratedRegex("^[0-9](/[0-9]{3})?$")]
    private static partial Regex CountyWithoutZero();

    private AreaRisk[] RowsFor(HoldingId id)
    {
        Holding holding = register.Describe(id);
        string?[] names = [holding.Area, holding.Parish, holding.County, id.Text];
        return [.. names.OfType<string>().SelectMany(name => byArea[Key(name)])];
    }
}
