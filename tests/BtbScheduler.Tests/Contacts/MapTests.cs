using System.Xml.Linq;
using BtbScheduler.Tests.Owed;

namespace BtbScheduler.Tests.Contacts;

public class MapTests : OwedCase
{
    private const string Map = "map annual --year 2027";

    /// <summary>Two squares of the grid, side by side, in metres as a GIS may export them.</summary>
    private const string Counties = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"name": "West <b>"}, "geometry": {"type": "Polygon",
            "coordinates": [[[300000,800000],[320000,800000],[320000,820000],[300000,820000],[300000,800000]]]}},
          {"type": "Feature", "properties": {"name": "East", "code": 7}, "geometry": {"type": "Polygon",
            "coordinates": [[[320000,800000],[340000,800000],[340000,820000],[320000,820000],[320000,800000]]]}}]}
        """;

    [Fact]
    public void FewHerds_AreEachAMark_AndTextStaysText()
    {
        Herds(3, "<script>,,,301000,801000", "Nowhere,,,,");
        Tests("H0,2026-09-01,WHT,,1,1", "H1,2026-09-01,WHT,,1,0");
        Assert.Equal(
            ["<script>: Free", "H0: Withdrawn", "H1: Suspended", "H2: Free"],
            Names(Map).Order(StringComparer.Ordinal)
        );
        string page = Work.Run($"{Map} --by interval --format html").Succeeded().Output;
        Assert.Contains("It leaves out 1 herd with no location", page);
        Assert.DoesNotContain("<script", page);
        Assert.DoesNotMatch("href=\"http|src=|url\\(", page);
    }

    [Fact]
    public void WithNoRecordOfTb_NoHerdIsShownAsFree()
    {
        Herds(1);
        Assert.Equal(["H0: Not known"], Names(Map));
    }

    [Fact]
    public void ANationsHerds_AreShownOnlyInSquares_AndALoneFarmNotAtAll()
    {
        Herds(2001, "Lone,,,400000,1000000");
        Tests("Lone,2026-09-01,WHT,,1,1");
        string page = Work.Run($"{Map} --by status --format html").Succeeded().Output;
        Assert.Contains("in squares of", page);
        Assert.Contains(">None<", page);
        Assert.DoesNotMatch("Lone|H1|<circle|or more<", page);
    }

    // West has H0 to H9 by place, of which one is withdrawn. East has four by place and two by their area's code.
    [Fact]
    public void Boundaries_TakeHerdsByPlaceOrElseByName()
    {
        Herds(10, [.. Enumerable.Range(0, 4).Select(at => $"E{at},,,330000,81{at}000"), "E4,,07,,"]);
        Tests("H0,2026-09-01,WHT,,1,1");
        Work.Write("areas.geojson", Counties);
        Assert.Equal(["West <b>: 10% or more", "East: None"], Names($"{Map} --no-farms --boundaries ~/areas.geojson"));
        Work.Import("herd_id,end_date\nE4,2020-01-01");
        Assert.Equal("East: Under 5 herds", Names($"{Map} --no-farms --boundaries ~/areas.geojson")[1]);
    }

    [Theory]
    [InlineData("herd_id\nA", "cannot be read as a GeoJSON")]
    [InlineData("{\"type\": \"FeatureCollection\", \"features\": []}", "has no polygon")]
    [InlineData(
        "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[1,2],[3,4]]]}}]}",
        "cannot be read as a GeoJSON"
    )]
    [InlineData(
        "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[-4e5,7e6],[0,7e6],[0,8e6],[-4e5,7e6]]]}}]}",
        "EPSG:4326"
    )]
    public void FaultyBoundaries_SayWhatToDo(string text, string remedy)
    {
        Herds(1);
        Work.Write("areas.geojson", text);
        Work.AssertRefused($"{Map} --boundaries ~/areas.geojson", "areas.geojson", remedy);
    }

    [Fact]
    public void Report_HasThreeMaps_AndNoSingleFarm()
    {
        Herds(30);
        Work.Import(
            "herd_id,year,size,slaughtered,high_risk_animals,breakdowns\n"
                + string.Join(
                    '\n',
                    from herd in Enumerable.Range(0, 30)
                    from year in Enumerable.Range(2019, 7)
                    select $"H{herd},{year},50,5,0,{(herd == year - 2019 ? 1 : 0)}"
                )
        );
        string page = Work.Run("compare annual --years 2019-2025 --iterations 12 --long-run 0 --format html")
            .Succeeded()
            .Output;
        string[] maps = [.. page.Split("<figure class=\"map\">").Skip(1).Select(rest => rest.Split("</figure>")[0])];
        Assert.Equal(3, maps.Length);
        Assert.Contains("9 to 18 months", maps[1]);
        Assert.All(maps, map => Assert.DoesNotMatch("H[0-9]|<circle", map));
    }

    /// <summary>What a pointer resting on each mark or area shows.</summary>
    private string[] Names(string line) =>
        [
            .. XElement
                .Parse(Work.Run($"{line} --format svg").Succeeded().Output)
                .Descendants()
                .Where(part => part.Name.LocalName == "title")
                .Skip(1)
                .Select(title => title.Value),
        ];

    private void Herds(int count, params string[] more) =>
        Work.Import(
            "herd_id,kind,area,easting,northing\n"
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(0, count)
                        .Select(at => $"H{at},,,{301_000 + (at % 50 * 100)},{801_000 + (at / 50 * 100)}")
                        .Concat(more)
                )
        );
}
