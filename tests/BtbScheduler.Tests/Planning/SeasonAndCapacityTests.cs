namespace BtbScheduler.Tests.Planning;

public class SeasonAndCapacityTests : WorkspaceTests
{
    private const string Plan = "plan annual --year 2027 --as-of 2026-12-31";

    public SeasonAndCapacityTests()
    {
        Work.Import("herd_id,area,Vet Practice\nA,06,North\nB,06,North\nC,10,South");
        Work.Import("herd_id,year,size,slaughtered\nA,2026,100,0\nB,2026,50,0\nC,2026,10,0");
        Work.Import("herd_id,date\nA,2026-03-20\nB,2026-03-25\nC,2026-08-20");
    }

    [Theory]
    [InlineData("--window 30days", "C", "2027-07-21 2027-08-20 2027-08")]
    [InlineData("--season Jun-Jul", "C", "2027-06-21 2027-08-20 2027-07")]
    [InlineData("--season Apr", "C", "2027-03-01 2027-04-30 2027-04")]
    [InlineData("--season Sep-Oct", "C", "2027-06-21 2027-08-20 2027-08")]
    public void WindowAndSeason(string options, string herd, string expected) =>
        Assert.Equal(expected, Dates(options, herd));

    [Theory]
    [InlineData("tests\n1")]
    [InlineData("vet_practice,tests\nnorth,1\nSouth,9")]
    [InlineData("Capacity for 2027\n\nArea;Month;Cattle\n6;March;120")]
    [InlineData("area,month,herds,note\n*,,5,\n06,2027-03,1,lambing\n06,2026-02,0,")]
    [InlineData("area,month,tests\n06,Mar-27,1")]
    [InlineData("area,month,tests\n06,01/03/2027,1")]
    public void FullMonth_SendsATestToAnotherMonthOfItsWindow(string capacity)
    {
        Work.Write("c.csv", capacity);
        Assert.Equal("2027-01-21 2027-03-20 2027-03", Dates("--capacity ~/c.csv", "A"));
        Assert.Equal("2027-01-26 2027-03-25 2027-02", Dates("--capacity ~/c.csv", "B"));
    }

    [Fact]
    public void FullWindow_IsBroughtForward()
    {
        Work.Write("c.csv", "area,month,tests\n10,6,0\n10,7,0\n10,8,0");
        Assert.Equal("2027-04-01 2027-05-31 2027-05", Dates("--capacity ~/c.csv", "C"));
        Assert.Contains(
            "moved from 2027-08-20 for capacity",
            Work.Run("explain C annual --as-of 2026-12-31 --capacity ~/c.csv").Output
        );
    }

    [Fact]
    public void CapacityThatCannotBeMet_IsNamedAndMeasured()
    {
        Work.Write("c.csv", "vet_practice,cattle\nNorth,70\nWest,5");
        Outcome outcome = Work.Run($"{Plan} --capacity ~/c.csv").Succeeded();
        Assert.Contains("vet_practice North is over capacity in 2027-02 by 30 cattle (100 for 70)", outcome.Error);
        Assert.Contains("no herd has the vet_practice 'West'", outcome.Error);
        Assert.Equal("2027-01-21 2027-03-20 2027-02", Dates("--capacity ~/c.csv", "A"));
        Assert.Contains("vet_practice,North,2027-02,1,100,,70,0,30", Work.Csv($"{Plan} --capacity ~/c.csv --workload"));
    }

    [Theory]
    [InlineData("area,limit\n06,1", "has no column 'tests' or 'cattle'")]
    [InlineData("area,tests", "has no row under its header")]
    [InlineData("area,tests\n06,many", "line 2: tests is 'many'")]
    [InlineData("area,month,tests\n06,13,1", "line 2: month is '13'")]
    [InlineData("area,tests\n06,1\n06,2", "line 3: line 2 gives another capacity")]
    [InlineData("area,cattle\n06,1,200", "line 2: this row has more cells")]
    [InlineData("area,vet_practice,tests\n06,North,1", "Give each capacity for one of them")]
    [InlineData("vet,tests\nNorth,1", "by 'vet', which no herd has")]
    public void FaultyCapacity_IsRefused(string capacity, string expected)
    {
        Work.Write("c.csv", capacity);
        Work.AssertRefused($"{Plan} --capacity ~/c.csv", expected);
    }

    [Fact]
    public void OpenBreakdown_PutsItsOwnTestFirstUntilTwoAreClear()
    {
        Work.Import("herd_id,date,reactors\nA,2026-04-01,2");
        Assert.Equal(["catch-up", "due", "due", "breakdown"], Work.Column(Plan, "status"));
        Assert.Equal(
            ["2026-04-01"],
            Work.Column("plan slaughterhouse-only --year 2027 --as-of 2026-12-31 --breakdowns", "breakdown_since")
        );
        string notice = Work.Run($"{Plan} --format html --only herd_id=A").Succeeded().Output;
        Assert.Contains("<td>short interval</td>", notice);
        Assert.DoesNotContain("<td>routine</td>", notice);

        Work.Import("herd_id,date,reactors\nA,2026-06-01,0");
        Assert.Single(Work.Csv($"{Plan} --breakdowns"));
        Work.Import("herd_id,date,reactors\nA,2026-08-01,0");
        Assert.Empty(Work.Csv($"{Plan} --breakdowns"));
    }

    private string Dates(string options, string herd) =>
        string.Join(
            ' ',
            Work.Json($"{Plan} {options}")
                .Where(row => row.GetProperty("herd_id").GetString() == herd)
                .SelectMany(row =>
                    ((string[])["window_start", "due_date", "month"]).Select(key => row.GetProperty(key).GetString())
                )
        );
}
