namespace BtbScheduler.Tests.Planning;

public class FactTests : WorkspaceTests
{
    private const string Herd = "66/001/0001";

    [Theory]
    [InlineData("herd_size == 20")]
    [InlineData("current_size == 30")]
    [InlineData("slaughter_fraction == 15%")]
    [InlineData("high_risk_import_years == 2 and high_risk_animals == 9 and high_risk_consignments == 3")]
    [InlineData("breakdowns == 1 and months_since_breakdown == 16")]
    [InlineData("months_since_high_risk_import == 12")]
    [InlineData("years_of_history == 3 and herd_age_years == 10.5")]
    [InlineData("area_risk == 'edge' and area_incidence == 1 / 6")]
    [InlineData("country == 'Scotland' and county == '66' and parish == '66/001' and herd_id == '66/001/0001'")]
    [InlineData("herd_type == 'dairy' and raw_milk and checs_level == 2")]
    public void Fact_HasItsDefinedValue(string condition)
    {
        Work.Import(
            $"herd_id,herd_type,start_date,Raw Milk,checs_level\n{Herd},dairy,1995-06-30,yes,2\n66/002/0001,,,,\n"
        );
        Work.Import("area,risk,from,to\n66,low,,\n66/001,high,,2005-12-30\n66/001,edge,2005-12-31,\n");
        Work.Import(
            $"""
            herd_id,year,size,slaughtered,high_risk_animals,high_risk_consignments
            {Herd},2003,10,9,4,1
            {Herd},2004,20,0,5,2
            {Herd},2005,30,0,0,0
            {Herd},2007,99,99,9,9
            """
        );
        Work.Import(
            $"""
            herd_id,date,reactors,confirmed
            {Herd},2003-05-01,2,no
            {Herd},2004-06-15,3,yes
            {Herd},2004-08-20,1,
            {Herd},2004-11-01,0,
            {Herd},2007-01-01,5,5
            """,
            "--covers",
            "2003..2007"
        );
        Assert.Equal("yes", Holds(condition));
    }

    [Theory]
    [InlineData("0,4", "0,0", "slaughter_fraction == 100%", "yes")]
    [InlineData("0,0", "0,0", "slaughter_fraction >= 0", "unknown")]
    [InlineData("10,15", "10,15", "slaughter_fraction == 150%", "yes")]
    [InlineData("10,9", "500,", "slaughter_fraction > 2%", "unknown")]
    [InlineData("10,9", "500,", "slaughter_fraction >= 9 / 510", "yes")]
    [InlineData("10,1", "10,1", "high_risk_import_years >= 0", "unknown")]
    [InlineData(
        "10,1",
        "10,1",
        "months_since_high_risk_import > 0 or months_since_breakdown > 0 or breakdowns == 0",
        "unknown"
    )]
    [InlineData("10,1", "30,1", "herd_size == 20 and years_of_history == 2", "yes")]
    public void ThinRecords(string first, string second, string condition, string expected)
    {
        Work.Import($"herd_id,year,size,slaughtered\n{Herd},2004,{first}\n{Herd},2005,{second}\n");
        Assert.Equal(expected, Holds(condition));
    }

    [Fact]
    public void NoBreakdownAmongTheTests_IsInfinitelyLongAgo()
    {
        Work.Import($"herd_id,year,size,slaughtered\n{Herd},2004,1,1\n");
        Work.Import($"herd_id,date,reactors\n{Herd},2004-01-01,0\n");
        Assert.Equal("unknown", Holds("months_since_breakdown > 99999 or breakdowns == 0"));
        Work.Import($"herd_id,date,reactors\n{Herd},2003-01-01,0\n", "--covers", "2003..2005");
        Assert.Equal("yes", Holds("months_since_breakdown > 99999 and breakdowns == 0"));
    }

    [Fact]
    public void ImportsMissingForALaterYear_LeaveTheLastOneUnknown()
    {
        Work.Import(
            $"herd_id,year,size,slaughtered,high_risk_animals\n{Herd},2003,1,1,5\n{Herd},2004,1,1,\n{Herd},2005,1,1,0\n"
        );
        Assert.Equal("unknown", Holds("months_since_high_risk_import >= 24 or high_risk_import_years < 2"));
    }

    [Fact]
    public void CountyThatLostItsZero_StillGivesItsRisk()
    {
        Work.Import("herd_id,year,size,slaughtered\n06/001/0001,2004,1,1\n");
        Work.Import("area,risk\n6,high\n");
        Assert.Equal("yes", Holds("area_risk == 'high'", "06/001/0001"));
    }

    private string Holds(string condition, string herd = Herd)
    {
        Work.Write("r.yaml", $"name: t\nrules:\n  - name: r\n    when: {condition}\nintervals: [{{every: 1 year}}]");
        return Work.Json($"explain {herd} ~/r.yaml --years 2003-2005")
            .Single(step => step.GetProperty("section").GetString() == "rule")
            .GetProperty("result")
            .GetString();
    }
}
