using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using Location = BtbScheduler.Planning.Locations.Location;

namespace BtbScheduler.Reports.Formats;

/// <summary>A point for each row, with its cells as properties. A row with no location has no geometry.</summary>
internal static class GeoJsonFormat
{
    /// <summary>A millionth of a degree is about a tenth of a metre.</summary>
    private const int Decimals = 6;

    /// <summary>The columns that name the holding which a row is placed at.</summary>
    private static readonly string[] ColumnsOfHolding = ["herd_id", "now_at"];

    private static readonly JsonSerializerOptions Options = new()
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new GeoJsonConverterFactory() },
    };

    /// <summary>The ids of a table's holdings, with one for each row that has any.</summary>
    /// <exception cref="BadInputException">Its rows are not of holdings.</exception>
    public static IEnumerable<string> HoldingsIn(Table table)
    {
        int column = ColumnOfHolding(table);
        return table.Rows.Select(row => row[column]).OfType<string>();
    }

    public static void Write(Table table, Func<string, Location?> locate, TextWriter output)
    {
        int column = ColumnOfHolding(table);
        string separator = "";
        output.Write("""{"type":"FeatureCollection","features":[""");
        foreach (object?[] row in table.Rows)
        {
            Location? place = row[column] is string id ? locate(id) : null;
            var cells = new AttributesTable(table.Columns.Zip(row, (name, cell) => KeyValuePair.Create(name, cell!)));
            output.Write($"{separator}\n");
            output.Write(JsonSerializer.Serialize<IFeature>(new Feature(PointAt(place), cells), Options));
            separator = ",";
        }

        output.Write("\n]}\n");
    }

    private static Point? PointAt(Location? place) =>
        place is { } known
            ? new Point(Math.Round(known.Longitude, Decimals), Math.Round(known.Latitude, Decimals))
            : null;

    private static int ColumnOfHolding(Table table)
    {
        int column = table.Columns.ToList().FindIndex(ColumnsOfHolding.Contains);
        return column >= 0
            ? column
            : throw new BadInputException(
                "GeoJSON needs a row for each herd or test, and these rows are totals. "
                    + "Add --herds, or choose another format."
            );
    }
}
