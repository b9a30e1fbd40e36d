namespace BtbScheduler.Tests.Records;

public class WorkbookTests : WorkspaceTests
{
    private const string Years = "herd_id,year,size,slaughtered\nA,2003,5,1";

    [Theory]
    [InlineData("farms.xlsx", "4 5")]
    [InlineData("farms.xls", "4")]
    public void SpreadsheetsOwnFile_GivesWhatItsCellsShow(string name, string destroyed)
    {
        Outcome import = Work.Run("import", Workspace.Case($"workbooks/{name}")).Succeeded();
        Assert.Contains($"{name} [Notes]", import.Error);
        Assert.Equal(["herd_years", "movements"], Work.Column("imports", "kind"));
        Assert.Equal(
            ["00001,2019,1200,30,,", "000E1,2019,7,,,", "06/345/6789,2019,40,2,,", "10/001/0001,2019,1,0,,"],
            Work.Csv("history --years 2019")
        );
        Assert.Equal(["2018-02-08", "2019-02-08"], Work.Column("animal 123456700001", "date"));

        // Line 4 has a number of 18 digits. Line 5 has #REF!, which the old format gives as an empty cell.
        Assert.Equal(destroyed.Split(' '), Work.Column("quality --fault destroyed_id", "line"));
    }

    [Fact]
    public void HiddenSheet_IsNamedAndNotRead()
    {
        Work.Write("a.xlsx", Packing.Workbook((".Old", Years.Replace(",5,", ",9,")), ("New", Years)));
        Assert.Contains("[.Old] is hidden", Work.Run("import ~/a.xlsx").Succeeded().Error);
        Assert.Equal(["A,2003,5,1,,"], Work.Csv("history --years 2003"));
    }

    [Fact]
    public void TwoSheetsOfOneKind_AreBothRead()
    {
        Work.Write("a.xlsx", Packing.Workbook(("North", Years), ("South", Years.Replace("A,", "B,"))));
        Assert.Equal(["1", "1"], Work.Column("import ~/a.xlsx", "added"));
    }

    [Fact]
    public void SheetThatLacksAColumn_RefusesTheWorkbook()
    {
        Work.Write("a.xlsx", Packing.Workbook(("Years", Years), ("Moves", "animal_id,date,from\n1,2003-01-01,A")));
        Work.AssertRefused("import ~/a.xlsx", "a.xlsx [Moves], line 1", "lacks 'to'");
    }

    [Fact]
    public void CutShort_IsRefused()
    {
        Work.Write("a.xlsx", Packing.Workbook(("Years", Years))[..^40]);
        Work.AssertRefused("import ~/a.xlsx", "damaged workbook");
    }

    [Fact]
    public void OtherZip_IsRefused()
    {
        Work.Write("a.zip", Packing.Zip(("a.csv", Years)));
        Work.AssertRefused("import ~/a.zip", "zip archive", "Unpack it");
    }
}
