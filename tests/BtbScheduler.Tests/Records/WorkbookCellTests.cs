namespace BtbScheduler.Tests.Records;

/// <summary>Cells of a workbook that hold no value of their own.</summary>
public class WorkbookCellTests : WorkspaceTests
{
    private static readonly string Header = Packing.Row("animal_id,date,from,to");

    [Fact]
    public void MergedValue_HoldsForItsWholeRange_ButATitleStaysATitle()
    {
        Write(
            $"<sheetData>{Packing.Row("Sales,,,")}{Header}{Packing.Row("1,2024-05-01,A,B")}{Packing.Row("2,2024-05-01,A,")}"
                + $"{Packing.Row("Source: the mart,,,")}</sheetData>"
                + "<mergeCells><mergeCell ref='A1:D1'/><mergeCell ref='D3:D4'/><mergeCell ref='A5:D5'/></mergeCells>"
        );
        Assert.EndsWith(",2,2,0,0", Work.Csv("import ~/a.xlsx")[0]);
        Assert.Equal(["date 2024-05-01, from A, to B, type move"], Work.Column("animal 2", "text"));
    }

    [Theory]
    [InlineData("<c><f>A1</f></c>", true)]
    [InlineData("<c t=\"n\"><f>A1</f><v></v></c>", true)]
    [InlineData("<c><f t=\"shared\" si=\"0\"/><v/></c>", true)]
    [InlineData("<c t=\"str\"><f>\"\"</f><v></v></c>", false)]
    [InlineData("<c t=\"str\"><f>A1</f><v>B</v></c>", false)]
    public void FormulaWithNoValue_IsRejectedByName(string cell, bool isRejected)
    {
        string others = Packing.Row("2,2024-05-01,A,B") + Packing.Row("3,2024-05-01,A,B");
        Write(
            $"<sheetData>{Header}{Packing.Row("1,2024-05-01,A").Replace("</row>", $"{cell}</row>")}{others}</sheetData>"
        );
        Assert.Equal(
            isRejected,
            Work.Run("import ~/a.xlsx").Succeeded().Error.Contains("(line 2): to is a formula that has no value")
        );
    }

    // 1 January 2025 is day 45658 from 1900, and 1,462 days fewer from 1904.
    [Theory]
    [InlineData("", 45658)]
    [InlineData("<workbookPr date1904='1'/>", 44196)]
    public void Serial_FollowsTheWorkbooksDateSystem(string properties, int serial)
    {
        Write(
            $"<sheetData>{Header}<row>{Packing.Cell("1")}<c><v>{serial}</v></c><c/>{Packing.Cell("A")}</row></sheetData>",
            properties
        );
        Work.Run("import ~/a.xlsx").Succeeded();
        Assert.Equal(["2025-01-01"], Work.Column("animal 1", "date"));
    }

    [Fact]
    public void FarEmptyCell_ChangesNothing_AndAFarValueIsRefused()
    {
        string rows =
            Header.Replace("<row>", "<row r='1'>") + Packing.Row("1,2024-05-01,A,B").Replace("<row>", "<row r='2'>");
        Write($"<sheetData>{rows}<row r='1048576'><c r='XFD1048576' s='0'/></row></sheetData>");
        Assert.EndsWith(",1,1,0,0", Work.Csv("import ~/a.xlsx")[0]);

        Write($"<sheetData>{rows}<row r='1048576'><c r='XFD1048576'><v>1</v></c></row></sheetData>");
        Work.AssertRefused("import ~/a.xlsx", "row 1,048,576 and column 16,384");
    }

    private void Write(string sheet, string properties = "") =>
        Work.Write("a.xlsx", Packing.WorkbookOfXml(properties, ("Moves", sheet)));
}
