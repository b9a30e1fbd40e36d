using System.Globalization;
using System.Text.RegularExpressions;

namespace BtbScheduler.Rules.FollowUps;

/// <summary>Reads a distance as people write one.</summary>
public static partial class Distances
{
    private const double MostKilometres = 2000;
    private const double KilometresInMile = 1.609344;

    /// <summary>Reads "3 km", "500 m" or "2 miles" as kilometres.</summary>
    /// <param name="text">The distance.</param>
    /// <param name="needsUnit">If false, a bare number is kilometres.</param>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static double Parse(string text, bool needsUnit)
    {
        Match match = Pattern().Match(text.Trim());
        string unit = match.Groups["unit"].Value.ToLowerInvariant();
        if (match.Success && (unit.Length > 0 || !needsUnit))
        {
            double number = double.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
            double kilometres = unit switch
            {
                "m" => number / 1000,
                "mile" or "miles" => number * KilometresInMile,
                _ => number,
            };
            if (kilometres <= MostKilometres)
            {
                return kilometres;
            }
        }

        throw new FormatException(
            $"{Wording.Quote(text)} is not a distance. Give up to {MostKilometres:N0} km, as in '3 km' or '500 m'."
        );
    }

    [GeneratedRegex(@"^(?<number>[0-9]{1,7}(\.[0-9]{1,9})?) *(?<unit>km|m|miles?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
