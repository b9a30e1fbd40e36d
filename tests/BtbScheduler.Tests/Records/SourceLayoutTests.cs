namespace BtbScheduler.Tests.Records;

/// <summary>The layouts of real sources, with synthetic rows. Each expected figure is counted by hand.</summary>
public class SourceLayoutTests : WorkspaceTests
{
    private const string Herd = "66/001/0001";
    private const string Identifiers = "LID_ID|LID_LOC_ID|LID_EFFECTIVE_FROM_DATE|LID_FULL_IDENTIFIER";
    private const string CtsMoves =
        "MOV_ID|MOV_RAN_ID|MOV_LOC_ID|MOV_MOVEMENT_TYPE|MOV_MOVEMENT_DATE|MOV_CRY_ID_IMPORT";
    private const string Batches = "date,from,to,count,type\n";
    private const string Twelve = $"2022-03-01,,{Herd},12,birth\n",
        Killed = $"2023-12-31,{Herd},,1,slaughter\n";

    [Fact]
    public void EqualBatchesOfOneFile_AreSeparate_AndAnOverlappingFileAddsOnlyWhatIsNew()
    {
        Assert.Equal("3,3,0,0", Work.Counts(Batches + Twelve + Twelve + Killed));
        Assert.Equal("3,0,3,0", Work.Counts(Batches + Twelve + Twelve + Killed));
        Assert.Equal("2,0,2,0", Work.Counts(Batches + Killed + Twelve));
        Assert.Equal([$"{Herd},2023,24,1,,"], History(2023));

        Assert.Equal("3,1,2,0", Work.Counts(Batches + Twelve + Twelve + Twelve));
        Work.Run("rebuild").Succeeded();
        Assert.Equal([$"{Herd},2023,36,1,,"], History(2023));
    }

    [Theory]
    [InlineData("--cancel", Twelve, 12)]
    [InlineData("--cancel", Twelve + Twelve, 0)]
    [InlineData("--amend", $"2022-03-01,,{Herd},5,birth\n", 17)]
    public void CorrectionOfEqualBatches_MeansOneOfThem(string mode, string rows, int size)
    {
        Work.Import(Batches + Twelve + Twelve + $"2022-01-01,,{Herd},100,birth\n" + Killed);
        Work.Import(Batches + rows, mode);
        Assert.Equal([$"{Herd},2023,{100 + size},1,,"], History(2023));
    }

    [Fact]
    public void BirthWithTwoHoldings_IsRejected_UnlessAMapEmptiesOne()
    {
        Work.Import("herd_id\n10");
        Work.Write(
            "a.csv",
            "animal_id,date,from,to,type\n1,2022-03-01,10,0,birth\n2,2022-03-01,10,0,birth\n2,2023-12-31,10,0,death"
        );
        Work.AssertRefused("import ~/a.csv", "a birth names two holdings");

        Work.Write("map.yaml", "values: {to: {0: NA}}");
        Work.Run("import ~/a.csv --map ~/map.yaml").Succeeded();
        Assert.Equal(["10,2023,2,0,,"], History(2023));
    }

    [Theory]
    [InlineData("animal_id,species,location,date,direction", "OFF", "ON")]
    [InlineData("Ear tag,species,CPH,Movement date,Type", "out", "in")]
    public void OnAndOffRows_ArePaired_AndOtherSpeciesSetAside(string header, string off, string on)
    {
        Work.Import("area,risk\n10,high\n66,low");
        Work.Write(
            "a.csv",
            $"{header}\n1,cattle,{Herd},2023-09-18,{on}\n1,cattle,10/001/0016,2023-09-18,{off}\n"
                + $"2,sheep,{Herd},2023-09-18,{on}"
        );
        Work.AssertRefused("import ~/a.csv --as slaughter", "ons and offs");

        Assert.EndsWith("movements,3,2,0,1", Work.Csv("import ~/a.csv")[0]);
        Assert.Equal(["10/001/0016,2023,1,0,0,0", $"{Herd},2023,0,0,1,1"], History(2023));
    }

    [Theory]
    [InlineData("R,N", "yes")]
    [InlineData("IR,S", "yes")]
    [InlineData("N,N", "no")]
    [InlineData("Q,N", "unknown")]
    [InlineData(",", "unknown")]
    public void RowForEachAnimal_MakesOneTest_ThatIsClearOnlyIfEveryAnimalIs(string second, string hadBreakdown)
    {
        string text =
            "cph,test_date,eartag,test_type,test_res,action\n"
            + string.Concat(
                ((string[])["1,VE-WHT,N,N", $"2,VE-WHT,{second}", "3,VE-WHT,N,N", "3,VE-WHT,N,N"]).Select(row =>
                    $"{Herd},2025-10-06,UK12345670000{row}\n"
                )
            );
        Assert.Equal("4,3,1,0", Work.Counts(text));
        Assert.Equal("4,0,4,0", Work.Counts(text + "\n"));
        Assert.Equal(hadBreakdown, HadBreakdown());

        using var store = BtbScheduler.Records.Storage.Store.OpenExisting(Work.Database);
        Assert.Equal(
            3,
            Assert
                .Single(
                    store.ReadPopulation(TestContext.Current.CancellationToken).Find(Herd).TestsUpTo(DateOnly.MaxValue)
                )
                .Animals
        );
    }

    [Theory]
    [InlineData("total_reactor_skin", "6", "yes")]
    [InlineData("TestResult", "1", "yes")]
    [InlineData("TestResult", "0", "no")]
    [InlineData("result", "Not clear", "yes")]
    [InlineData("ergebnis", "6", "unknown")]
    public void ResultUnderAnotherName_IsReadOrUnknown(string column, string cell, string hadBreakdown)
    {
        Work.Import($"herd_no,fixed_test_date,test_type,total_animals,{column}\n{Herd},2025-10-06,annual,80,{cell}");
        Assert.Equal(hadBreakdown, HadBreakdown());
    }

    [Theory]
    [InlineData("")]
    [InlineData("1,A,2023-01-05,birth")]
    public void OnAndOffFileWithNoOnOrOffYet_IsStillRead(string rows) =>
        Assert.Contains(
            ",movements,",
            Work.Csv("import", Work.Write("a.csv", $"animal_id,location,date,direction\n{rows}"))[0]
        );

    [Fact]
    public void TestThatIsOnlyBooked_IsNotDone() =>
        Assert.Equal(
            "2,1,0,1",
            Work.Counts("herd_id,date,reactors,status\nA,2026-01-05,0,Booked\nB,2026-01-05,0,Complete")
        );

    [Theory]
    [InlineData("tb_restrictions.csv", "CPH,Start date,End date", "incidents")]
    [InlineData("a.csv", "CPH,Breakdown start,Breakdown end", "incidents")]
    [InlineData("a.csv", "CPH,Start date,End date", "herds")]
    public void IncidentsAreToldFromARegister_ByTheirNameOrTheirHeadings(string file, string header, string kind) =>
        Assert.Contains(
            $",{kind},",
            Work.Csv("import", Work.Write(file, $"{header}\n{Herd},2025-01-05,2025-08-05"))[0]
        );

    [Theory]
    [InlineData("2999-12-31")]
    [InlineData("31/12/4712")]
    [InlineData("1900-01-01")]
    [InlineData("01/01/1970")]
    [InlineData("1899-12-30 00:00:00")]
    public void EndDateThatStandsForNone_ClosesNoHerd(string end)
    {
        Work.Import($"herd_id,end_date\n{Herd},{end}");
        Assert.Equal([Herd], Listed());
    }

    [Fact]
    public void ApostropheBeforeAnId_AndFullWidthCells_ReadLikePlainOnes()
    {
        Work.Import($"{Batches}2022-03-01,,'{Herd},１２,ｂｉｒｔｈ\n{Killed}");
        Assert.Equal([$"{Herd},2023,12,1,,"], History(2023));
    }

    [Fact]
    public void AphaRegister_ListsOnlyLiveHerdsOfCattle()
    {
        const string Header =
            "HERDMARK|CPHH|ANIMAL_SPECIES_CODE|ANIMAL_GROUP_ID_MCH_FRM_DAT|ANIMAL_GROUP_ID_MCH_TO_DAT|CHANGE_TYPE\n";
        Work.Import(
            Header
                + """
                1|66/001/0001/01|CTT|2008-07-16||I
                1|66/001/0001/01|SHP|2008-07-16||D
                9|66/001/0001/01|CTT|2001-01-01|2008-07-15|I
                2|66/001/0002/01|CTT|2008-07-16|2020-01-01|I
                3|66/001/0003/01|SHP|2008-07-16||I
                4|66/001/0004/01|CTT|2008-07-16||D
                5|66/001/0005/01|CTT|2008-07-16||I
                """
        );
        Assert.Equal([$"{Herd}/01", "66/001/0005/01"], Listed());

        Work.Import(Header + "5|66/001/0005/01|CTT|2008-07-16||D");
        Assert.Equal([$"{Herd}/01"], Listed());
    }

    [Fact]
    public void PremisesTypes_AreKnownByTheirLongNames()
    {
        Work.Import(
            """
            CPH,CPH_Type
            01/001/0001,Agricultural Holding
            01/001/0002,Market
            01/001/0003,Slaughterhouse (Red Meat)
            01/001/0004,Temporary Holding
            01/001/0005,Knackers Yard
            01/001/0006,Export Assembly Centre
            01/001/0007,"Slaughterhouse, Both MP and Cold Store"
            01/001/0008,Article 18 Premises
            """
        );
        Assert.Equal(["01/001/0001", "01/001/0004", "01/001/0008"], Listed());
    }

    [Theory]
    [InlineData("D|1|11|AH|\"Top field\nD|2|12|SR|ramp 12\"\nD|3|13|AH|", "3,3,0,0")]
    [InlineData("D|1|11|AH|\nD|2|12|SR|\nT|part.csv|01032026 06:00:00|2", "2,2,0,0")]
    [InlineData("D|8|11|AH|\nD|9|12|SR|\nT|part.csv|01032026 06:00:00|9", "2,2,0,0")]
    public void CtsFileWithAPlainHeader_IsReadAsABulkFile(string lines, string counts) =>
        Assert.Equal(
            counts,
            Work.Counts($"record_type|record_count|loc_id|loc_premises_type|loc_comments\n{lines}", "--strict")
        );

    [Fact]
    public void CtsTableThatIsNotNeeded_IsPassedOverByName()
    {
        Work.Write("bulk/counties.csv", Bulk("CTY_ID|CTY_NAME", "1|NORTH"));
        Work.Write("bulk/locations.csv", Bulk("LOC_ID|LOC_PREMISES_TYPE", "11|AH"));
        Assert.Matches("counties.csv is passed over.*'CTY_ID'", Work.Run("import ~/bulk").Succeeded().Error);
        Assert.Equal(["premises"], Work.Column("imports", "kind"));
        Work.AssertRefused("import ~/bulk/counties.csv", "no CTS table here is needed");

        Work.Write("bulk/moves.csv", Bulk("MOV_ID|MOV_COMMENT", "1|x"));
        Work.AssertRefused("import ~/bulk", "moves.csv, line 2");
    }

    [Theory]
    [InlineData("159", 1)]
    [InlineData("134", 1)]
    [InlineData("77", 0)]
    public void CtsImport_ComesFromItsCountry(string country, int highRisk)
    {
        Work.Run("import british-areas").Succeeded();
        Work.Import(Bulk(Identifiers, $"1|11|01-JUL-96|AH-{Herd}"));
        Work.Import(Bulk(CtsMoves, $"1|1|11|1|01-MAR-25|{country}"));
        Assert.Equal([$"{Herd},2025,0,0,{highRisk},{highRisk}"], History(2025));
        Assert.Equal(highRisk == 0, Work.Run("history --years 2025").Error.Contains("no sure risk to country-77"));
    }

    [Fact]
    public void CtsIdentifier_MayHaveAnyPrefix_AndOneThatCannotBeReadIsRejected()
    {
        Work.Run("import british-areas").Succeeded();
        Assert.Equal(
            "4,3,0,1",
            Work.Counts(
                Bulk(
                    Identifiers,
                    $"1|11|01-JUL-96|AH-{Herd}",
                    "2|12|01-JUL-96|CL-10/001/0004",
                    "3|13|01-JUL-96|SH-1234",
                    "4|14|01-JUL-96|AH-10/001"
                )
            )
        );
        Work.Import(Bulk(CtsMoves, "1|1|12|0|01-MAR-24|", "2|1|12|3|01-MAR-25|", "3|1|11|2|01-MAR-25|"));
        Assert.Equal(["10/001/0004,2025,1,0,0,0", $"{Herd},2025,0,0,1,1"], History(2025));
    }

    [Fact]
    public void CtsIdentifierThatIsDeleted_GivesWayToTheOneLeft()
    {
        Work.Import(Bulk(Identifiers, $"1|11|01-JUL-96|AH-{Herd}", "2|11|01-JAN-20|AH-10/001/0009"));
        Work.Import(Bulk(CtsMoves, "1|1|11|0|01-MAR-22|"));
        Assert.StartsWith("10/001/0009,", Assert.Single(History(2022)));

        Work.Import(Bulk($"LID_AUD_TYPE|{Identifiers}", "D|2|11|01-JAN-20|AH-10/001/0009"));
        Assert.StartsWith($"{Herd},", Assert.Single(History(2022)));
    }

    private static string Bulk(string headings, params string[] rows) =>
        $"H|a.csv|01032026 06:00:00\nC|RECORD_TYPE|RECORD_COUNT|{headings}\n"
        + string.Concat(rows.Select((row, index) => $"D|{index + 1}|{row}\n"))
        + $"T|a.csv|01032026 06:00:00|{rows.Length}";

    private string[] History(int year) => Work.Csv($"history --years {year}");

    private string[] Listed() => [.. Work.Column("plan annual --year 2026 --as-of 2025-12-31", "herd_id").Order()];

    private string HadBreakdown()
    {
        Work.Write(
            "r.yaml",
            "name: t\nlook_back: 1 year\nrules: [{name: r, when: breakdowns > 0}]\nintervals: [{every: 1 year}]"
        );
        return Work.Json($"explain {Herd} ~/r.yaml --year 2026 --as-of 2025-12-31")
            .Single(row => row.GetProperty("section").GetString() == "rule")
            .GetProperty("result")
            .GetString();
    }
}
