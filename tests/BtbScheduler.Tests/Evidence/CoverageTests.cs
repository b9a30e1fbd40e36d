namespace BtbScheduler.Tests.Evidence;

/// <summary>The expected periods follow from the rules in docs/evidence.md.</summary>
public class CoverageTests : EvidenceWorkspace
{
    [Fact]
    public void YearWithNoRecord_IsAGap()
    {
        Work.Import(Moves + Sale(2021) + Sale(2022) + Sale(2024) + Sale(2025));
        Assert.Equal(
            [
                "movements,2021-01-01,2022-12-31,4,true,inferred",
                "movements,2023-01-01,2023-12-31,0,false,inferred",
                "movements,2024-01-01,2025-12-31,4,true,inferred",
            ],
            Work.Csv("coverage")
        );
    }

    [Theory]
    [InlineData(19, "2023-01-01,2023-12-31")]
    [InlineData(20, "")]
    public void YearWithUnderAFifth_IsAGap(int rows, string gap)
    {
        Work.Import(Moves + Each(2020, 2025, year => Births(Devon, $"{year}-06-01", year == 2023 ? rows : 100)));
        Assert.Equal(gap, string.Concat(Gaps()));
    }

    [Fact]
    public void StraysAfterAFeedHasStopped_CoverNothing()
    {
        Work.Import(Moves + Each(2018, 2025, year => Births(Devon, $"{year}-06-01", year > 2021 ? 2 : 100)));
        Assert.Equal(["2022-01-01,2025-12-31"], Gaps());
    }

    [Fact]
    public void LostMonth_IsAGap_AndAQuietSeasonIsNot()
    {
        Work.Import(Moves + Daily(day => day.Month is not (7 or 8) && (day.Year, day.Month) != (2024, 3)));
        Assert.Equal(["2024-03-01,2024-03-31"], Gaps());
    }

    // In 2025 every month has 2 calves, which is under a tenth of September's usual 30, and no fewer than any other
    // month has.
    [Fact]
    public void QuietMonthOfAFeedThatDwindles_IsNoGap()
    {
        Work.Import(Moves + Daily(day => day.Day is 1 or 28 || (day.Month == 9 && day.Year < 2025)));
        Assert.Empty(Gaps());
    }

    [Theory]
    [InlineData("2025-02-10", "2025-02-11,2025-12-31")]
    [InlineData("2025-11-20", "2025-11-21,2025-12-31")]
    [InlineData("2025-12-24", "")]
    public void FeedThatStopsInAYear_LeavesTheRestOfItAGap(string last, string gap)
    {
        Work.Import(Moves + Daily(day => day <= DateOnly.ParseExact(last, "O")));
        Assert.Equal(gap, string.Concat(Gaps()));
    }

    [Fact]
    public void SlaughtersThatGoOn_DoNotCoverLivingCattle()
    {
        Work.Import(
            Moves
                + Each(2020, 2023, year => Births(Devon, $"{year}-06-01", 30))
                + Each(2020, 2025, year => Each(1, 30, number => $"s{year}-{number},{year}-06-01,{Devon},,slaughter\n"))
        );
        Assert.Contains("movements,2024-01-01,2025-12-31,60,false,inferred", Work.Csv("coverage"));
    }

    [Fact]
    public void BirthsThatGoOn_DoNotCoverAYearWithoutMoves()
    {
        Work.Import(
            Moves
                + Each(2020, 2025, year =>
                    Births(Devon, $"{year}-02-01", 60) + Each(1, year == 2024 ? 0 : 20, _ => Sale(year))
                )
        );
        Assert.Equal(["2024-01-01,2024-12-31"], Gaps());
    }

    [Fact]
    public void MovesThatGoOn_DoNotHideAYearWithoutBirths()
    {
        ImportAreas();
        Work.Import(
            Moves
                + Births(Buyer, "2020-03-01", 10)
                + Each(2020, 2026, year =>
                    Births(Devon, $"{year}-02-01", year == 2023 ? 0 : 20)
                    + Each(1, 20, number => $"m{year}-{number},{year}-12-15,{Devon},10/001/0002,move\n")
                )
        );
        Assert.Contains(Buyer, Exempt());
        Assert.Contains($"{Buyer} gap", Review());
    }

    [Fact]
    public void Statement_CoversQuietYears_CanBeAddedLater_AndGoesWithItsImport()
    {
        Work.Write("moves.csv", Moves + Births(Buyer, "2020-03-01", 10));
        Work.Run("import british-areas ~/moves.csv").Succeeded();
        Work.AssertRefused($"plan scotland-2012 {For2027}", "outside the records");

        Assert.Equal(["0"], Work.Column("import ~/moves.csv --covers 2020..2026-12-20", "added"));
        Assert.Equal(["movements,2020-01-01,2026-12-20,10,true,stated"], Work.Csv("coverage"));
        Assert.Equal([Buyer], Exempt());
        Assert.Empty(Review());

        Work.Run("imports undo 2").Succeeded();
        Assert.Empty(Work.Csv("coverage"));
    }

    [Fact]
    public void StatementThatEndsInMidYear_LeavesTheRestAGap_UntilAnEmptyFileCoversIt()
    {
        ImportAreas();
        Work.Import(Moves + SmallHerd(last: 2024) + Births(Devon, "2025-03-01"), "--covers", "2020-01-01..2025-06-30");
        Assert.Equal("at least 0", Fact("high_risk_consignments"));

        Work.Import(Moves, "--covers", "2025-07..2025-12");
        Assert.Equal("0", Fact("high_risk_consignments"));
    }

    [Theory]
    [InlineData("herd_id\nA", "2020..2025", "--covers is for")]
    [InlineData(Moves, "2025..2020", "not a period")]
    [InlineData(Moves, "2020..2027", "no records yet")]
    public void StatementThatCannotBeTrue_IsRefused(string text, string covers, string expected)
    {
        Work.Import("area,risk\n10,high");
        Work.Write("a.csv", text);
        Work.AssertRefused($"import ~/a.csv --covers {covers}", expected);
    }

    [Theory]
    [InlineData("animal_id,date,from,to\n1,2025-01-01,,A\n2,2025-01-01,,A\n3,2062-03-01,,A")]
    [InlineData("herd_id,date,reactors\nA,2025-01-01,0\nB,2025-01-01,0\nA,2062-03-01,0")]
    [InlineData("animal_id,herd_id,date_in,date_out\n1,A,2025-01-01,\n2,A,2025-01-01,\n3,A,2025-01-01,2062-03-01")]
    [InlineData("herd_id,year,size,slaughtered\nA,2024,1,0\nA,2025,1,0\nA,2062,1,0")]
    public void DateFarInTheFuture_IsRejected(string text) => Assert.Equal("3,2,0,1", Work.Counts(text));

    private string[] Gaps() =>
        [
            .. Work.Csv("coverage")
                .Where(row => row.Contains(",false,"))
                .Select(row => string.Join(',', row.Split(',')[1..3])),
        ];

    /// <summary>A calf on each of some days from 2021 to 2025.</summary>
    private string Daily(Func<DateOnly, bool> isKept) =>
        string.Concat(
            Enumerable
                .Range(0, 1826)
                .Select(new DateOnly(2021, 1, 1).AddDays)
                .Where(isKept)
                .Select(day => Births(Devon, $"{day:O}"))
        );
}
