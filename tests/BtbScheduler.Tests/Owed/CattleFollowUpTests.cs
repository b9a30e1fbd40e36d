namespace BtbScheduler.Tests.Owed;

/// <summary>The tests that follow cattle: after they arrive, and after an incident where they have been.</summary>
public class CattleFollowUpTests : ExposureCase
{
    private const string High = "10/001/0001";
    private const string Low = "08/001/0001";
    private const string Tracing = "name: tracing, after: traced, from: 0 days, to: 30 days";
    private const string Retest = "name: retest, after: inconclusive, from: 60 days, to: 90 days, covers: animals";
    private const string PostMovement =
        "name: post_movement, after: arrival, when: source_risk == \"high\", from: 60 days, to: 120 days, covers: animals";

    public CattleFollowUpTests()
    {
        Work.Import("herd_id,kind\nA,\nB,\nC,\nD,\nE,\nM,market\nK,abattoir");
        Work.Import("area,risk\n10,high\n*,low");
    }

    [Fact]
    public void Arrival_GoesByTheHomeBehindAMarket_AndAnUnknownOriginOwesTheTest()
    {
        FollowUps(PostMovement);
        Moves(
            $"x,2026-09-01,{High},A,,,M",
            $"y,2026-09-01,{Low},B,,,M",
            "z,2026-09-01,,C,move",
            "own,2026-09-01,D,D,move,,M",
            "calf,2026-09-01,,E,birth"
        );
        Assert.Equal(
            ["A 2026-10-31 2026-12-30 1", "C 2026-10-31 2026-12-30 1"],
            Owed("2026-09-02", "herd_id window_start due_date animals")
        );
        Assert.Empty(Owed("2026-08-31"));
        Assert.Contains($"1 animal (x) arrived on 2026-09-01 from herd {High}, whose risk is high", Explain("A"));
    }

    [Fact]
    public void FewDaysAtADealer_HideNeitherHome()
    {
        FollowUps(PostMovement);
        Moves(
            $"x,2026-08-30,{High},{Low}",
            $"x,2026-09-01,{Low},A",
            $"y,2026-08-30,{Low},{High}",
            $"y,2026-09-01,{High},B"
        );
        Assert.Equal(["A 1", "B 1"], Owed("2026-09-02", "herd_id animals"));
    }

    [Fact]
    public void Animals_AreAllThatCameThatDayWithOneRisk()
    {
        FollowUps(
            "name: many, after: arrival, when: animals >= 3 and source_country == \"England\", from: 0 days, to: 9 days, covers: animals"
        );
        Moves(
            $",2026-09-01,{High},A,,2",
            ",2026-09-01,10/002/0002,A,,1",
            $",2026-09-01,{High},B,,2",
            ",2026-09-01,66/001/0001,C,,9"
        );
        Assert.Equal(["A 3"], Owed("2026-09-02", "herd_id animals"));
    }

    [Fact]
    public void PostMovementTest_IsMetOnceItsWindowOpens_AndLapsesOnlyOnceAllTheAnimalsAreDead()
    {
        FollowUps(PostMovement);
        Moves([.. "ABCD".Select(herd => $"{herd}1,2026-05-01,{High},{herd}"), $"C2,2026-05-01,{High},C"]);
        Publish(2026, "2026-05-02");
        Tests("A,2026-06-29,POSTMT,1,0", "B,2026-06-30,POSTMT,1,0");
        Moves("C1,2026-06-01,C,K", "D1,2026-06-01,D,K");
        Assert.Equal(["A 1", "C 1"], Owed("2026-12-01", "herd_id animals"));
        Assert.Equal(["A 1", "B 1", "C 2", "D 1"], Owed("2026-05-31", "herd_id animals"));
        Assert.Equal(
            ["A overdue", "B done", "C overdue", "D lapsed"],
            Rows("status --herds --year 2026", "herd_id status").Order()
        );
    }

    [Theory]
    [InlineData("VE-PRMT", "overdue")]
    [InlineData("IR", "overdue")]
    [InlineData("Export skin test", "overdue")]
    [InlineData("WHT cancelled", "overdue")]
    [InlineData("POSTMT cancelled", "overdue")]
    [InlineData("VE-POSTMT", "done")]
    [InlineData("TR", "done")]
    [InlineData("WHT", "done")]
    public void PostMovementTest_IsNotMetByATestOfOtherCattle_OrAnUnfinishedOne(string type, string status)
    {
        FollowUps(PostMovement);
        Moves($"x,2026-05-01,{High},A");
        Publish(2026, "2026-05-02");
        Tests($"A,2026-07-15,{type},,0");
        Assert.Equal([status], Rows("status --herds --year 2026", "status"));
        Assert.Equal(status == "done" ? [] : ["overdue"], Owed("2026-12-01", "status"));
    }

    [Fact]
    public void TestOfTooFewAnimals_LeavesTheRestOwed()
    {
        FollowUps(PostMovement);
        Moves($",2026-05-01,{High},A,,10");
        Publish(2026, "2026-05-02");
        Tests("A,2026-07-01,POSTMT,6,0", "A,2026-10-01,POSTMT,4,0");

        Assert.Equal(["overdue 4"], Owed("2026-09-30", "status animals"));
        Assert.Equal(["overdue"], Rows("status --herds --year 2026 --as-of 2026-09-30", "status"));
        Assert.Empty(Owed("2026-10-01"));
        Assert.Equal(["done 2026-10-01"], Rows("status --herds --year 2026", "status tested_on"));
        Assert.Equal(["done"], Rows("plan ~/r.yaml --year 2026 --as-of 2026-10-02", "status"));
    }

    // Both windows are open on 15 July. Slaughter after the test frees none of it for the second lot.
    [Theory]
    [InlineData("POSTMT,2", "done overdue")]
    [InlineData("POSTMT,3", "done overdue")]
    [InlineData("POSTMT,4", "done done")]
    [InlineData("WHT,4", "done done")]
    public void OneTest_StandsForNoMoreCattleThanItHad(string test, string states)
    {
        FollowUps(PostMovement);
        Moves($"a,2026-04-01,{High},A", $"b,2026-04-01,{High},A", $"c,2026-05-01,{High},A", $"d,2026-05-01,{High},A");
        Publish(2026, "2026-05-02");
        Tests($"A,2026-07-15,{test},0");
        Moves("a,2026-08-01,A,K", "b,2026-08-01,A,K");

        IEnumerable<string> byDueDate = Rows("status --herds --year 2026", "due_date status").Order();
        Assert.Equal(states.Split(' '), byDueDate.Select(row => row.Split(' ')[1]));
        Assert.Equal(states == "done done" ? [] : ["2026-08-29"], Owed("2026-12-01", "due_date"));
    }

    [Fact]
    public void TestThatServedEarlierCattle_DoesNotMeetALaterList()
    {
        FollowUps(PostMovement);
        Moves($",2026-04-01,{High},A,,5", $",2026-05-01,{High},A,,5");
        Tests("A,2026-07-15,POSTMT,5,0");
        Publish(2026, "2026-07-20");

        Assert.Equal(["2026-08-29 overdue"], Rows("status --herds --year 2026", "due_date status"));
    }

    [Fact]
    public void AnimalsThatDie_NeedNoTest_ButMayHaveBeenTheOnesTested()
    {
        FollowUps(PostMovement);
        Moves([.. "AB".SelectMany(herd => "123".Select(animal => $"{herd}{animal},2026-05-01,{High},{herd}"))]);
        Tests("A,2026-07-15,POSTMT,2,0", "B,2026-07-15,POSTMT,2,0");
        Moves("A1,2026-07-01,A,K", "B1,2026-08-01,B,K");

        Assert.Equal(["B 1"], Owed("2026-12-01", "herd_id animals"));
    }

    [Fact]
    public void CattleTracedToTwoIncidents_AreTestedOnce()
    {
        FollowUps($"{Tracing}, covers: animals");
        Moves("x,2026-02-01,A,B", "x,2026-05-01,B,C");
        Tests("A,2026-09-01,WHT,,1,1", "B,2026-09-10,WHT,,1,1", "C,2026-09-20,TR,1,0");

        Assert.Equal(["C", "C"], Owed("2026-09-19", "herd_id"));
        Assert.Empty(Owed("2026-09-20"));
    }

    // The window opens on 30 June. Rows within 30 days of each other are parts of one test.
    [Fact]
    public void PartsOfATest_CountFromTheirOwnDays()
    {
        FollowUps(PostMovement);
        Moves($",2026-05-01,{High},A,,10", $",2026-05-01,{High},B,,10");
        Publish(2026, "2026-05-02");
        Tests(
            "A,2026-06-20,POSTMT,10,0",
            "A,2026-07-01,POSTMT,1,0",
            "B,2026-08-20,POSTMT,10,0",
            "B,2026-09-15,POSTMT,3,0"
        );

        Assert.Equal(["A 9"], Owed("2026-12-01", "herd_id animals"));
        Assert.Contains("B 2026-08-20", Rows("status --herds --year 2026", "herd_id tested_on"));
    }

    [Fact]
    public void TracedLotsOfOneDay_AreDifferentCattle()
    {
        FollowUps($"{Tracing}, covers: animals");
        Moves(",2026-03-01,A,C,,10", ",2026-03-01,B,C,,5");
        Tests("A,2026-09-01,WHT,,1,1", "B,2026-09-10,WHT,,1,1", "C,2026-09-20,TR,10,0");

        Assert.Equal(["C 2026-10-10 5"], Owed("2026-09-21", "herd_id due_date animals"));
    }

    // B's traced cattle are the ones from the high-risk area. C's are others, and are due later.
    [Fact]
    public void OneTest_ServesTwoPurposes_OnlyForTheSameCattle()
    {
        FollowUps($"{Tracing}, covers: animals", PostMovement);
        Moves(
            $",2026-05-01,{High},B,,10",
            $",2026-05-01,{Low},B,,20",
            ",2026-05-01,A,C,,10",
            ",2026-05-01,10/002/0002,C,,10"
        );
        Tests(
            $"{High},2026-08-10,WHT,,1,1",
            "A,2026-08-10,WHT,,1,1",
            "B,2026-08-20,TR,10,0",
            "C,2026-08-20,POSTMT,10,0"
        );

        Assert.Equal(["C tracing 10"], Owed("2026-08-21", "herd_id purpose animals"));
    }

    [Theory]
    [InlineData("x,2026-06-01,B,B,move,,M")]
    [InlineData("x,2026-06-01,B,Z;x,2026-07-01,Z,B")]
    [InlineData("x,2026-06-01,B,Z;x,2026-09-05,Z,B")]
    public void TracedAnimalThatComesBack_IsCountedOnce(string trip)
    {
        FollowUps($"{Tracing}, covers: animals");
        Moves(["x,2026-05-01,A,B", .. trip.Split(';')]);
        Tests("A,2026-09-01,WHT,,1,1", "B,2026-09-20,TR,1,0");

        Assert.Equal(["B 1"], Owed("2026-09-02", "herd_id animals"));
        Assert.Empty(Owed("2026-09-21"));
    }

    [Fact]
    public void BatchFromAMarket_IsCountedOnce_HoweverManyHerdsItMayBeFrom()
    {
        FollowUps(PostMovement);
        Moves(
            $",2026-05-01,{High},M,,9",
            ",2026-05-01,10/002/0002,M,,9",
            ",2026-05-01,M,A,,5",
            $",2026-05-01,{Low},A,,20"
        );

        Assert.Equal(["A 5"], Owed("2026-05-02", "herd_id animals"));
    }

    [Fact]
    public void KeeperIsToldHowManyAnimalsAreLeft()
    {
        FollowUps(PostMovement);
        Moves($",2026-05-01,{High},A,,10");
        Tests("A,2026-07-01,POSTMT,6,0");

        string notice = Work.Run("plan ~/r.yaml --year 2026 --as-of 2026-10-01 --format html").Succeeded().Output;

        Assert.Contains("The number still to be tested is 4.", notice);
        Assert.DoesNotContain("none is on record", notice);
        Assert.Contains("4 animals still to test", Explain("A"));
    }

    [Fact]
    public void TestDoneAsAsked_RestrictsNobody_WhenACorrectedDateMakesItTooEarly()
    {
        FollowUps(Tracing);
        Moves("x,2026-05-01,A,B");
        Tests("A,2026-06-01,WHT,,1,1");
        Publish(2026, "2026-06-02");
        Tests("B,2026-06-20,WHT,,0");
        Work.Import(
            "herd_id,date,test_type,reactors,confirmed,action\nA,2026-06-01,WHT,1,1,delete\nA,2026-06-25,WHT,1,1,"
        );

        Assert.Equal(["B 2026-07-25 free"], Owed("2026-12-01", "herd_id due_date herd_status"));
        Assert.Contains("B done free", Rows("status --herds --year 2026", "herd_id status herd_status"));
    }

    [Fact]
    public void TestThatWasTooEarly_Counts_OnceTheArrivalIsFoundToHaveBeenEarlier()
    {
        FollowUps(PostMovement);
        Moves($"x,2026-06-01,{High},A");
        Publish(2026, "2026-06-02");
        Tests("A,2026-07-15,POSTMT,1,0");
        Work.Import($"animal_id,date,from,to,action\nx,2026-06-01,{High},A,delete\nx,2026-05-10,{High},A,");

        Assert.Empty(Owed("2026-12-01"));
        Assert.Equal(["done free"], Rows("status --herds --year 2026", "status herd_status"));
    }

    [Fact]
    public void SecondTestOfTwoLots_AsksForAllTheirCattle()
    {
        FollowUps(PostMovement, "name: second, after: post_movement, from: 60 days, to: 90 days, covers: animals");
        Moves($",2026-04-01,{High},A,,2", $",2026-05-01,{High},A,,3");
        Tests("A,2026-07-15,POSTMT,5,0");

        Assert.Equal(["second 2", "second 3"], Owed("2026-07-16", "purpose animals"));
    }

    [Fact]
    public void RetestOfTooFewAnimals_LeavesTheRestOwed()
    {
        FollowUps(Retest);
        Work.Import("herd_id,date,test_type,reactors,inconclusive\nA,2026-05-01,WHT,0,3");
        Publish(2026, "2026-05-02");
        Tests("A,2026-07-15,IR,1,0");

        Assert.Equal(["A 2"], Owed("2026-12-01", "herd_id animals"));
        Assert.Equal(["overdue"], Rows("status --herds --year 2026", "status"));
    }

    [Fact]
    public void PublishedRetest_LapsesIfItsResultIsCorrectedAway()
    {
        const string Columns = "herd_id,date,test_type,reactors,inconclusive,action";
        FollowUps(Retest);
        Work.Import($"{Columns}\nA,2026-05-01,WHT,0,1,\nB,2026-05-01,WHT,0,1,");
        Publish(2026, "2026-05-02");
        Work.Import($"{Columns}\nA,2026-05-01,WHT,0,1,delete\nA,2026-05-01,WHT,0,0,");
        Work.Import($"{Columns}\nB,2026-05-01,WHT,0,1,delete\nB,2026-05-04,WHT,0,1,");

        Assert.Equal(["B"], Owed("2026-12-01", "herd_id"));
        Assert.Equal(
            ["A lapsed free", "B overdue suspended"],
            Rows("status --herds --year 2026", "herd_id status herd_status").Order()
        );
    }

    [Theory]
    [InlineData("IR", true)]
    [InlineData("PRMT retest", true)]
    [InlineData("individual", true)]
    [InlineData("WHT", true)]
    [InlineData("PRMT", false)]
    [InlineData("POSTMT", false)]
    [InlineData("IR cancelled", false)]
    public void Retest_IsNotMetByATestOfOtherCattle_OrAnUnfinishedOne(string type, bool isMet)
    {
        FollowUps(Retest);
        Work.Import(Work.Run("test-types --format csv").Succeeded().Output);
        Work.Import($"herd_id,date,test_type,reactors,inconclusive\nA,2026-05-01,WHT,0,1\nA,2026-07-15,{type},0,0");

        Assert.Equal(isMet ? [] : ["A"], Owed("2026-12-01", "herd_id"));
    }

    // A tested clear on 1 March, so cattle are traced from 60 days before: 31 December.
    [Fact]
    public void Traced_AreTheHerdsThatHadCattle_SinceSixtyDaysBeforeTheLastClearTest()
    {
        FollowUps(Tracing);
        Tests("A,2025-03-01,WHT,,0", "A,2026-03-01,WHT,,0", "A,2026-09-01,WHT,,1,1");
        Moves("b,2025-12-30,A,B", "c,2025-12-31,A,C,,,M", "d,2026-05-01,D,E,,,M", "e,2026-05-01,A,K,,,M");
        Assert.Equal(["C 2026-09-01 2026-10-01"], Owed("2026-09-02"));
        Assert.Empty(Owed("2026-08-31"));
        Assert.Contains(
            "The incident that opened on 2026-09-01 in herd A. 1 animal (c) arrived on 2025-12-31",
            Explain("C")
        );

        Work.Write("far.yaml", "name: far\nextends: r.yaml\nincidents: {trace_back: 61 days}");
        Assert.Equal(["B", "C"], Owed("2026-09-02", "herd_id", "~/far.yaml"));
    }

    [Fact]
    public void AnimalSoldOn_IsTracedToEachHerd_FromItsArrivalIfThatIsLater()
    {
        FollowUps(Tracing);
        Tests("A,2026-09-01,WHT,,1,1");
        Moves("x,2020-01-01,A,B", "x,2026-06-01,B,C", "x,2026-11-01,C,D", "y,2026-07-01,B,E");
        Assert.Equal(
            ["B 2026-09-01 2026-10-01", "C 2026-09-01 2026-10-01", "D 2026-11-01 2026-12-01"],
            Owed("2026-11-02")
        );
    }

    [Fact]
    public void CattleThatLeftAfterTheIncidentEnded_AreNotTraced()
    {
        FollowUps(Tracing);
        Work.Import("herd_id,start_date,end_date,confirmed\nA,2026-01-01,2026-06-01,yes");
        Moves("x,2026-06-01,A,B", "y,2026-06-02,A,C");
        Assert.Equal(["B"], Owed("2026-06-03", "herd_id"));
    }

    [Fact]
    public void Batches_AreTracedExactlyWhereTheRowNamesTheMarket_AndOtherwiseToAllWhoBoughtThatWeek()
    {
        FollowUps(Tracing);
        Tests("A,2026-09-01,WHT,,1,1");
        Moves(",2026-05-01,A,M,,5", ",2026-05-07,M,B,,2", ",2026-05-08,M,C,,2", ",2026-05-01,D,E,,4,M");
        Assert.Equal(
            ["B cattle that it has had may have come from a herd with an incident, traced from 2026-09-01"],
            Owed("2026-09-02", "herd_id reasons")
        );
    }

    [Fact]
    public void BatchThroughTwoMarkets_IsTraced()
    {
        FollowUps(Tracing);
        Work.Import("herd_id,kind\nN,market");
        Tests("A,2026-09-01,WHT,,1,1");
        Moves(",2026-05-01,A,M,,3", ",2026-05-01,M,N,,3", ",2026-05-01,N,M,,1", ",2026-05-02,N,B,,2");
        Assert.Equal(["B"], Owed("2026-09-02", "herd_id"));
    }

    [Fact]
    public void IncidentOverTheBorder_OrInOneHerdOfAHolding_IsTracedToo()
    {
        FollowUps(Tracing);
        Work.Import("herd_id\n66/001/0001/01\n66/001/0001/02");
        Tests($"{High},2026-09-01,WHT,,1,1", "66/001/0001/02,2026-09-01,WHT,,1,1");
        Moves($"x,2026-05-01,{High},B", "y,2026-05-01,66/001/0001,C");
        Assert.Equal(["B", "C"], Owed("2026-09-02", "herd_id"));
    }

    [Fact]
    public void MissedTest_RestrictsTheHerd_OnlyOnceAListHasAskedForIt()
    {
        FollowUps(Tracing);
        Tests("A,2026-09-01,WHT,,1,1");
        Moves("x,2026-05-01,A,B");
        Assert.Equal(["B overdue free"], Owed("2026-11-01", "herd_id status herd_status"));
        Publish(2026, "2026-09-02");
        Assert.Equal(["B overdue suspended"], Owed("2026-11-01", "herd_id status herd_status"));
    }

    [Fact]
    public void PolicyThatBeganOnADay_AsksNothingForEarlierEvents()
    {
        Rules("never", $"follow_ups: [{{{PostMovement}}}]", ", contact_tests_from: 2026-09-01");
        Moves($"x,2026-08-31,{High},A", $"y,2026-09-01,{High},B");
        Assert.Equal(["B"], Owed("2026-09-02", "herd_id"));
    }

    [Fact]
    public void WithNoMovements_TheListSaysWhatItCannotKnow()
    {
        FollowUps(Tracing);
        Assert.Contains("cannot show which herds owe tracing", Work.Run("due ~/r.yaml").Error);
        Moves([
            .. from year in Enumerable.Range(2022, 5)
            where year != 2024
            from month in Enumerable.Range(1, 12)
            select $",{year}-{month}-01,A,B,,5",
        ]);
        Assert.Contains("movements are missing or few for 2024", Work.Run("due ~/r.yaml").Error);
    }

    [Fact]
    public void Scotland_TestsCattleFromHighRiskAreas_EvenInAnExemptHerd()
    {
        Work.Import(
            "herd_id,year,size,slaughtered,high_risk_consignments\n"
                + string.Join('\n', Enumerable.Range(2022, 4).Select(year => $"A,{year},10,6,0"))
        );
        Moves($"x,2026-09-01,{High},A", $"y,2026-09-01,{Low},B");
        Assert.Equal(
            ["A post_movement 2026-10-31 2026-12-30"],
            Owed("2026-09-02", "herd_id purpose window_start due_date", "scotland-2012")
                .Where(row => row.Contains("post_"))
        );
    }

    private string Explain(string herd) =>
        Work.Run($"explain {herd} ~/r.yaml --year 2026 --as-of 2026-09-02").Succeeded().Output;
}
