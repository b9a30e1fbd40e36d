using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Locations;

/// <summary>What a register's entry says of where a holding is. With no coordinates, both parts are null.</summary>
/// <param name="Location">Null unless the coordinates are sound.</param>
/// <param name="Problem">What is wrong with them, and the remedy.</param>
internal readonly record struct LocationReading(Location? Location, string? Problem);

/// <summary>
/// Reads a holding's location from its columns of the register, and refuses one that cannot be right.
/// </summary>
internal static partial class LocationColumns
{
    /// <summary>A reference of four figures names a square of 1 km, whose far corner is nearly this far.</summary>
    private const double MostKilometresApart = 1.5;

    private static readonly string[] Eastings = ["easting", "eastings", "os_easting", "easting_m", "grid_easting"];
    private static readonly string[] Northings =
    [
        "northing",
        "northings",
        "os_northing",
        "northing_m",
        "grid_northing",
    ];
    private static readonly string[] Latitudes = ["latitude", "lat"];
    private static readonly string[] Longitudes = ["longitude", "lon", "long", "lng"];
    private static readonly string[] References =
    [
        "grid_reference",
        "grid_ref",
        "gridref",
        "gridreference",
        "os_grid_reference",
        "os_grid_ref",
        "map_reference",
        "map_ref",
        "os_map_reference",
        "ngr",
    ];

    private static readonly HashSet<string> Names =
    [
        .. Eastings,
        .. Northings,
        .. Latitudes,
        .. Longitudes,
        .. References,
    ];

    /// <summary>Whether a column is read as a part of a location.</summary>
    public static bool Reads(string column) => Names.Contains(column);

    public static bool IsOfDegrees(string column) => Latitudes.Contains(column) || Longitudes.Contains(column);

    public static LocationReading Read(HoldingId id, IReadOnlyDictionary<string, string?> columns)
    {
        if (!columns.Keys.Any(Reads))
        {
            return default;
        }

        bool isBritish = id.Country is not null;
        LocationReading[] readings =
        [
            FromMetres(CellOf(Eastings, columns), CellOf(Northings, columns), isBritish),
            FromDegrees(CellOf(Latitudes, columns), CellOf(Longitudes, columns), isBritish),
            FromReference(CellOf(References, columns)),
        ];
        if (readings.Select(reading => reading.Problem).FirstOrDefault(problem => problem is not null) is { } first)
        {
            return Refused(first);
        }

        Location[] given = [.. readings.Select(reading => reading.Location).OfType<Location>()];
        if (given.Length == 0)
        {
            return default;
        }

        double apart = given.Length == 1 ? 0 : given.Max(given[0].KilometresTo);
        return apart > MostKilometresApart
            ? Refused($"its coordinates give two places, {apart:0.#} km apart. Correct one, or empty its cells")
            : new LocationReading(given[0], Problem: null);
    }

    private static string? CellOf(string[] names, IReadOnlyDictionary<string, string?> columns) =>
        names.Select(columns.GetValueOrDefault).FirstOrDefault(cell => cell is not null);

    private static LocationReading Refused(string problem) => new(Location: null, problem);

    private static LocationReading FromMetres(string? easting, string? northing, bool isBritish)
    {
        if (easting is null && northing is null)
        {
            return default;
        }

        string shown = $"easting {Shown(easting)} and northing {Shown(northing)}";
        if (MetresIn(easting) is not { } east || MetresIn(northing) is not { } north)
        {
            return Refused($"{shown} are not two numbers. Give both in metres, or leave both empty");
        }

        var point = new GridPoint(east, north);
        return ProblemWith(point, isBritish) is { } problem
            ? Refused($"{shown} {problem}")
            : new LocationReading(Location.Of(point), Problem: null);
    }

    private static string? ProblemWith(GridPoint point, bool isBritish)
    {
        if (point == default)
        {
            return "are no farm's. Leave both empty where the place is not known";
        }

        if (NationalGrid.Holds(new GridPoint(1000 * point.Easting, 1000 * point.Northing)))
        {
            return "seem to be kilometres or degrees. Give metres, or use the columns latitude and longitude";
        }

        if (CanBe(point))
        {
            return null;
        }

        if (CanBe(new GridPoint(point.Northing, point.Easting)))
        {
            return "seem to be swapped, or to have lost a digit. Correct them";
        }

        return NationalGrid.Holds(point)
            ? "are in the open sea. Correct them"
            : "are off the British National Grid. Correct them or, elsewhere, give latitude and longitude";

        bool CanBe(GridPoint place) => isBritish ? GridSquares.HasLand(place) : NationalGrid.Holds(place);
    }

    private static LocationReading FromDegrees(string? latitude, string? longitude, bool isBritish)
    {
        if (latitude is null && longitude is null)
        {
            return default;
        }

        string shown = $"latitude {Shown(latitude)} and longitude {Shown(longitude)}";
        if (DegreesIn(latitude, 'N', 'S') is not { } north || DegreesIn(longitude, 'E', 'W') is not { } east)
        {
            return Refused(
                $"{shown} are not two numbers. Give decimal degrees, as in 52.2 and -3.1, or leave both empty"
            );
        }

        var place = new Location(north, east);
        return ProblemWith(place, isBritish) is { } problem
            ? Refused($"{shown} {problem}")
            : new LocationReading(place, Problem: null);
    }

    private static string? ProblemWith(Location place, bool isBritish)
    {
        if (place == default)
        {
            return "are no farm's. Leave both empty where the place is not known";
        }

        // Britain and Ireland, with their coordinates swapped, fall in the Indian Ocean.
        var swapped = new Location(place.Longitude, place.Latitude);
        if (IsInBritishIsles(swapped) || (!IsOnEarth(place) && IsOnEarth(swapped)))
        {
            return "seem to be swapped. Exchange them";
        }

        if (!IsOnEarth(place))
        {
            return "are impossible. A latitude is within 90 degrees, and a longitude within 180";
        }

        return isBritish && (!IsInBritishIsles(place) || IsInIreland(place))
            ? "are not in Britain, where its CPH is. Correct them; a longitude west of Greenwich is negative"
            : null;
    }

    private static bool IsOnEarth(Location place) =>
        place is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 };

    private static bool IsInIreland(Location place) => place is { Latitude: > 51 and < 55.25, Longitude: < -5.7 };

    private static bool IsInBritishIsles(Location place) =>
        place is { Latitude: >= 49 and <= 61, Longitude: >= -11 and <= 1.8 };

    private static LocationReading FromReference(string? reference)
    {
        if (reference is null)
        {
            return default;
        }

        if (GridSquares.Read(reference) is not { } point)
        {
            return Refused(
                $"grid_reference {Shown(reference)} cannot be read. "
                    + "Give two letters and 4 to 10 digits, as in SO 123 456"
            );
        }

        return GridSquares.HasLand(point)
            ? new LocationReading(Location.Of(point), Problem: null)
            : Refused($"grid_reference {Shown(reference)} is not in Britain. Correct its letters");
    }

    private static string Shown(string? cell) => cell is null ? "(empty)" : Wording.Quote(cell);

    private static double? MetresIn(string? cell) =>
        cell is null ? null : NumberIn(Thousands().IsMatch(cell) ? Separator().Replace(cell, "") : cell);

    /// <summary>Reads -3.1, and also 3.1°W.</summary>
    private static double? DegreesIn(string? cell, char positive, char negative)
    {
        if (cell is null)
        {
            return null;
        }

        string text = cell.ToUpperInvariant();
        double? degrees = NumberIn(text.TrimEnd(positive, negative, '°', ' '));
        return text.EndsWith(negative) && degrees is { } number ? -Math.Abs(number) : degrees;
    }

    private static double? NumberIn(string text)
    {
        string plain = text.Replace(',', '.').Replace('\u2212', '-');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    [GeneratedRegex(@"^[0-9]{1,3}([,\s][0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"[,\s]")]
    private static partial Regex Separator();
}
