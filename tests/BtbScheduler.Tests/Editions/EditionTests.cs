namespace BtbScheduler.Tests.Editions;

public class EditionTests : EditionCase
{
    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("txt")]
    [InlineData("xlsx")]
    [InlineData("ics")]
    [InlineData("html")]
    public void Edition_IsExportedAgainByteForByte(string ending)
    {
        Publish($" --out ~/first.{ending}");
        ChangeEverything();
        Work.Run($"export 1 --out ~/again.{ending}").Succeeded();
        Assert.Equal(
            File.ReadAllBytes(Work.PathOf($"first.{ending}")),
            File.ReadAllBytes(Work.PathOf($"again.{ending}"))
        );
    }

    [Fact]
    public void Explain_GivesWhatWasKnownAtPublication()
    {
        string[] then = Work.Csv("explain B ~/mine.yaml --as-of 2026-12-31 --set low=21%");
        Publish(" --set low=21%");
        ChangeEverything();
        Assert.Equal(then, Work.Csv("explain B --edition 1"));
        Assert.Matches(@"slaughter_fraction < low +20% < 21% +yes", Work.Run("explain B --edition 1").Output);
        Assert.Contains("exempt", Work.Run("explain C --edition 1").Output);
    }

    [Fact]
    public void Edition_HoldsItsRulesImportsSettingsAndVersion()
    {
        Work.Write("child.yaml", "name: child\nextends: mine.yaml");
        Work.Write("c.csv", "area,tests\nNorth,5");
        Work.Run("imports undo 3").Succeeded();
        Work.Run(
                "plan ~/child.yaml --year 2027 --as-of 2026-12-31 --set "
                    + "low=30% --season Nov-Apr --capacity ~/c.csv --publish"
            )
            .Succeeded();
        File.Delete(Work.PathOf("mine.yaml"));

        ILookup<string, string> rows = Work.Json("editions 1")
            .ToLookup(
                row => $"{row.GetProperty("section")} {row.GetProperty("name")}",
                row => row.GetProperty("value").GetString()
            );
        Assert.Equal([Rules], rows["rules mine.yaml"]);
        Assert.Equal(
            ["low=30%", "Nov-Apr", "area North, each month, 5 tests"],
            [.. rows["setting set"], .. rows["setting season"], .. rows["setting capacity"]]
        );
        Assert.Equal(
            ["import 1", "import 2"],
            rows.Select(row => row.Key).Where(key => key.StartsWith("import", StringComparison.Ordinal))
        );
        Assert.StartsWith(Work.RunBare("--version").Output.Trim(), rows["setting version"].Single());
        Assert.StartsWith("1,2027,child,2026-12-31,2026-06-15T12:00:00Z,2,1,", Work.Csv("editions").Single());
        Assert.Contains("30% < 30%", Work.Run("explain C --edition 1").Succeeded().Output);
    }

    [Fact]
    public void LaterEdition_KeepsWindowsUnlessItIsFresh()
    {
        Publish(" --season Feb");
        string[] published = ["A 2027-01-21 2027-03-20 due", "B 2027-01-01 2027-02-28 due"];
        Assert.Equal(published, Windows($"{Plan} --publish").Order());
        Assert.Equal(published, Windows($"{Plan} --set often=4years").Order());
        Assert.Equal([published[0], "B 2027-08-11 2027-10-10 due"], Windows($"{Plan} --fresh"));
    }

    [Fact]
    public void ShorterInterval_KeepsOnlyTheWindowsThatStillMeetIt()
    {
        Work.Import("herd_id,date\nA,2026-09-01");
        Publish();
        Assert.Equal(
            [
                "A 2027-01-02 2027-03-01 due",
                "A 2027-07-02 2027-09-01 due",
                "B 2027-02-11 2027-04-10 due",
                "B 2027-08-11 2027-10-10 due",
            ],
            Windows($"{Plan} --set often=6months").Order()
        );

        // Brought forward, the first test makes the published window too late to be the second.
        Work.Import("herd_id,date\nB,2027-01-15");
        Assert.Equal(
            ["B 2027-05-16 2027-07-15 due", "B 2027-08-11 2027-10-10 done"],
            Windows("plan ~/mine.yaml --year 2027 --as-of 2027-01-31 --set often=6months --only area=south")
        );
    }

    [Fact]
    public void MissedWindow_BecomesACatchUp()
    {
        Publish();
        Assert.Equal(
            ["A 2027-04-01 2027-05-31 catch-up", "B 2027-08-11 2027-10-10 due"],
            Windows("plan ~/mine.yaml --year 2027 --as-of 2027-03-31")
        );
    }

    [Fact]
    public void UntestedHerdThatMissedItsPublishedTurn_LeadsTheNextYear()
    {
        Work.Run("imports undo 3").Succeeded();
        Publish();
        Work.Import("herd_id,year,size,slaughtered\nA,2027,100,10\nB,2027,100,20\nC,2027,100,30");
        Assert.Equal(
            ["catch-up", "catch-up"],
            Work.Column("plan ~/mine.yaml --year 2028 --as-of 2027-12-31", "status")
        );
    }

    [Theory]
    [InlineData("2027-03-20", "North,1,0,1,0,0,0,1,0", "South,1,0,1,0,0,0,0,0")]
    [InlineData("2027-03-21", "North,1,0,0,1,0,0,0,0", "South,1,0,1,0,0,0,0,0")]
    [InlineData("2027-12-31", "North,1,1,0,0,0,1,0,0", "South,1,0,0,1,0,0,0,0")]
    public void Status_CountsByArea(string day, params string[] expected)
    {
        Publish();
        Work.Import("herd_id,date,test_type\nA,2027-04-01,\nB,2027-09-01,pre-movement\nC,2027-09-01,");
        Assert.Equal(expected, Work.Csv($"status --as-of {day}"));
    }

    [Fact]
    public void Status_ListsTheOverdueAndTheClosed()
    {
        Publish();
        Work.Import("herd_id,end_date\nB,2027-02-01");
        Assert.Equal(
            [
                "A,North,2027-01-21,2027-03-20,overdue,,11,2027-03-27,A:routine:2,routine,suspended",
                "B,South,2027-08-11,2027-10-10,closed,,0,,B:routine:2,routine,free",
            ],
            Work.Csv("status --as-of 2027-03-31 --herds")
        );
    }

    [Theory]
    [InlineData("status", "no list is published")]
    [InlineData("export 1", "there is no edition 1")]
    [InlineData("export first", "is not an edition's number")]
    [InlineData("explain A", "give a rule set after the herd, or --edition")]
    [InlineData("explain A annual --edition 1", "has its own rules")]
    [InlineData(Plan + " --publish --exempt --out ~/a.ics", "calendars and notices are of tests")]
    [InlineData(Plan + " --publish --format xlsx", "cannot be printed")]
    [InlineData(Plan + " --publish --only area=East", "has the area 'East'")]
    [InlineData(Plan + " --publish --set lwo=3%", "no parameter 'lwo'")]
    [InlineData(Plan + " --publish --set often=weekly", "Give one like \"1 year\"")]
    public void BadRequest_PublishesNothing(string line, string expected) => Work.AssertRefused(line, expected);

    private void ChangeEverything()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2026,7,7\nB,2026,7,7\nC,2026,7,0");
        Work.Run("overrides set A --every never --expires 2030-01-01 --reason r --author a").Succeeded();
        Work.Run("imports undo 1").Succeeded();
        Work.Clock.Advance(TimeSpan.FromDays(400));
        Publish();
        File.Delete(Work.PathOf("mine.yaml"));
    }
}
