using System.Collections.Concurrent;
using BtbScheduler.Core.Names;

namespace BtbScheduler.Planning.Holdings;

/// <summary>Gives a holding the risk of the most specific area that has a row in force on the day.</summary>
internal sealed class RiskMap(IEnumerable<AreaRisk> areas, Register register)
{
    /// <summary>The area of every holding that no other row covers.</summary>
    private const string EveryOther = "*";

    /// <summary>
    /// A table with this many counties is a national one, and is bound to have some that send no cattle.
    /// </summary>
    private const int CountiesOfNation = 50;

    /// <summary>A shorter name is too likely to be a part of another, or nearly another, by chance.</summary>
    private const int ShortestNameToMatch = 4;

    // Of two rows in force for one area, the one that began later stands.
    private readonly ILookup<string, AreaRisk> byArea = areas
        .OrderByDescending(row => row.From)
        .ThenByDescending(row => row.IsHigh)
        .ThenBy(row => row.Risk, StringComparer.Ordinal)
        .ToLookup(row => row.Area, NameComparer.Instance);

    private readonly ConcurrentDictionary<string, bool> nearHighRisk = new();
    private readonly ConcurrentDictionary<Whereabouts, RiskRating> ratings = new();
    private bool? hasHighRiskByArea;

    public bool IsLoaded => byArea.Count > 0;

    public IEnumerable<string> Labels => byArea.SelectMany(area => area).Select(row => row.Risk).Distinct();

    /// <summary>The days on which a row comes into force or has gone out of it, in order.</summary>
    public IEnumerable<DateOnly> ChangeDays =>
        byArea.SelectMany(area => area).SelectMany(ChangeDaysOf).Distinct().Order();

    /// <summary>The high-risk areas in which no holding of the records lies, in order.</summary>
    public IReadOnlyList<string> UnmatchedHighRisk => field ??= FindUnmatchedHighRisk();

    private string[] HighRiskAreas =>
        field ??= [.. byArea.Select(area => area.Key).Where(area => area != EveryOther && IsEverHigh(area))];

    /// <summary>
    /// Whether the register's column of areas makes any holding high-risk, so that an empty cell there may hide one.
    /// </summary>
    private bool HasHighRiskByArea =>
        hasHighRiskByArea ??= register.Listed.Any(id => register.Describe(id).Area is { } area && IsEverHigh(area));

    /// <summary>The rows that may apply to a holding. The first that covers a day gives its risk.</summary>
    public AreaRisk[] RowsFor(HoldingId id) => RatingOf(id).Rows;

    /// <summary>
    /// Whether an id is a name that the table has as an area, such as a country's. A number may be a herd's as well.
    /// </summary>
    public bool IsArea(HoldingId id) => IsName(id.Text) && byArea.Contains(id.Text);

    public RiskRating RatingOf(HoldingId id)
    {
        if (!IsLoaded)
        {
            return RiskRating.NoAreas;
        }

        Holding holding = register.Describe(id);
        if (byArea.Contains(id.Text))
        {
            return Rate(holding);
        }

        var whereabouts = new Whereabouts(
            holding.Area,
            holding.Columns.GetValueOrDefault("parish"),
            holding.Columns.GetValueOrDefault("county"),
            id.Parish,
            register.Lists(id)
        );
        return ratings.GetOrAdd(whereabouts, _ => Rate(holding));
    }

    private static IEnumerable<DateOnly> ChangeDaysOf(AreaRisk row)
    {
        if (row.From is { } first)
        {
            yield return first;
        }

        if (row.To is { } last && last < DateOnly.MaxValue)
        {
            yield return last.AddDays(1);
        }
    }

    private static bool IsCountyCode(string area) => area.Length <= 2 && area.All(char.IsAsciiDigit);

    /// <summary>Whether one of two names is a part of the other, as Devon is of Devonshire.</summary>
    private static bool OneContainsOther(string area, string name)
    {
        string areaKey = NameComparer.KeyOf(area);
        string nameKey = NameComparer.KeyOf(name);
        return nameKey.Contains(areaKey, StringComparison.Ordinal)
            || (nameKey.Length >= ShortestNameToMatch && areaKey.Contains(nameKey, StringComparison.Ordinal));
    }

    private static bool IsName(string area) => area.Any(char.IsLetter);

    private bool IsEverHigh(string area) => byArea[area].Any(row => row.IsHigh);

    private RiskRating Rate(Holding holding)
    {
        AreaRisk[] rows = [.. AreasOf(holding).Append(EveryOther).SelectMany(area => byArea[area])];
        bool isInDoubt = IsInDoubt(holding, rows);
        bool hasUndatedRow = Array.Exists(rows, row => row is { From: null, To: null });
        return new RiskRating(rows, IsAlwaysRated: hasUndatedRow && !isInDoubt, isInDoubt);
    }

    /// <summary>The names under which a holding is looked up, the most specific first.</summary>
    private List<string> AreasOf(Holding holding)
    {
        // A register's parish of 10 is the tenth of its own county, and is not county 10.
        bool isParishOfCounty =
            holding.Id.Parish is not null && holding.Parish is { Length: <= 3 } parish && parish.All(char.IsAsciiDigit);
        List<string> names = [];
        AddLevel(holding.Area, null);
        AddLevel(isParishOfCounty ? null : holding.Parish, holding.Id.Parish);
        AddLevel(holding.County, holding.Id.County);
        AddLevel(holding.Id.Text, null);
        return names;

        // A register's county may be that of the keeper's address, so it cannot hide a high risk that the CPH shows.
        void AddLevel(string? registered, string? ofCph)
        {
            bool isCphFirst = ofCph is not null && ofCph != registered && IsEverHigh(ofCph);
            string?[] inOrder = isCphFirst ? [ofCph, registered] : [registered, ofCph == registered ? null : ofCph];
            names.AddRange(inOrder.OfType<string>());
        }
    }

    /// <summary>
    /// Whether a label that is not understood, or an area that is misspelt or left out, may hide a holding's high risk.
    /// </summary>
    private bool IsInDoubt(Holding holding, AreaRisk[] rows)
    {
        if (rows.Length > 0 && byArea[rows[0].Area].Any(MayMeanHigh))
        {
            return true;
        }

        bool isUnderEveryOther = rows is [{ Area: EveryOther }, ..];
        if (isUnderEveryOther && (UnmatchedHighRisk.Count > 0 || MayLackHighRiskArea(holding)))
        {
            return true;
        }

        string?[] registered =
        [
            holding.Area,
            holding.Columns.GetValueOrDefault("parish"),
            holding.Columns.GetValueOrDefault("county"),
        ];
        string[] unmatched = [.. registered.OfType<string>().TakeWhile(name => !byArea.Contains(name))];
        if (unmatched.Length == 0)
        {
            // With no name at all, it may be the register's column of areas that was not read.
            return registered.All(name => name is null) && register.Lists(holding.Id) && UnmatchedHighRisk.Any(IsName);
        }

        return UnmatchedHighRisk.Any(IsName) || Array.Exists(unmatched, IsNearHighRisk);
    }

    private bool MayLackHighRiskArea(Holding holding) =>
        holding.Area is null && register.Lists(holding.Id) && HasHighRiskByArea;

    /// <summary>Whether a label of the user's own is like "high", or is in a table that calls nothing high.</summary>
    private bool MayMeanHigh(AreaRisk row)
    {
        string label = NameComparer.KeyOf(row.Risk);
        if (row.IsHigh || label is "EDGE" or "LOW")
        {
            return false;
        }

        bool isHighJumbled = string.Concat(label.Order()) == "GHHI";
        bool isLikeHigh =
            label is "H" or "HR" or "HRA"
            || label.Contains("HIGH", StringComparison.Ordinal)
            || isHighJumbled
            || Wording.Nearest(label, ["high"]) is not null;
        return isLikeHigh || HighRiskAreas.Length == 0;
    }

    private bool IsNearHighRisk(string name) => IsName(name) && nearHighRisk.GetOrAdd(name, ResemblesHighRiskArea);

    private bool ResemblesHighRiskArea(string name)
    {
        string[] longNames = Array.FindAll(HighRiskAreas, area => IsName(area) && area.Length >= ShortestNameToMatch);
        return Wording.Nearest(name, longNames) is not null
            || Array.Exists(longNames, area => OneContainsOther(area, name));
    }

    private string[] FindUnmatchedHighRisk()
    {
        HashSet<string> unmatched = new(HighRiskAreas, NameComparer.Instance);
        bool isNational = byArea.Count(area => IsCountyCode(area.Key)) >= CountiesOfNation;
        if (isNational)
        {
            unmatched.RemoveWhere(area => IsCountyCode(area) || area is "IE" or "NI");
        }

        foreach (HoldingId id in register.All)
        {
            if (unmatched.Count == 0)
            {
                break;
            }

            unmatched.ExceptWith(AreasOf(register.Describe(id)));
        }

        return [.. unmatched.Order(StringComparer.Ordinal)];
    }

    /// <summary>
    /// All that the rating of a holding with no row of its own depends on. Neighbours share it, so it is rated once.
    /// </summary>
    private sealed record Whereabouts(string? Area, string? Parish, string? County, string? ParishOfCph, bool IsListed);
}
