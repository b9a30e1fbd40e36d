namespace BtbScheduler.Tests.Owed;

/// <summary>The tests that follow fences and distances.</summary>
public class PlaceFollowUpTests : ExposureCase
{
    private const string Sick = "08/001/0001";
    private const string Edge = "08/001/0002";
    private const string Beyond = "08/001/0003";
    private const string Radial =
        "name: radial, after: nearby_incident, within: 3 km, when: source_confirmed, from: 0 days, to: 60 days";
    private const string Contiguous = "name: contiguous, after: neighbour_incident, from: 0 days, to: 60 days";

    [Fact]
    public void Radial_IsOwedWithinTheDistanceInclusive_AfterAConfirmedIncidentOnly()
    {
        Locate();
        FollowUps(Radial);
        Tests($"{Sick},2026-09-01,WHT,,1,0");
        Assert.Empty(Owed("2026-09-02"));
        Tests($"{Sick},2026-09-05,IR,1,1,1");
        Assert.Equal([$"{Edge} 2026-09-01 2026-10-31"], Owed("2026-09-06"));
        Assert.Contains(
            $"in herd {Sick}, 3.00 km away",
            Work.Run($"explain {Edge} ~/r.yaml --year 2026 --as-of 2026-09-06").Output
        );
    }

    [Fact]
    public void England_PutsTheFirstOffAfterARecentTest_AndAsksForThreeInAll()
    {
        Locate();
        Tests($"{Edge},2026-01-15,WHT,,0", $"{Sick},2026-02-01,WHT,,1,1");
        Assert.Equal(["radial 2026-03-15 2026-05-14"], OwedInEngland("2026-02-02"));
        Tests($"{Edge},2026-03-14,RAD,,0");
        Assert.Equal(["radial 2026-03-15 2026-05-14"], OwedInEngland("2026-03-20"));
        Tests($"{Edge},2026-04-20,RAD,,0");
        Assert.Equal(["radial_second 2026-10-20 2026-12-20"], OwedInEngland("2026-04-21"));
        Tests($"{Edge},2026-11-01,RAD6,,0");
        Assert.Equal(["radial_third 2027-11-01 2028-01-01"], OwedInEngland("2026-11-02"));

        string[] OwedInEngland(string asOf) => Owed(asOf, "purpose window_start due_date", "england");
    }

    [Fact]
    public void TwoIncidentsMetByOneTest_LeadToOneFurtherTest_WhichNamesBoth()
    {
        Locate();
        FollowUps(Radial, "name: again, after: radial, from: 6 months, to: 8 months");
        Tests($"{Sick},2026-02-01,WHT,,1,1", $"{Beyond},2026-02-10,WHT,,1,1", $"{Edge},2026-03-01,RAD,,0");
        Assert.Equal([$"{Edge}:again:2026-02-01"], Owed("2026-03-02", "test_id"));
        string explanation = Work.Run($"explain {Edge} ~/r.yaml --year 2026 --as-of 2026-03-02").Output;
        Assert.All([Sick, Beyond], source => Assert.Contains($"in herd {source}", explanation));
    }

    // Three herds show where parish 08/001 is. Those of county 07 are 400 km away.
    [Fact]
    public void HerdWithNoLocation_OwesTheTestUnlessItsParishOrCountyIsFarOff_AndIsInTheReview()
    {
        Locate(
            "08/001/0009,,",
            "08/777/0001,,",
            "07/001/0001,177300,33100",
            "07/001/0002,178300,33100",
            "07/001/0003,179300,33100",
            "07/002/0001,,"
        );
        FollowUps(Radial);
        Tests($"{Sick},2026-09-01,WHT,,1,1");
        Assert.Equal([Edge, "08/001/0009", "08/777/0001"], Owed("2026-09-02", "herd_id"));
        Assert.Equal(["07/002/0001", "08/001/0009", "08/777/0001"], Unlocated("~/r.yaml"));
        Assert.Empty(Unlocated("annual"));
    }

    [Fact]
    public void IncidentWithNoLocation_ReachesEveryHerdThatMayBeNear()
    {
        Locate("08/001/0009,,", "07/001/0001,177300,33100");
        FollowUps(Radial);
        Tests("08/001/0009,2026-09-01,WHT,,1,1");
        Assert.Equal([Sick, Edge, Beyond], Owed("2026-09-02", "herd_id"));
        Assert.Contains("every herd that may be near owes radial", Work.Run("due ~/r.yaml --as-of 2026-09-02").Error);
    }

    [Fact]
    public void LocationFarFromItsParish_IsInTheReview_AndAnIncidentThereIsWarnedOf()
    {
        Locate("08/001/0004,343000,440000");
        FollowUps(Radial);
        Tests("08/001/0004,2026-09-01,WHT,,1,1");
        Assert.Contains("08/001/0004 location_in_doubt", Rows("review ~/r.yaml --year 2026", "herd_id finding"));
        Assert.Contains("puts 08/001/0004 100 km from the rest of its parish", Work.Run("due ~/r.yaml").Error);
        Assert.Contains("a distance may be wrong", Work.Run($"nearby {Sick} --within 3").Error);
    }

    [Fact]
    public void CorrectedDateOfTheIncident_KeepsThePublishedIdAndTheRestriction()
    {
        Locate();
        FollowUps(Radial);
        Tests($"{Sick},2026-09-01,WHT,,1,1");
        Assert.Equal(["-"], Owed("2026-09-02", "restricted_from"));
        Publish(2026, "2026-09-02");
        Assert.Equal(["2026-11-07"], Owed("2026-09-02", "restricted_from"));
        Work.Import($"herd_id,start_date,end_date,confirmed\n{Sick},2026-08-29,,yes");
        Assert.Equal(
            [$"{Edge}:radial:2026-09-01 2026-10-28 suspended"],
            Owed("2026-12-01", "test_id due_date herd_status")
        );
        Assert.Contains("radial overdue", Rows("status --year 2026 --herds", "purpose status"));
    }

    [Fact]
    public void PublishedTestWhoseCauseIsCorrectedAway_Lapses()
    {
        Locate();
        FollowUps(Radial);
        Tests($"{Sick},2026-09-01,WHT,,1,1");
        Publish(2026, "2026-09-02");
        Work.Import($"herd_id,easting,northing\n{Edge},349000,540000");
        Assert.Empty(Owed("2026-12-01"));
        Assert.Contains("radial lapsed free", Rows("status --year 2026 --herds", "purpose status herd_status"));
    }

    [Fact]
    public void HerdThatOnlyMayBeNear_IsNotToldThatItIs()
    {
        Locate("08/001/0009,,");
        Tests($"{Sick},2026-09-01,WHT,,1,1");
        const string Notice = "plan england --year 2026 --as-of 2026-09-02 --format html --only herd_id=";
        Assert.Contains("within 3 km of yours", Work.Run(Notice + Edge).Output);
        Assert.DoesNotContain("within 3 km of yours", Work.Run(Notice + "08/001/0009").Succeeded().Output);
    }

    [Fact]
    public void HerdsOfOneHolding_AreNeighbours_AndShareThatHoldingsNeighbours()
    {
        Work.Import("herd_id\n52/001/0001/01\n52/001/0001/02\n52/001/0002");
        Work.Import("herd_id,neighbour_id\n52/001/0001,52/001/0002");
        FollowUps(Contiguous);
        Tests("52/001/0001/01,2026-09-01,WHT,,1,0");
        Assert.Equal(["52/001/0001/02", "52/001/0002"], Owed("2026-09-02", "herd_id"));
    }

    [Fact]
    public void OverdueTest_IsNotPutOffToShareAVisit()
    {
        Locate();
        Rules("1 year", $"follow_ups: [{{{Radial}}}]");
        Tests($"{Edge},2026-01-20,WHT,,0", $"{Sick},2026-08-01,WHT,,1,1");
        Assert.Equal(
            [$"{Edge} overdue -"],
            Owed("2026-11-01", "herd_id status visit_start").Where(row => row.Contains(Edge))
        );
    }

    [Fact]
    public void RegisterWithNoLocations_PutsTheCountyInTheReview()
    {
        Work.Import($"herd_id\n{Sick}\n{Edge}\n21/001/0001");
        FollowUps(Radial);
        Tests($"{Sick},2026-09-01,WHT,,1,1");
        Assert.Empty(Owed("2026-09-02"));
        Assert.Equal([Edge], Unlocated("~/r.yaml"));
        Assert.Equal(2, Work.Run("plan ~/r.yaml --year 2026 --as-of 2026-09-02 --publish --strict").Code);
    }

    [Fact]
    public void Neighbours_HoldBothWays_WithinTheirDates_AndALaterRowEndsThemEitherWayRound()
    {
        Work.Import("herd_id\nA\nB\nC\nD\nE\nF");
        Work.Import(
            "herd_id,neighbour_id,from,to\nC,A,,\nb,C,,2026-09-01\nC,D,,2026-08-31\nC,E,2026-09-02,\nA,F,,\nA,C,,"
        );
        FollowUps(Contiguous);
        Tests("C,2026-09-01,WHT,,1,0");
        Assert.Equal(["A", "B"], Owed("2026-09-02", "herd_id"));
        Work.Import("herd_id,neighbour_id,to\nA,C,2026-01-01");
        Assert.Equal(["B"], Owed("2026-09-02", "herd_id"));
    }

    [Fact]
    public void MissingOrMisspeltNeighbours_AreWarnedOf()
    {
        Work.Import("herd_id\nA\nB");
        FollowUps(Contiguous);
        Tests("A,2026-09-01,WHT,,1,0");
        Assert.Contains("open in A, with no neighbour on record", Work.Run("due ~/r.yaml").Error);
        Work.Import("herd_id,neighbour_id\nA,Bee");
        Assert.Contains("the neighbours name Bee", Work.Run("due ~/r.yaml").Error);
    }

    // The source: at once if the last test is four months old, and otherwise within six months of it.
    [Theory]
    [InlineData("2026-05-01", "2026-09-01 2026-11-01")]
    [InlineData("2026-08-01", "2026-12-01 2027-02-01")]
    public void Wales_TimesTheContiguousTestFromTheLastTest(string lastTest, string window)
    {
        Work.Import("herd_id,neighbour_id\n52/001/0001,52/001/0002");
        Tests("52/001/0001,2026-09-01,WHT,,1,1", $"52/001/0002,{lastTest},WHT,,0");
        Assert.Equal([window], Owed("2026-09-02", "window_start due_date", "wales"));
    }

    [Fact]
    public void OverlappingTests_ShareOneVisit_WhichIsCountedOnce_AndMeetsThemAll()
    {
        Locate();
        Work.Import($"herd_id,neighbour_id\n{Sick},{Edge}");
        Rules("1 year", $"follow_ups: [{{{Radial}}}, {{{Contiguous}}}]");
        Tests(
            $"{Edge},2025-11-20,WHT,,0",
            $"{Beyond},2026-06-01,WHT,,0",
            $"{Sick},2026-06-01,WHT,,0",
            $"{Sick},2026-09-01,WHT,,1,1"
        );
        const string List = "plan ~/r.yaml --year 2026 --as-of 2026-09-02";
        string[] visits = Rows($"{List} --only herd_id={Edge}", "visit_start visit_end month");
        Assert.Equal(Enumerable.Repeat("2026-09-21 2026-10-31 2026-10", 3), visits);
        Assert.Equal(2, Work.Json($"{List} --workload").Sum(month => month.GetProperty("tests").GetInt32()));
        Assert.Contains(
            "between 21 September 2026 and 31 October 2026 will meet 3 of these",
            Work.Run($"{List} --format html").Output
        );
        Tests($"{Edge},2026-10-01,WHT,,0");
        Assert.DoesNotContain(Edge, Due("2026-10-02", "herd_id"));
    }

    [Theory]
    [InlineData("html")]
    [InlineData("ics")]
    [InlineData("csv")]
    public void WhatAKeeperOrTheirVetIsSent_NamesNoOtherHerd(string format)
    {
        Locate();
        Work.Import($"herd_id,neighbour_id\n{Sick},{Edge}");
        FollowUps(
            Radial,
            Contiguous,
            "name: tracing, after: traced, from: 0 days, to: 9 days",
            "name: bought, after: arrival, from: 99 days, to: 150 days"
        );
        Moves($"x,2026-08-01,{Sick},{Edge}");
        Tests($"{Sick},2026-09-01,WHT,,1,1");
        Publish(2026, "2026-09-02");
        string sent = Work.Run($"export 1 --only herd_id={Edge} --format {format}")
            .Succeeded()
            .Output.Replace("\r\n ", "");
        Assert.All(["radial", "contiguous", "tracing", "bought"], purpose => Assert.Contains(purpose, sent));
        Assert.DoesNotContain(Sick, System.Net.WebUtility.HtmlDecode(sent));
        Assert.Equal(
            4,
            Work.Csv($"explain {Edge} --edition 1").Count(row => row.Contains(",cause,") && row.Contains(Sick))
        );
    }

    [Theory]
    [InlineData("name: r, after: nearby_incident, from: 0 days, to: 9 days", "within")]
    [InlineData("name: r, after: nearby_incident, within: 3, from: 0 days, to: 9 days", "as in '3 km'")]
    [InlineData("name: r, after: traced, within: 3 km, from: 0 days, to: 9 days", "goes only with")]
    [InlineData("name: r, after: arrival, when: source_confirmed, from: 0 days, to: 9 days", "source_confirmed")]
    public void FaultyFollowUp_SaysWhatToDo(string entry, string remedy)
    {
        FollowUps(entry);
        Work.AssertRefused("rules check ~/r.yaml", "line 5", remedy);
    }

    private void Locate(params string[] more) =>
        Work.Import(
            $"herd_id,easting,northing\n{Sick},340000,540000\n{Edge},343000,540000\n{Beyond},343001,540000\n{string.Join('\n', more)}"
        );

    private string[] Unlocated(string rules) =>
        [
            .. Rows($"review {rules} --year 2026 --as-of 2026-09-02", "finding herd_id")
                .Where(row => row.StartsWith("no_location", StringComparison.Ordinal))
                .Select(row => row.Split(' ')[1]),
        ];
}
