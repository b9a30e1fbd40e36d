using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Tests.Evidence;

/// <summary>
/// What a gap does to facts and lists. Each expected figure is counted by hand from the rows above it.
/// </summary>
public class GapTests : EvidenceWorkspace
{
    private const string Years = "herd_id,year,size,slaughtered,high_risk_consignments\n";

    [Theory]
    [InlineData("herd_size > 1", true)]
    [InlineData("herd_size >= 2 and 1 < herd_size and herd_size != 1", true)]
    [InlineData("herd_size <= 1 or herd_size < 2 or herd_size == 1 or herd_size in [0, 1]", false)]
    [InlineData("herd_size <= 2", null)]
    [InlineData("herd_size == 2", null)]
    [InlineData("herd_size > 2", null)]
    [InlineData("2 * herd_size + 1 >= 5 and 10 - herd_size <= 8 and 10 / herd_size <= 5", true)]
    [InlineData("10 - herd_size > 0", null)]
    [InlineData("herd_size - herd_size == 0", null)]
    public void LowerBound_DecidesOnlyWhatEveryLargerNumberWould(string condition, bool? expected)
    {
        var rules = RuleText.Parse(
            $"name: t\nrules:\n  - name: r\n    when: {condition}\nintervals: [{{every: 1 year}}]"
        );
        Value atLeastTwo = Value.FromExact(Value.Of(2).OrMore().Exact);
        Assert.Equal(expected, rules.Decide(("herd_size", atLeastTwo)).Holds(rules.Rules[0]));
    }

    [Theory]
    [InlineData(2022, "")]
    [InlineData(2021, "animal_id,date,from,to\nstray,2026-03-01,,10/001/0001")]
    [InlineData(2021, "animal_id,date,herd_id\nstray,2026-03-01,10/001/0001")]
    public void YearlyBuyerWhoseFeedStopped_IsNotExempt(int last, string stray)
    {
        ImportAreas();
        Work.Import($"herd_id,start_date\n{Buyer},2010-01-01");
        Work.Import(Moves + Births(Buyer, "2017-03-01", 10) + Each(2018, last, year => Sale(year)));
        if (stray.Length > 0)
        {
            Work.Import(stray);
        }

        Assert.Empty(Exempt());
        Assert.Equal([$"{Buyer} gap"], Review());
    }

    [Fact]
    public void GapInAPublishedList_IsStillExplained()
    {
        ImportAreas();
        Work.Import(Moves + Births(Buyer, "2020-03-01", 10) + Sale(2021) + Sale(2022));
        Work.Run($"plan scotland-2012 {For2027} --publish").Succeeded();
        Assert.Matches(
            "high_risk_consignments +at least 1",
            Work.Run($"explain {Buyer} --edition 1").Succeeded().Output
        );
    }

    [Fact]
    public void LostCalves_DoNotMakeAHerdSmall_OrItsSlaughterLarge()
    {
        ImportAreas();
        Work.Import(
            Moves
                + Births(Buyer, "2021-03-01", 5)
                + Births(Buyer, "2023-03-01", 5)
                + Births(Buyer, "2024-03-01", 5)
                + Each(1, 15, number => $"a{number},2025-12-01,{Buyer},,slaughter\n")
        );
        Assert.Equal(["uncertain", "uncertain"], new[] { Fact("herd_size"), Fact("slaughter_fraction") });
        Assert.Empty(Exempt());
    }

    [Theory]
    [InlineData("2022 2023 2024 2025", "1", true)]
    [InlineData("2022 2023 2025", "at least 1", false)]
    [InlineData("2022 2023 2024", "at least 1", false)]
    [InlineData("2023 2024 2025", "at least 1", false)]
    public void MissingHerdYear_IsAGap(string years, string consignments, bool isExempt)
    {
        Work.Import(
            Years + string.Concat(years.Split(' ').Select(year => $"{Buyer},{year},10,0,{(year == "2023" ? 1 : 0)}\n"))
        );
        Assert.Equal(consignments, Fact("high_risk_consignments"));
        Assert.Equal(isExempt, Exempt().Contains(Buyer));
    }

    [Fact]
    public void YearsBeforeAHerdOpened_AreNoGap()
    {
        Work.Import($"herd_id,start_date\n{Buyer},2024-01-01");
        Work.Import(Years + $"{Buyer},2024,10,0,0\n{Buyer},2025,12,0,1");
        Assert.Equal(["1", "11"], new[] { Fact("high_risk_consignments"), Fact("herd_size") });
    }

    [Fact]
    public void Gap_NeverGivesLongerThanTheFiguresOnRecord()
    {
        Work.Write(
            "r.yaml",
            "name: r\nlook_back: 4 years\nintervals: [{when: slaughter_fraction < 5%, every: 1 year}, {every: 4 years}]"
        );
        Work.Import(Moves + SmallHerd());
        Assert.Equal(["12", "12"], Work.Column("assign ~/r.yaml --years 2022-2025", "interval_months"));
    }

    [Theory]
    [InlineData("2025-05-01", "unknown")]
    [InlineData("2026-05-01", "unknown")]
    [InlineData("2024-05-01", "30")]
    public void NewHerd_IsNotSmallForTheYearsBeforeItHadCattle(string stocked, string size)
    {
        ImportAreas();
        Work.Import(Moves + Each(2020, 2026, year => Births(Devon, $"{year}-12-15", 30)) + Births(Buyer, stocked, 30));
        Assert.Equal(size, Fact("herd_size"));
        Assert.DoesNotContain(Buyer, Exempt());
    }

    // After a shorter pause, its sizes on 1 January are 5, 30 and 30, and the year that it began empty is left out.
    [Theory]
    [InlineData("2023-02-01", "21.7")]
    [InlineData("2024-06-01", "30")]
    [InlineData("2026-03-01", "unknown")]
    public void RestockedHerd_IsNotSmallForItsEmptyYears_OrForTheCattleItHadBefore(string restocked, string size)
    {
        string sold =
            Births(Buyer, "2021-03-01", 5) + Each(1, 5, number => $"a{number},2022-03-01,{Buyer},{Devon},move\n");
        Work.Import(Moves + sold + Births(Buyer, restocked, 30), "--covers", "2021..2026");
        Assert.Equal(size, Fact("herd_size"));
    }

    [Fact]
    public void RestockedHerdInHerdYears_IsNotSmallForTheCattleItHadBefore()
    {
        Work.Import(Years + $"{Buyer},2022,5,0,0\n{Buyer},2023,5,0,0\n{Buyer},2024,0,0,0\n{Buyer},2025,30,0,0");
        Assert.Equal("30", Fact("herd_size"));
    }

    [Fact]
    public void NewHerdInHerdYears_IsNotSmallOrHeavilySlaughteredForItsFirstYear()
    {
        Work.Import(Years + $"{Buyer},2022,0,0,0\n{Buyer},2023,0,0,0\n{Buyer},2024,0,30,0\n{Buyer},2025,60,6,0");
        Assert.Equal(["60", "10%"], new[] { Fact("herd_size"), Fact("slaughter_fraction") });
    }

    [Fact]
    public void FinisherThatEmptiesEveryWinter_StillSlaughtersAll()
    {
        Work.Import(
            Moves
                + Each(2020, 2025, year =>
                    $"f{year},{year}-03-01,,{Buyer},birth\nf{year},{year}-10-01,{Buyer},,slaughter\n"
                )
        );
        Assert.Equal("100%", Fact("slaughter_fraction"));
    }

    [Fact]
    public void RuleSetThatReadsNoCattleRecords_NeedsNone()
    {
        Work.Import("herd_id,date,test_type,animals,reactors\n52/001/0001,2026-03-15,WHT,100,0");
        string[] before = Work.Csv($"plan wales {For2027}");
        Work.Import("animal_id,date,herd_id,lesion\n1,2015-12-01,52/001/0001,no");

        Assert.Equal(before, Work.Csv($"plan wales {For2027}"));
        Assert.DoesNotContain("sizes", Warnings("wales"));
        Work.AssertRefused($"plan scotland-2012 {For2027}", "--year 2016 --as-of 2015-12-31");
    }

    [Fact]
    public void YearWithoutTests_LeavesBreakdownsALowerBound()
    {
        Work.Import(
            "herd_id,date,reactors\n" + Each(2021, 2025, year => year == 2024 ? "" : $"{Buyer},{year}-05-01,0\n")
        );
        Assert.Equal(
            ["at least 0", "at least 0", "at least 23"],
            new[] { Fact("breakdowns"), Fact("incidents"), Fact("months_since_incident") }
        );
    }

    [Fact]
    public void TestsWithNoResult_LeaveIncidentsUnknown_UntilTheyComeAgainWithOne()
    {
        string dates = Each(2022, 2025, year => $"{Buyer},{year}-05-01,0\n");
        Assert.Contains("no column of results", Work.Import("herd_id,date,xyz\n" + dates).Error);
        Assert.Equal(["unknown", "unknown"], new[] { Fact("breakdowns"), Fact("herd_status") });
        Assert.Contains($"{Buyer} test_without_result", Review("annual"));

        Work.Import("herd_id,date,reactors\n" + dates);
        Assert.Equal(["0", "\"free\""], new[] { Fact("breakdowns"), Fact("herd_status") });
        Assert.Empty(Review("annual"));
    }
}
