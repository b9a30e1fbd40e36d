using System.Text.RegularExpressions;

namespace BtbScheduler.Planning.Holdings;

/// <summary>Compares the names of areas without regard to case, or to the zero that a spreadsheet drops from county 06.</summary>
internal static partial class AreaNames
{
    public static IEqualityComparer<string> Comparer { get; } = EqualityComparer<string>.Create(
        (a, b) => string.Equals(Key(a!), Key(b!), StringComparison.OrdinalIgnoreCase),
        name => Key(name).GetHashCode(StringComparison.OrdinalIgnoreCase));

    private static string Key(string area) =>
        area.Length is 1 or 5 && CountyWithoutZero().IsMatch(area) ? "0" + area : (area.Length > 6 ? Cph.FromParts(area) : null) ?? area;

    [GeneratedRegex("^[0-9](/[0-9]{3})?$")]
    private static partial Regex CountyWithoutZero();
}
