using System.Globalization;
using System.Text.Json;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Tests.Owed;

namespace BtbScheduler.Tests.Contacts;

public class LocationTests : OwedCase
{
    private const string Header = "herd_id,easting,northing,latitude,longitude,grid_reference\n";

    // From PROJ 9.8.1, EPSG:27700 to EPSG:4326 by its Helmert transformation. A millionth of a degree is 0.1 m.
    [Theory]
    [InlineData(651409.903, 313177.27, 52.6579786, 1.7160520)]
    [InlineData(177300, 33100, 50.1560276, -5.1190544)]
    [InlineData(216600, 771200, 56.7960882, -5.0047119)]
    [InlineData(447500, 1141200, 60.1525336, -1.1462783)]
    [InlineData(70000, 800000, 56.9729633, -7.4331286)]
    public void GridPoint_HasTheDegreesThatProjGives(double easting, double northing, double latitude, double longitude)
    {
        var place = Location.Of(new GridPoint(easting, northing));
        Assert.Equal(latitude, place.Latitude, tolerance: 1e-6);
        Assert.Equal(longitude, place.Longitude, tolerance: 1e-6);
    }

    // Geodesics on WGS 84, from the same. The third crosses the date line.
    [Theory]
    [InlineData("52,-3", "52.02,-3.03", 3.032375)]
    [InlineData("-43.5,172.5", "-43.1,172.9", 55.030165)]
    [InlineData("-16.8,179.99", "-16.8,-179.98", 3.197944)]
    public void DistanceInDegrees_IsTheGeodesic(string one, string other, double kilometres)
    {
        Work.Import($"herd_id,lat,lon\nA,{one}\nB,{other}");
        Assert.Equal(
            kilometres,
            Work.Json("nearby A --within 60").Single().GetProperty("distance_km").GetDouble(),
            tolerance: 1e-5
        );
    }

    [Theory]
    [InlineData("A;57.285;-2.811")]
    [InlineData("A;57,285;-2,811")]
    public void DegreesWithThreeDecimals_AreNotThousands_InAFileWithSemicolons(string row)
    {
        Work.Import($"herd_id;lat;lon\n{row}\nB;57.2850;-2.8110");
        Assert.Equal(["B 0"], Rows("nearby A --within 1", "herd_id distance_km"));
    }

    [Fact]
    public void Limit_IsInclusive_AndTheThreeFormsMix()
    {
        Work.Import(
            Header
                + "A,177300,33100,,,\nEdge,179100,35500,,,\nOut,180301,33100,,,\nRef,,,,,sw 783 331\nGps,,,50.1560276,5.1190544°W,"
        );
        Assert.Equal(["Gps", "Ref", "Edge"], Rows("nearby A --within 3", "herd_id"));
        Assert.Equal(["1", "3"], Rows("nearby A --within 3", "distance_km")[1..]);
        Assert.Equal(["Gps", "Ref"], Rows("nearby A --within 1000m", "herd_id"));
    }

    [Theory]
    [InlineData("SV0000", 0, 0)]
    [InlineData("TG 51409 13177", 651409, 313177)]
    [InlineData("nn166712", 216600, 771200)]
    [InlineData("HU 4750 4120", 447500, 1141200)]
    public void GridReference_IsItsSouthWestCorner(string text, double easting, double northing) =>
        Assert.Equal(new GridPoint(easting, northing), GridSquares.Read(text));

    [Theory]
    [InlineData("66/001/0001,850000,320000,,,", "swapped")]
    [InlineData("07/001/0001,33100,177300,,,", "swapped")]
    [InlineData("A,,,-3.1,52.2,", "swapped")]
    [InlineData("A,,,172.5,-43.5,", "swapped")]
    [InlineData("A,,,95,200,", "impossible")]
    [InlineData("52/001/0001,,,52.2,3.1,", "west of Greenwich is negative")]
    [InlineData("08/001/0001,,,53.3,-6.3,", "not in Britain")]
    [InlineData("A,0,0,,,", "no farm's")]
    [InlineData("A,,,0,0,", "no farm's")]
    [InlineData("A,177.3,33.1,,,", "kilometres")]
    [InlineData("A,-5,9000000,,,", "off the British National Grid")]
    [InlineData("66/001/0001,650000,900000,,,", "open sea")]
    [InlineData("A,177300,,,,", "not two numbers")]
    [InlineData("A,,,,,SO12345", "cannot be read")]
    [InlineData("A,,,,,AA123456", "not in Britain")]
    [InlineData("A,177300,33100,,,SO123456", "two places")]
    public void CoordinatesThatCannotBeRight_RefuseTheRegister_ByName(string row, string problem) =>
        AssertRefusedAfterFirstImport(
            $"import {Work.Write("bad.csv", Header + "Good,177300,33100,,,\n" + row)}",
            "line 3",
            $"'{row.Split(',')[0]}'",
            problem
        );

    // Both 300000,200000 and 200000,300000 are in squares with land, so only the parish can show the slip.
    [Fact]
    public void SwapThatOnlyTheParishShows_IsNoLocation_AndNotFarAway()
    {
        Work.Import(
            Header
                + "52/001/0001,300000,200000,,,\n52/001/0002,301000,200000,,,\n52/001/0003,300000,201000,,,\n52/001/0004,200500,300500,,,"
        );
        Assert.Contains("52/001/0004 may be as near", Work.Run("nearby 52/001/0001 --within 3").Succeeded().Error);
        Work.AssertRefused("nearby 52/001/0004 --within 3", "easting and northing are swapped");
    }

    [Fact]
    public void Coordinates_StayColumnsThatRulesCanRead()
    {
        Work.Import("herd_id,Easting,Northing\nNorth,300000,900000\nSouth,\"300,000\",\"600,000\"");
        Work.Write("r.yaml", "name: r\nintervals: [{when: northing > 700000, every: 4 years}, {every: 1 year}]");
        Assert.Equal(
            "North 48",
            Rows("plan ~/r.yaml --year 2027 --all", "herd_id interval_months").First(row => row[0] == 'N')
        );
        Assert.Equal(["South 300"], Rows("nearby North --within 300", "herd_id distance_km"));
    }

    [Fact]
    public void AnyListOfHerds_IsWrittenAsGeoJson_WithLongitudeFirst()
    {
        Work.Import(Header + "\"A \"\"1\"\"\",177300,33100,,,\nNowhere,,,,,");
        Outcome outcome = Work.Run("plan annual --year 2027 --out ~/list.geojson").Succeeded();
        var document = JsonElement.Parse(File.ReadAllText(Work.PathOf("list.geojson")));
        Dictionary<string, JsonElement> features = document
            .GetProperty("features")
            .EnumerateArray()
            .ToDictionary(each => each.GetProperty("properties").GetProperty("herd_id").GetString());
        Assert.Equal("FeatureCollection", document.GetProperty("type").GetString());
        Assert.Equal(
            """{"type":"Point","coordinates":[-5.119054,50.156028]}""",
            features["A \"1\""].GetProperty("geometry").GetRawText()
        );
        Assert.Equal(12, features["Nowhere"].GetProperty("properties").GetProperty("interval_months").GetInt32());
        Assert.Equal(JsonValueKind.Null, features["Nowhere"].GetProperty("geometry").ValueKind);
        Assert.Contains("no sound location for Nowhere", outcome.Error);
        Assert.Equal(2, Work.Run("plan annual --year 2027 --workload --publish --out ~/work.geojson").Code);
        Assert.Empty(Work.Csv("editions"));
    }

    [Fact]
    public void Nearby_EqualsBruteForce_OnRandomFarms() =>
        AssertEqualsBruteForce([.. RandomFarms(new Random(1), 40)], limits: [0, 0.5, 3]);

    /// <summary>The gate gives it the file, which is not ours to keep here.</summary>
    [Fact]
    [Slow]
    public void Nearby_EqualsBruteForce_OnCornishFarms()
    {
        string file = Environment.GetEnvironmentVariable("BTB_CORNWALL");
        Assert.SkipWhen(file is null, "BTB_CORNWALL does not name cornwall_btb.csv.");
        (long, long)[] farms =
        [
            .. File.ReadLines(file)
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => (Metres(cells[0]), Metres(cells[1]))),
        ];
        Assert.Equal(919, farms.Length);
        AssertEqualsBruteForce(farms, limits: [3, 10]);

        static long Metres(string kilometres) => (long)(1000 * decimal.Parse(kilometres, CultureInfo.InvariantCulture));
    }

    private static IEnumerable<(long, long)> RandomFarms(Random random, int count) =>
        Enumerable
            .Range(0, count)
            .Select(_ => (300_000L + (100 * random.Next(40)), 800_000L + (100 * random.Next(40))));

    private void AssertRefusedAfterFirstImport(string line, params string[] parts)
    {
        Work.Import("herd_id\nFirst");
        Work.AssertRefused(line, parts);
    }

    // Squares of whole metres are exact, so a farm on the very limit is judged without rounding.
    private void AssertEqualsBruteForce((long East, long North)[] farms, double[] limits)
    {
        Work.Import(
            "herd_id,easting,northing\n"
                + string.Join('\n', farms.Select((farm, index) => $"F{index},{farm.East},{farm.North}"))
        );
        foreach (
            (int centre, double limit) in Enumerable
                .Range(0, farms.Length)
                .SelectMany(_ => limits, (farm, limit) => (farm, limit))
        )
        {
            Dictionary<string, double> expected = farms
                .Select(
                    (farm, index) =>
                        (
                            Id: $"F{index}",
                            Squared: Math.Pow(farm.East - farms[centre].East, 2)
                                + Math.Pow(farm.North - farms[centre].North, 2)
                        )
                )
                .Where(farm => farm.Id != $"F{centre}" && farm.Squared <= Math.Pow(1000 * limit, 2))
                .ToDictionary(farm => farm.Id, farm => Math.Sqrt(farm.Squared) / 1000);
            JsonElement[] found = Work.Json($"nearby F{centre} --within {limit}");
            Assert.Equal(expected.Keys.Order(), found.Select(row => row.GetProperty("herd_id").GetString()).Order());
            Assert.All(found, row =>
                Assert.Equal(
                    expected[row.GetProperty("herd_id").GetString()],
                    row.GetProperty("distance_km").GetDouble(),
                    tolerance: 1e-6
                )
            );
        }
    }
}
