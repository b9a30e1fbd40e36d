using Ical.Net;

namespace BtbScheduler.Tests.Owed;

/// <summary>Routine tests through editions and across years.</summary>
public class RunningScheduleTests : OwedCase
{
    private const string Dates = "test_id window_start due_date status";

    [Theory]
    [InlineData("2026-10-22", "")]
    [InlineData("2026-10-23", "waiting 0 free")]
    [InlineData("2027-01-21", "open 0 free")]
    [InlineData("2027-03-20", "open 0 free")]
    [InlineData("2027-03-21", "overdue 1 free")]
    [InlineData("2027-03-27", "overdue 7 suspended")]
    [InlineData("2031-03-20", "overdue 1461 suspended")]
    public void Due_FollowsOneTestThroughItsDays(string asOf, string expected)
    {
        Rules("1 year");
        Tests("A,2026-03-20");
        Assert.Equal(expected, string.Join("; ", Due(asOf, "status days_late herd_status")));
        Assert.All(Due(asOf, "test_id window_start due_date restricted_from"), row =>
            Assert.Equal("A:routine:2 2027-01-21 2027-03-20 2027-03-27", row)
        );
    }

    [Fact]
    public void All_HasARowForEveryHerd()
    {
        Work.Write("r.yaml", "name: r\nintervals: [{when: herd_id == \"C\", every: never}, {every: 4 years}]");
        Tests("A,2023-03-20", "B,2025-05-01", "C,2025-05-01");
        Assert.Equal(
            ["A due 2027-03-20", "B later 2029-05-01", "C exempt -"],
            Rows("plan ~/r.yaml --year 2027 --all", "herd_id status due_date")
        );
        Assert.Contains("Its next test is due by 2029-05-01", Work.Run("explain B ~/r.yaml --year 2027").Output);
    }

    [Fact]
    public void All_GivesEachUntestedHerdTheTurnThatItsOwnYearDoes()
    {
        Rules("4 years");
        Work.Import(
            "herd_id,area\n" + string.Join('\n', Enumerable.Range(1, 40).Select(parish => $"66/{parish:000}/0001,x"))
        );
        Assert.Equal(
            Enumerable
                .Range(2027, 4)
                .SelectMany(year => Rows($"plan ~/r.yaml --year {year}", "test_id due_date"))
                .Order(),
            Rows("plan ~/r.yaml --year 2027 --all", "test_id due_date").Order()
        );
    }

    [Fact]
    public void HerdTestedInDecemberForJanuary_DoesNotDropBetweenTwoLists()
    {
        Rules("1 year");
        Tests("A,2026-01-15", "B,2025-12-10");
        Publish(2027, "2026-10-01");
        Assert.Equal(
            ["A:routine:2 2026-11-16 2027-01-15 due", "B:routine:3 2027-10-11 2027-12-10 due"],
            Rows("export 1", Dates)
        );
        Tests("A,2026-12-05", "B,2026-12-10");

        // B's test of December 2027 is on that year's edition, and A's is not.
        Assert.Equal(
            [
                "A:routine:3 2027-10-06 2027-12-05 due",
                "A:routine:4 2028-10-06 2028-12-05 due",
                "B:routine:4 2028-10-11 2028-12-10 due",
            ],
            Rows("plan ~/r.yaml --year 2028 --as-of 2027-10-01", Dates)
        );
    }

    [Fact]
    public void MissedTest_KeepsItsIdAndDatesIntoLaterYears_EvenOnceItsHerdIsExempt()
    {
        Rules("1 year");
        Tests("A,2026-03-20");
        Publish(2027, "2026-12-21");
        Rules("never");
        foreach (
            (int year, string asOf, string more) in (ValueTuple<int, string, string>[])
                [
                    (2027, "2027-06-01", " --fresh"),
                    (2028, "2027-11-01", ""),
                    (2027, "2027-12-31", ""),
                    (2031, "2030-12-01", ""),
                ]
        )
        {
            Publish(year, asOf, more);
            Assert.Equal(
                ["A:routine:2 2027-03-20 2027-03-27 suspended"],
                Rows($"status --herds --year {year} --as-of {asOf}", "test_id due_date restricted_from herd_status")
            );
            Assert.Equal(["A:routine:2 2027-03-20 2027-03-27"], Due(asOf, "test_id due_date restricted_from"));
        }

        Tests("A,2030-12-05");
        Assert.Equal(["done 1356 free"], Rows("status --herds --as-of 2031-01-01", "status days_late herd_status"));
        Assert.Empty(Due("2031-01-01"));
    }

    [Theory]
    [InlineData("2027-08-01", "done; due")]
    [InlineData("2027-10-01", "done; lapsed")]
    [InlineData("2027-01-20;2027-03-10", "done; due")]
    [InlineData("2027-03-01;2027-08-01", "done; done")]
    public void OneRealTest_MeetsOneRoutineTest(string days, string expected)
    {
        Rules("6 months");
        Tests("A,2026-09-15");
        Publish(2027, "2026-12-21");
        Tests([.. days.Split(';').Select(day => $"A,{day}")]);
        Assert.Equal(expected, string.Join("; ", Rows($"status --herds --as-of {days[^10..]}", "status")));
    }

    [Fact]
    public void OlderTestsImportedLater_AndAnUndoneTest_ChangeNoId()
    {
        Rules("1 year");
        Tests("A,2026-03-20");
        Publish(2027, "2026-12-21");
        Tests("A,2023-03-20", "A,2024-03-20");
        Assert.Equal(["A:routine:2"], Due("2027-02-01", "test_id"));

        Tests("A,2027-03-01");
        Publish(2027, "2027-04-01");
        Assert.Empty(Due("2027-04-01"));
        Work.Run("imports undo 3").Succeeded();
        Assert.Equal(["A:routine:2 2027-03-20 overdue"], Due("2027-04-01", "test_id due_date status"));
    }

    [Theory]
    [InlineData("2026-02-01", "2027-03-20")]
    [InlineData("2026-01-20", "2027-01-20")]
    [InlineData("2026-03-21", "2027-03-21")]
    public void SameWindow_KeepsTheAnniversaryOfAHerdThatTestsWithinIt(string tested, string due)
    {
        Rules("1 year", schedule: ", next_due: same_window");
        Tests("A,2025-03-20", $"A,{tested}");
        Assert.Equal([due], Rows("plan ~/r.yaml --year 2027", "due_date"));
    }

    [Fact]
    public void ThreeMonthlyHerds_HaveFourTests()
    {
        Rules("3 months");
        Work.Import("herd_id,area\nA,x\nB,x");
        Tests("A,2026-12-15");
        string[] rows = Rows("plan ~/r.yaml --year 2027", "herd_id due_date");
        Assert.Equal(
            ["A 2027-03-15", "A 2027-06-15", "A 2027-09-15", "A 2027-12-15"],
            rows.Where(row => row[0] == 'A')
        );
        Assert.Equal(4, rows.Count(row => row[0] == 'B'));
    }

    // The parish turns high-risk on 1 June, when six months since its test have long passed. It has one window from
    // that day.
    [Theory]
    [InlineData("2026-06-01", "open free")]
    [InlineData("2026-08-01", "overdue suspended")]
    [InlineData("2028-02-01", "overdue suspended")]
    public void ShorterInterval_RestrictsNoHerdForThePast_AndItsDateDoesNotSlide(string asOf, string expected)
    {
        Work.Import("area,risk,from\n08,low,\n08/001,high,2026-06-01");
        Tests("08/001/0001,2025-03-01");
        Assert.Equal(
            [$"2026-07-31 2026-08-01 {expected}"],
            Rows($"due england --as-of {asOf}", "due_date restricted_from status herd_status")
        );
    }

    [Fact]
    public void TurnThatNobodyPublished_RestrictsNoHerdUntilAListGivesItAWindow()
    {
        Rules("1 year");
        Work.Import("herd_id,area\nA,x");
        Assert.Equal(["overdue - free"], Due("2026-12-21", "status restricted_from herd_status"));
        Publish(2026, "2026-12-21");
        Assert.Equal(["overdue 2027-02-28 free"], Due("2026-12-21", "status restricted_from herd_status"));
        Assert.Equal(["overdue 2027-02-28 suspended"], Due("2027-03-01", "status restricted_from herd_status"));
    }

    [Fact]
    public void NextYearsEdition_IsWhatDueFollows_ForTurnsAndAfterACatchUp()
    {
        Work.Write("r.yaml", "name: r\nintervals: [{when: herd_id == \"A\", every: 6 months}, {every: 4 years}]");
        Work.Import(
            "herd_id,area\nA,x\n"
                + string.Join('\n', Enumerable.Range(1, 8).Select(parish => $"66/{parish:000}/0001,x"))
        );
        Tests("A,2026-03-15");
        Publish(2027, "2026-12-21");
        Assert.Subset(
            Due("2026-12-21", "test_id due_date", within: 1500).ToHashSet(),
            Rows("export 1 --all", "test_id due_date")[1..].ToHashSet()
        );
        Assert.Equal(["A"], Due("2026-12-21", "herd_id", within: 0));
        Assert.DoesNotContain("Publish a new edition", Work.Run("due ~/r.yaml").Error);
    }

    [Fact]
    public void NewOverride_GivesOneDateInDueAndInTheList_AndStatusWarnsOfIt()
    {
        Rules("4 years");
        Tests("A,2025-03-20");
        Publish(2027, "2026-12-21");
        Work.Run("overrides set A --every 6months --expires 2028-01-01 --reason r --author a").Succeeded();
        Assert.Equal(["2027-02-20"], Due("2026-12-30", "due_date"));
        Assert.Equal(["2027-02-20", "2027-08-20"], Rows("plan ~/r.yaml --year 2027", "due_date"));
        Assert.Contains("the override of A has changed since edition 1", Work.Run("status").Error);
        Assert.Contains("a test of A is not on the published list", Work.Run("due ~/r.yaml").Error);
    }

    [Fact]
    public void Diff_GivesBothDatesOfOneTest()
    {
        Rules("6 months");
        Tests("A,2026-09-15");
        Publish(2027, "2026-12-21");
        Tests("A,2027-02-01");
        Assert.Equal(
            ["A:routine:3 2027-09-15 2027-08-01"],
            Rows("diff 1 ~/r.yaml --as-of 2027-02-02", "test_id due_date_before due_date_after")
        );
    }

    [Fact]
    public void LaterEdition_KeepsTheSeasonWindowAndCapacity()
    {
        Rules("1 year");
        Tests("A,2026-03-20");
        Work.Write("c.csv", "tests\n5");
        Publish(2027, "2026-12-21", " --season Nov-Apr --window 30days --capacity ~/c.csv");
        Tests("B,2026-08-20");
        Assert.Contains("keeps the season of the year's edition, Nov-Apr", Publish(2027, "2027-01-10").Error);
        Assert.Subset(
            Rows("editions 2", "name value").ToHashSet(),
            new HashSet<string> { "season Nov-Apr", "window 30 days", "capacity whole list, each month, 5 tests" }
        );
        Assert.Matches("^B 2027-0[1-4]-", Rows("export 2 --only herd_id=B", "herd_id due_date").Single());
    }

    [Fact]
    public void Edition_BindsItsOwnPlan_AndAWhatIfSaysThatItBorrows()
    {
        Rules("1 year");
        Tests("A,2026-08-20");
        Publish(2027, "2026-12-21", " --season Feb");
        Assert.DoesNotContain("borrows", Work.Run("plan ~/r.yaml --year 2027").Error);
        Assert.Contains("borrows the windows of edition 1", Work.Run("plan annual --year 2027").Error);

        Work.Run("plan annual --year 2027 --fresh --publish").Succeeded();
        Assert.Equal(["2027-02-28"], Rows("plan ~/r.yaml --year 2027", "due_date"));
        Assert.Equal(["2027-08-20"], Rows("plan annual --year 2027", "due_date"));
    }

    [Fact]
    public void NewIncident_ShowsInStatusAndDiff()
    {
        Rules("4 years");
        Tests("A,2026-03-20");
        Publish(2027, "2026-12-21");
        Tests("A,2027-02-01,PRMT,2,1");
        Assert.Contains(
            "an incident is open in A, which edition 1 does not know of",
            Work.Run("status --as-of 2027-02-02").Error
        );
        Assert.Equal(
            [
                "joins A:short_interval:2027-02-01:1 free withdrawn short_interval: "
                    + "an incident has been open since 2027-02-01",
            ],
            Rows("diff 1 ~/r.yaml --as-of 2027-02-02", "change test_id herd_status_before herd_status_after cause")
        );
    }

    [Fact]
    public void Calendar_KeepsMovesAndCancelsTheEventsOfEarlierEditions()
    {
        Rules("1 year");
        Tests("DONE,2026-03-01", "DROPPED,2026-08-01", "KEPT,2026-09-01", "MOVED,2026-03-20");
        Publish(2027, "2026-12-21");
        Tests("DONE,2027-02-20");
        Work.Import("herd_id,end_date\nDONE,\nDROPPED,2027-03-01\nKEPT,\nMOVED,");
        Publish(2027, "2027-04-01");
        Publish(2027, "2027-04-02");

        string[] later =
        [
            "DROPPED 2 CANCELLED 2027-06-02",
            "KEPT 1 CONFIRMED 2027-07-02",
            "MOVED 2 CONFIRMED 2027-04-02",
        ];
        Assert.Equal(later, Events("2"));
        Assert.Equal(later, Events("3"));
        Assert.Equal([later[1]], Events("3 --only herd_id=KEPT"));
        Assert.Subset(Uids(1), Uids(3));

        IEnumerable<string> Events(string export) =>
            Load(export)
                .Events.Select(each =>
                    $"{each.Summary.Split(' ')[^1]} {each.Sequence} {each.Status} {each.Start.Date:O}"
                )
                .Order();

        HashSet<string> Uids(int edition) => [.. Load($"{edition}").Events.Select(each => each.Uid)];

        Calendar Load(string export) => Calendar.Load(Work.Run($"export {export} --format ics").Succeeded().Output);
    }

    [Fact]
    public void EmptyCalendar_HasAComponent()
    {
        Rules("never");
        Tests("A,2026-03-20");
        var calendar = Calendar.Load(Work.Run("plan ~/r.yaml --year 2027 --format ics").Succeeded().Output);
        Assert.Equal((0, 1), (calendar.Events.Count, calendar.TimeZones.Count));
    }

    [Fact]
    public void Worker_WritesWhatIsDue_AndBothYearsLists()
    {
        Rules("1 year");
        Work.Import("herd_id,year,size,slaughtered,breakdowns,p_intro\nA,2025,100,10,0,0.01\nB,2025,50,5,0,0.01");
        Tests("A,2025-03-20", "B,2026-10-01,WHT,50,1");
        Publish(2026, "2025-12-31");
        Work.Run("worker --once --rules ~/r.yaml --iterations 12 --inbox ~/in --outbox ~/out").Succeeded();
        Assert.Equal(Work.Csv("due ~/r.yaml"), File.ReadAllLines(Work.PathOf("out/r-due.csv"))[1..]);
        Assert.Equal(Work.Csv("plan ~/r.yaml --year 2026"), File.ReadAllLines(Work.PathOf("out/r-2026-list.csv"))[1..]);
        Assert.Equal(Work.Csv("plan ~/r.yaml --year 2027"), File.ReadAllLines(Work.PathOf("out/r-2027-list.csv"))[1..]);
        Assert.Equal(["A routine overdue", "B short_interval open"], Rows("due ~/r.yaml", "herd_id purpose status"));
    }
}
