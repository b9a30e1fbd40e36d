namespace BtbScheduler.Tests.Owed;

/// <summary>What counts as a herd test, and what opens and ends an incident. Herd A has 100 cattle.</summary>
public class IncidentTests : OwedCase
{
    public IncidentTests()
    {
        Rules("1 year");
        Work.Import("herd_id,year,size,slaughtered\nA,2025,100,0\nA,2026,100,0");
    }

    // 1 January and 60 days is 2 March, and 60 more is 1 May.
    [Theory]
    [InlineData("2026-01-01,WHT,100,1,no", "2026-01-01 - false herd_test")]
    [InlineData("2026-01-01,PRMT,3,1", "2026-01-01 - true animal_test")]
    [InlineData("2026-01-01,WHT,100,0,yes", "2026-01-01 - true herd_test")]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-01,SI,100,0", "2026-01-01 - false herd_test")]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-02,SI,100,0", "2026-01-01 2026-03-02 false herd_test")]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-02,SI,100", "2026-01-01 - false herd_test")]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-02,SI,49,0", "2026-01-01 - false herd_test")]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-02,SI,100,0,,1", "2026-01-01 - false herd_test")]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-02,IR,100,0", "2026-01-01 - false herd_test")]
    [InlineData(
        "2026-01-01,WHT,100,1,no;2026-03-02,SI,30,0;2026-03-20,SI,31,0",
        "2026-01-01 2026-03-20 false herd_test"
    )]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-02,SI,60,0;2026-03-20,SI,40,1,no", "2026-01-01 - false herd_test")]
    [InlineData("2026-01-01,WHT,100,1;2026-03-02,SI,100,0;2026-04-30,SI,100,0", "2026-01-01 - true herd_test")]
    [InlineData("2026-01-01,WHT,100,1;2026-03-02,SI,100,0;2026-05-01,SI,100,0", "2026-01-01 2026-05-01 true herd_test")]
    [InlineData(
        "2026-01-01,WHT,100,1;2026-03-02,SI,100,0;2026-04-01,TR,1,1,no;2026-06-01,SI,100,0",
        "2026-01-01 - true herd_test"
    )]
    [InlineData("2026-01-01,WHT,100,1,no;2026-03-02,SI,100,1,yes;2026-05-01,SI,100,0", "2026-01-01 - true herd_test")]
    [InlineData("2011-01-01,WHT,100,1", "2011-01-01 - true herd_test")]
    [InlineData("2026-01-01,WHT,100,0,,2", "")]
    [InlineData("2026-12-22,WHT,100,1", "")]
    public void Incident_IsDerivedFromTheTests(string tests, string expected)
    {
        Tests([.. tests.Split(';').Select(test => $"A,{test}")]);
        Assert.Equal(expected, string.Join("; ", Rows("incidents", "start_date end_date confirmed found_by")));
    }

    [Theory]
    [InlineData("yes,", 1)]
    [InlineData("yes,yes", 1)]
    [InlineData("yes,no", 0)]
    [InlineData("no,", 0)]
    public void Lesion_OpensAnIncidentUnlessItIsRecordedAsUnconfirmed(string finding, int incidents)
    {
        Work.Import($"animal_id,date,herd_id,lesion,confirmed\nUK1,2026-05-01,A,{finding}");
        Assert.Equal(
            Enumerable.Repeat("A 2026-05-01 true slaughter", incidents),
            Rows("incidents", "herd_id start_date confirmed found_by")
        );
        Work.Run("rebuild").Succeeded();
        Assert.Equal(incidents, Work.Csv("incidents").Length);
        Work.Run("imports undo 2").Succeeded();
        Assert.Empty(Work.Csv("incidents"));
    }

    [Fact]
    public void Lesion_IsChargedToTheHerdThatSentTheAnimal_AndCanBeCorrected()
    {
        Work.Import("animal_id,date,from,to,type\nUK1,2025-01-01,,A,birth");
        Work.Import("animal_id,date,lesion\nUK1,2026-05-01,yes");
        Assert.Equal(["A"], Rows("incidents", "herd_id"));
        Work.Import("animal_id,date,lesion,confirmed\nUK1,2026-05-01,yes,no", "--amend");
        Assert.Empty(Work.Csv("incidents"));
    }

    [Fact]
    public void RecordedIncident_BeatsTheDerivedOne_AndIsNamedAsTheRemedy()
    {
        Tests("A,2021-01-01,WHT,100,1");
        Assert.Contains(
            "a file of incidents with the columns herd_id, start_date, end_date",
            Work.Run("incidents").Error
        );

        Work.Import("herd_id,start_date,end_date,confirmed\nA,2021-01-05,2021-07-01,no");
        Assert.Equal(
            ["2021-01-05 2021-07-01 false recorded"],
            Rows("incidents", "start_date end_date confirmed source")
        );
        Assert.Equal(["A,2021-01-05,,false,herd_test,0,recorded"], Work.Csv("incidents --as-of 2021-06-30"));
        Assert.DoesNotContain("warning", Work.Run("incidents").Error);

        Tests("A,2022-01-01,WHT,100,1");
        Assert.Equal(["2021-07-01", "-"], Rows("incidents", "end_date"));
    }

    [Theory]
    [InlineData("2026-11-01", "2026-07-01 2026-11-01 false; 2026-11-01 - true")]
    [InlineData("", "2026-07-01 - true")]
    public void RecordedIncident_HidesNoLaterConfirmedReactor(string end, string expected)
    {
        Work.Import($"herd_id,start_date,end_date,confirmed\nA,2026-07-01,{end},no");
        Tests("A,2026-11-01,TR,3,3,3");
        Assert.Equal(expected, string.Join("; ", Rows("incidents", "start_date end_date confirmed")));
    }

    [Fact]
    public void RuleFile_SaysWhatEndsAnIncident()
    {
        Rules("1 year", "incidents: {clear_tests: 2, from: 42 days, to: 2 months}");
        Tests("A,2026-01-01,WHT,100,1,no", "A,2026-02-12,SI,100,0");
        Assert.Equal(["short_interval 2026-03-26 2026-04-12"], Due("2026-02-12"));
        Tests("A,2026-03-26,SI,100,0");
        Assert.Equal(["2026-03-26"], Rows("incidents --rules ~/r.yaml", "end_date"));
    }

    [Theory]
    [InlineData("ve-wht2,50", true)]
    [InlineData("WHT,49", false)]
    [InlineData("VE-CT(I-I),50", true)]
    [InlineData("RAD12,50", true)]
    [InlineData("VE-RHT48,10", true)]
    [InlineData("RHT,9", false)]
    [InlineData(",10", true)]
    [InlineData("WHT,", true)]
    [InlineData("WHT,0", false)]
    [InlineData("VE-POSTMT,100", false)]
    [InlineData("WHT (incomplete),100", false)]
    [InlineData("XYZ,100", false)]
    public void HerdTest_CoversTheHerdAndReachesItsShare(string test, bool counts)
    {
        Tests("A,2026-03-01,WHT,100,0", $"A,2026-06-01,{test},0");
        Assert.Equal([counts ? "2027-06-01" : "2027-03-01"], Rows("plan ~/r.yaml --year 2027", "due_date"));
    }

    [Theory]
    [InlineData("2026-07-01,WHT", "2027-07-01")]
    [InlineData("2026-07-02,WHT", "2027-03-01")]
    [InlineData("2026-06-10,CT", "2027-03-01")]
    public void Parts_OfOneTypeWithin30Days_AreOneTest(string second, string due)
    {
        Tests("A,2026-03-01,WHT,100,0", "A,2026-06-01,VE-WHT,30,0", $"A,{second},25,0");
        Assert.Equal([due], Rows("plan ~/r.yaml --year 2027", "due_date"));
    }

    [Fact]
    public void TestTypes_CanBeExportedEditedAndImported()
    {
        Tests("A,2026-03-01,WHT,100,0", "A,2026-06-01,XYZ,30,0", "A,2026-09-01,WHT,70,0");
        Assert.Contains("unknown type XYZ", Work.Run("plan ~/r.yaml --year 2027").Error);

        string table = Work.Run("test-types --format csv").Succeeded().Output;
        Work.Import(table.Replace("WHT,herd,0.5", "WHT,herd,80%") + "ve-xyz,herd,0.25,Ours\n", "--strict");

        Assert.Equal(["2027-06-01"], Rows("plan ~/r.yaml --year 2027", "due_date"));
        Assert.DoesNotContain("unknown type", Work.Run("plan ~/r.yaml --year 2027").Error);
    }

    [Theory]
    [InlineData("2026-02-01", "1 0 suspended")]
    [InlineData("2026-09-01", "1 5 free")]
    [InlineData("2027-03-09", "1 12 suspended")]
    public void Facts_CountUnconfirmedIncidentsAndThisYears(string asOf, string expected)
    {
        Work.Write(
            "r.yaml",
            """
            name: r
            look_back: 1 year
            rules: [{name: any, when: incidents > 0 or months_since_incident < 1 or herd_status == "withdrawn"}]
            intervals: [{when: any, every: 1 year}, {every: 1 year}]
            schedule: {restricted_after: 7 days}
            follow_ups: []
            """
        );
        Tests("A,2025-01-01,WHT,100,0", "A,2026-01-01,WHT,100,1,no", "A,2026-03-02,SI,100,0");
        string[] facts = Rows($"explain A ~/r.yaml --year 2027 --as-of {asOf}", "result")[..3];
        Assert.Equal(expected, string.Join(' ', facts).Replace("\"", ""));
    }
}
