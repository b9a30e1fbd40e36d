namespace BtbScheduler.Tests.Records;

/// <summary>Synthetic rows in the layouts of British tracing systems, read with no map.</summary>
public class BritishLayoutTests : WorkspaceTests
{
    private const string Devon = "10/001/0001",
        Scottish = "66/001/0001";

    private const string CtsHeader =
        "MOV_ID,MOV_CURRENT_STATUS,MOV_RAN_ID,MOV_LOC_ID,MOV_MOVEMENT_TYPE,MOV_DIRECTION,MOV_MOVEMENT_DATE,MOV_REPORTED_EARTAG";

    // Born in Devon (1), through a market (2) to Scotland (3), and killed (4). The second calf's sale was cancelled.
    private static readonly string[] CtsRows =
    [
        "1,1,501,1,00,1,01-JUL-96,UK 123456 700001",
        "2,1,501,1,03,0,03-MAR-97,UK 123456 700001",
        "3,1,501,2,02,1,03-MAR-97,UK 123456 700001",
        "4,1,501,2,03,0,03-MAR-97,UK 123456 700010",
        "5,1,501,3,02,1,03-MAR-97,UK 123456 700001",
        "6,1,501,3,03,0,09-DEC-98,UK 123456 700001",
        "7,1,501,4,02,1,09-DEC-98,UK 123456 700001",
        "8,1,501,4,07,0,10-DEC-98,UK 123456 700001",
        "9,1,502,1,00,1,01-JUL-96,UK 123456 700002",
        "10,C,502,1,03,0,03-MAR-97,UK 123456 700002",
    ];

    private static readonly string[] History =
    [
        $"{Devon},1997,2,0,0,0",
        $"{Devon},1998,1,0,0,0",
        $"{Scottish},1997,0,0,1,1",
        $"{Scottish},1998,1,1,0,0",
    ];

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void Cts_InAnyOrderOfFiles(bool bulk, bool locationsLast)
    {
        Func<string, string[], string> write = bulk ? Bulk : (header, rows) => string.Join('\n', rows.Prepend(header));
        string[] files =
        [
            write("LOC_ID,LOC_PREMISES_TYPE", ["1,AH", "2,MA", "3,AH", "4,SR"]),
            write(
                "LID_ID,LID_LOC_ID,LID_FULL_IDENTIFIER",
                [$"7,1,AH-{Devon}", "8,2,MA-10/001/8000", $"9,3,AH-{Scottish}", "6,4,SH-1234"]
            ),
            write(CtsHeader, CtsRows),
        ];
        string[] counts = [.. (locationsLast ? files.Reverse() : files).Select(file => Work.Counts(file))];
        Work.Run("import british-areas").Succeeded();
        Assert.Contains("10,9,0,1", counts);
        Assert.Equal(History, Work.Csv("history --years 1997-1998"));
        Assert.Equal(8, Work.Csv("animal UK123456700001").Length);
        Assert.Equal([bulk ? "12" : "11"], Work.Column("quality --fault cancelled", "line"));
    }

    [Fact]
    public void CtsRow_CancelledOrChangedInALaterFile_ReplacesItsFirstForm()
    {
        Work.Import($"{CtsHeader}\n{CtsRows[0]}\n{CtsRows[1]}\n{CtsRows[8]}");
        Work.Import($"{CtsHeader}\n2,C,501,1,03,0,03-MAR-97,\n9,1,502,1,00,1,01-JUL-97,");
        Assert.Equal(["1996-07-01"], Work.Column("animal UK123456700001", "date"));
        Assert.Equal(["1997-07-01"], Work.Column("animal UK123456700002", "date"));
    }

    [Theory]
    [InlineData("T|CT_MOVEMENTS|01012026 10:00:00|11\n", "the trailer counts 11 rows, and the file has 10")]
    [InlineData("", "does not end with a T line")]
    public void BulkFile_ThatDoesNotAddUp_IsRefused(string trailer, string expected)
    {
        Work.Run("import british-areas").Succeeded();
        string whole = Bulk(CtsHeader, CtsRows);
        Work.Write("a.txt", whole[..(whole.LastIndexOf("\nT|", StringComparison.Ordinal) + 1)] + trailer);
        Work.AssertRefused("import ~/a.txt", expected);
    }

    [Fact]
    public void CtsNumbers_WrittenAsDecimals_AreTheSameNumbers()
    {
        Work.Import($"{CtsHeader}\n{CtsRows[0]}");
        Assert.Equal("1,0,1,0", Work.Counts($"{CtsHeader}\n1.0,1.0,501.0,1.0,0.0,1.0,01-JUL-96,"));
    }

    [Theory]
    [InlineData("1234")]
    [InlineData("1234.0")]
    public void Apha_WithTheMarketAsAColumn(string abattoir)
    {
        Work.Import(
            $"""
            eartag,movement_date,movement_id,off_cph,on_cph,trans_cph,birth,death
            UK123456700001,1996-07-01,1,,100010001,,TRUE,FALSE
            UK123456700001,1997-03-03,2,100010001,660010001,100018000,FALSE,FALSE
            UK123456700001,1998-12-09,3,660010001,{abattoir},,FALSE,FALSE
            UK123456700001,1998-12-10,4,{abattoir},,,FALSE,TRUE
            UK123456700002,1996-07-01,5,,100010001,,TRUE,FALSE
            """,
            "british-areas"
        );
        Assert.Equal(History, Work.Csv("history --years 1997-1998"));
    }

    [Fact]
    public void ScotEid_BatchesWithTwoReferencesAreTwoBatches()
    {
        Work.Import(
            $"""
            movement_reference,departure_date,departure_cph,read_location,dest_cph,qty
            1,03/03/2019,{Devon},10/001/8000,{Scottish},12
            2,03/03/2019,{Devon},10/001/8000,{Scottish},12
            2,03/03/2019,{Devon},10/001/8000,{Scottish},12
            3,19/12/2019,{Scottish},,1234,5
            """,
            "british-areas"
        );
        Assert.Equal([$"{Devon},2019,,0,0,0", $"{Scottish},2019,,5,24,1"], Work.Csv("history --years 2019"));
    }

    [Fact]
    public void BritishAreas_AreUsedOnlyOnceImportedAndYieldToAParish()
    {
        Work.Import($"animal_id,date,from,to\n1,2019-01-01,,{Devon}\n1,2019-12-01,{Devon},{Scottish}");
        string[] Imported() => Work.Column("history --years 2019", "high_risk_animals");
        Assert.Equal(["", ""], Imported());
        Work.Run("import british-areas").Succeeded();
        Assert.Equal(["0", "1"], Imported());
        Work.Import("area,risk\n10/001,low");
        Assert.Equal(["0", "0"], Imported());
    }

    [Fact]
    public void BritishAreas_CanBeWrittenOutAndReadBack()
    {
        Work.RunBare("areas", "--out", "~/mine.csv").Succeeded();
        Assert.Contains("10,high,Devon,England", File.ReadAllLines(Work.PathOf("mine.csv")));
        Assert.Equal(["95", "0"], Work.Column("import british-areas ~/mine.csv", "added"));
    }

    private static string Bulk(string header, string[] rows) =>
        $"H|CT_TABLE|01012026 10:00:00\nC|RECORD_TYPE|RECORD_COUNT|{header.Replace(',', '|')}\n"
        + string.Concat(rows.Select((row, n) => $"D|{n + 1}|{row.Replace(',', '|')}\n"))
        + $"T|CT_TABLE|01012026 10:00:00|{rows.Length}\n";
}
