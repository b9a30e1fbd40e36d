namespace BtbScheduler.Tests.Records;

public class ImportTests : WorkspaceTests
{
    private const string Years = "herd_id,year,size,slaughtered\n";
    private const string Stays = "animal_id,herd_id,date_in,date_out\n1,A,2003-01-01,\n2,A,2003-01-01,\n";

    [Theory]
    [InlineData("herds", "herd_id,size\nA,4")]
    [InlineData("areas", "area,risk,from,to\n10,high,,")]
    [InlineData("movements", "animal_id,date,from,to\n1,2003-01-01,,A")]
    [InlineData("movements", "count,date,from,to,record_id\n5,2003-01-01,A,B,m1")]
    [InlineData("stays", "animal_id,herd_id,date_in,date_out\n1,A,2003-01-01,")]
    [InlineData("slaughter", "animal_id,date,herd_id,lesion\n1,2003-01-01,A,no")]
    [InlineData("herd_years", Years + "A,2003,1,")]
    [InlineData("tests", "herd_id,date\nA,2003-01-01")]
    public void EachKind_IsToldByItsHeaderAndAddedOnce(string kind, string text)
    {
        string file = Work.Write("a.csv", text + "\n" + text.Split('\n')[1]);
        Assert.Equal([$"{file},{kind},2,1,1,0"], Work.Csv("import ~/a.csv"));

        string before = Work.StoreFingerprint();
        Assert.Equal([$"{file},{kind},2,0,2,0"], Work.Csv("import ~/a.csv"));
        Assert.Equal(before, Work.StoreFingerprint());
    }

    [Theory]
    [InlineData("animal_id,date,form,to\n1,2003-01-01,A,B", "lacks 'from'")]
    [InlineData("herd_id,year,size,slaughterd\nA,2003,1,1", "lacks 'slaughtered' (is it 'slaughterd'?)")]
    [InlineData("animal_id,date,seller,buyer\n1,2003-01-01,A,B", "lacks 'from' and 'to'")]
    [InlineData("name,colour\nDaisy,red", "match no kind of record")]
    [InlineData("herd_id,date,date\nA,2003-01-01,2003-01-01", "two columns are named 'date'")]
    [InlineData("", "is empty")]
    [InlineData(Stays + "\"3,A,2015-01-01,\n4,A,2015-01-01,", "line 4: a quote opens here")]
    [InlineData(
        Stays + "3,A,13/01/2015,\n4,A,01/13/2015,",
        "day first on line 4 (13/01/2015) and the month first on line 5"
    )]
    [InlineData(Years + "A,2003,-1,0", "size is '-1'")]
    [InlineData(Years + "A,2003,1.5,0", "size is '1.5'")]
    [InlineData(Years + "A,2003,1,200,0", "the row has 5 cells")]
    [InlineData(Years + "A,2003,1,0\nA,2003,2,0", "line 3: line 2 says something else")]
    [InlineData(Years + ",2003,1,0", "herd_id is empty")]
    [InlineData(
        "herd_id,start_date,end_date\nA,,\nB,,\nC,2005-01-01,2004-01-01",
        "line 4: end_date is before start_date"
    )]
    [InlineData("herd_id,year,area\nA,2003,10", "as herd_years, this file lacks 'size' and 'slaughtered'")]
    [InlineData("herd_id,kind\nA,barn", "not herd, market, show, abattoir or external")]
    public void FaultyFile_IsRefusedWithTheGoodOneBeforeIt(string text, string expected)
    {
        Work.Import(Years + "Z,2000,1,1");
        Work.Write("good.csv", Years + "Y,2000,1,1");
        Work.Write("bad.csv", text);
        Work.AssertRefused("import ~/good.csv ~/bad.csv", "bad.csv", expected);
    }

    [Fact]
    public void LaterFile_AmendsOnlyItsOwnColumnsAndAnOldOneCannotUndoIt()
    {
        const string first = "herd_id,year,size,slaughtered,high_risk_animals\nA,2003,10,1,7";
        Work.Import(first);
        Assert.Contains("amends 1 row", Work.Import(Years + "A,2003,20,2").Error);
        Assert.Contains("was imported before", Work.Import(first).Error);
        Assert.Equal(["A,2003,20,2,7,"], Work.Csv("history --years 2003"));
    }

    [Fact]
    public void Map_RenamesColumnsAndCodes()
    {
        Work.Write(
            "map.yaml",
            "as: stays\ncolumns: {animal_id: vache, herd_id: ferme, date_in: de, date_out: a, "
                + "exit: cause}\nvalues: {exit: {B: slaughter}}"
        );
        Work.Import("vache,ferme,herd_id,de,a,cause\n1,00001,wrong,2003-01-01,2003-06-01,B", "--map", "~/map.yaml");
        Assert.Equal(["00001,2003,0,1,,"], Work.Csv("history --years 2003"));
    }

    [Theory]
    [InlineData("columns: {herd_id: farm}", "has no column 'farm'")]
    [InlineData("values: {exti: {B: slaughter}}", "unknown column 'exti' for stays")]
    [InlineData("as: stay", "Did you mean 'stays'?")]
    [InlineData("as: stays\nas: herds", "duplicate key 'as'")]
    public void FaultyMap_IsRefused(string map, string expected)
    {
        Work.Write("map.yaml", map);
        Work.Write("a.csv", Stays);
        Work.AssertRefused("import ~/a.csv --map ~/map.yaml", "map.yaml, line ", expected);
    }

    [Fact]
    public void MisspeltOptionalColumn_IsWarnedOf() =>
        Assert.Contains(
            "'reacters' is not read as 'reactors'",
            Work.Import("herd_id,date,reacters\nA,2003-01-01,2").Error
        );

    [Fact]
    public void RiskLabelThatIsNotHigh_IsWarnedOf() =>
        Assert.Contains("so not 'HRA'", Work.Import("area,risk\n10,HRA\n08,Low").Error);

    [Fact]
    public void UsersText_StaysTextInSqlAndSpreadsheets()
    {
        Work.Import(Years + "=1+1,2003,1,0\nx'); DROP TABLE herds;--,2003,1,0");
        Assert.Equal(["\"'=1+1\",2003,1,0,,", "x'); DROP TABLE herds;--,2003,1,0,,"], Work.Csv("history --years 2003"));
        Assert.Equal("=1+1", Work.Json("history --years 2003")[0].GetProperty("herd_id").GetString());
    }
}
