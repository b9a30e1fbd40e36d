using System.IO.Compression;

namespace BtbScheduler.Tests.Evidence;

public class ReviewTests : EvidenceWorkspace
{
    private const string Register = $"herd_id,area\n{Buyer},Fife\n";

    [Fact]
    public void CompleteRecords_HaveNoFinding_AndArePublishedUnderStrict()
    {
        ImportExemptHerd();
        Assert.Equal([Buyer], Exempt());
        Assert.Empty(Review());
        Assert.Contains("The review has 0 findings.", Work.Run($"plan scotland-2012 {For2027} --publish --strict").Succeeded().Error);
    }

    [Fact]
    public void Findings_RefuseAStrictList_AndAreKeptWithAnEdition()
    {
        ImportExemptHerd();
        Work.Import(Moves + Sale(2024, from: "abroad"));
        Work.AssertRefused($"plan scotland-2012 {For2027} --publish --strict", "1 finding", "btb review scotland-2012");
        Assert.Contains("1 finding, of 1 herd", Work.Run($"plan scotland-2012 {For2027} --publish").Succeeded().Error);

        Work.Import("area,risk\n*,low");
        Assert.Empty(Review());
        Work.Run("export 1 --out ~/list.xlsx").Succeeded();
        using ZipArchive book = ZipFile.OpenRead(Work.PathOf("list.xlsx"));
        using var sheet = new StreamReader(book.GetEntry("xl/worksheets/sheet7.xml").Open());
        Assert.Contains("1 animal from abroad", sheet.ReadToEnd());
    }

    [Theory]
    [InlineData("Mid Devon,high\nFife,low", "Mid Devn")]
    [InlineData("Mid Devon,high\n*,low", "Torridge")]
    [InlineData("Mid Devon,high\n10,low\n66,low", "Mid-Devon")]
    [InlineData("1O,high\n*,low", "")]
    public void SenderWhoseAreaIsMisspelt_IsNamed(string areas, string area)
    {
        Work.Import($"area,risk\n{areas}");
        Work.Import($"{Register}{Devon},{area}");
        Work.Import(Moves + SmallHerd() + Sale(2023) + Sale(2024));
        Assert.Contains($"{Buyer} sender_without_risk", Review());
        Assert.Contains($"no sure risk to {Devon}", Warnings());
        Assert.Contains($"no holding lies in the high-risk area '{areas.Split(',')[0]}'", Warnings());
    }

    [Fact]
    public void HerdWhoseOwnAreaIsMisspelt_IsNamed()
    {
        Work.Import("area,risk\nMid Devon,high\n08,low");
        Work.Import("herd_id,area\n08/001/0001,Mid Devon\n08/001/0002,Mid Devn\n08/001/0003,Eden");
        Assert.Equal(["08/001/0002 area_in_doubt"], Review("england"));
    }

    [Fact]
    public void CattleOfUnknownOrigin_AreNamed_UnlessTheExemptionStandsWithoutThem()
    {
        ImportExemptHerd();
        Work.Import(Moves + $"stranger,2024-05-01,,{Buyer},move");
        Assert.Equal([$"{Buyer} sender_without_risk"], Review());

        // 20 slaughtered over sizes of 10, 10, 10 and 11 is 49%, which exempts whatever is bought.
        Work.Import(
            Moves + Each(1, 20, number => $"s{number},2023-02-01,,{Buyer},birth\ns{number},2023-12-01,{Buyer},,slaughter\n"),
            "--covers", "2023..2023");
        Assert.Equal([Buyer], Exempt());
        Assert.Empty(Review());
    }

    [Fact]
    public void HerdsThatStillCalve_ButAreClosedOrUnregistered_AreNamed()
    {
        Work.Import("herd_id,end_date\n52/001/0001,\n52/002/0001,2022-06-01\n52/004/0001,2022-06-01");
        Work.Import(Moves + Births("52/004/0001", "2022-05-01")
            + Each(2021, 2026, year => Each(1, 3, parish => Births($"52/00{parish}/0001", $"{year}-12-01"))
                + Births(Devon, $"{year}-12-01")));
        Assert.Equal(["52/002/0001 closed_but_active", "52/003/0001 unregistered"], Review("wales"));
        Assert.All(["52/002/0001", "52/003/0001"], herd => Assert.Contains(herd, Warnings("wales")));
    }

    [Fact]
    public void WarningThatShortensItsList_NamesTheCommandThatGivesIt()
    {
        Work.Import("herd_id\nA");
        Work.Import("herd_id,date,reactors\n" + Each(1, 30, herd => $"H{herd},2026-01-05,0\n"));
        Assert.Matches("and 27 more.*'btb review' lists them all", Warnings("annual"));
        Assert.Equal(30, Review("annual").Length);
    }

    [Theory]
    [InlineData($"herd_id,date,test_type,reactors\n{Buyer},2026-01-05,ZZZ,0", "unknown_test_type")]
    [InlineData($"animal_id,date,herd_id,pm_finding\na1,2026-01-05,{Buyer},yes", "unread_column")]
    [InlineData($"herd_id,date,reactors,retest\n{Buyer},2026-01-05,0,2", "unread_column")]
    [InlineData($"{Moves}x,2024-13-01,{Devon},{Buyer},move\ny,2024-01-01,,{Devon},birth\nz,2024-01-01,,{Devon},birth", "rejected_row")]
    public void ExemptHerd_IsNamedForWhatWasNotUnderstood(string text, string finding)
    {
        ImportExemptHerd();
        Work.Import(text);
        Assert.Equal([$"{Buyer} {finding}"], Review());
    }

    [Fact]
    public void UnreadColumn_IsSettledByAMapThatIgnoresIt()
    {
        ImportExemptHerd();
        Work.Write("tests.csv", $"herd_id,date,reactors,visits\n{Buyer},2026-01-05,0,2");
        Work.Write("map.yaml", "ignore: [visits]");
        Work.Run("import ~/tests.csv").Succeeded();
        Assert.Single(Review());

        Assert.Empty(Work.Run("import ~/tests.csv --map ~/map.yaml").Succeeded().Error);
        Assert.Empty(Review());
    }

    [Fact]
    public void FeedThatHasGoneSilentThisYear_NamesTheExempt()
    {
        ImportAreas();
        Work.Import(Register);
        Work.Import(Moves + SmallHerd(last: 2025));
        Assert.Equal([Buyer], Exempt());
        Assert.Equal([$"{Buyer} gap"], Review());
    }

    [Theory]
    [InlineData("no", 2023, true)]
    [InlineData("no", 2026, false)]
    [InlineData("yes", 2023, false)]
    public void AbattoirsThatFallSilent_NameTheExempt_ThoughMovementsShowEverySlaughter(string lesion, int lastYear, bool isNamed)
    {
        ImportExemptHerd();
        Work.Import(Moves + Each(2020, 2026, year => $"s{year},{year}-01-05,,{Devon},birth\ns{year},{year}-12-10,{Devon},,slaughter\n"));
        Work.Import("animal_id,date,herd_id,lesion\n" + Each(2020, lastYear, year => $"s{year},{year}-12-10,{Devon},{lesion}\n"));
        Assert.Equal(isNamed, Review().Contains($"{Buyer} gap"));
    }

    [Fact]
    public void OneQuietDayAtTheEndOfAYear_IsNoFinding()
    {
        ImportExemptHerd();
        Work.Import("herd_id,date,reactors\n" + Each(2021, 2025, year => $"{Buyer},{year}-12-{(year < 2025 ? 31 : 30)},0\n"));
        Assert.Empty(Work.Csv("review scotland-2012 --year 2026 --as-of 2025-12-31"));
    }

    [Theory]
    [InlineData("slaughter_fraction > 2", "2 means 200%")]
    [InlineData("25 <= slaughter_fraction", "25 means 2500%")]
    [InlineData("herd_type == \"diary\"", "no herd has the herd_type 'diary'. Did you mean 'dairy'?")]
    [InlineData("herd_type in [\"beef\", \"pig\"]", "no herd has the herd_type 'beef'")]
    [InlineData("herd_status == \"withdrawm\"", "Did you mean 'withdrawn'?")]
    [InlineData("high_risk_import_years > 4", "cannot pass 4 in a look-back of 4 years")]
    [InlineData("years_of_history >= 6", "cannot pass 4")]
    public void SlipThatExemptsEveryHerd_IsWarnedOf(string condition, string expected)
    {
        WriteRuleOn(condition);
        Assert.Contains(expected, Work.Run("rules check ~/r.yaml").Succeeded().Error);
        Work.AssertRefused("rules check ~/r.yaml --strict", "r.yaml, line 4", expected);
        Assert.Contains("r exempts every herd", Warnings("~/r.yaml"));
    }

    [Theory]
    [InlineData("slaughter_fraction > 0.02 and slaughter_fraction < 200%")]
    [InlineData("herd_type in [\"beef\", \"DAIRY\"]")]
    [InlineData("high_risk_import_years >= 4")]
    public void SoundCondition_IsNotWarnedOf(string condition)
    {
        WriteRuleOn(condition);
        Assert.Equal(["0"], Work.Column("rules check ~/r.yaml --strict", "warnings"));
        Assert.DoesNotContain("exempts", Warnings("~/r.yaml"));
    }

    private void WriteRuleOn(string condition)
    {
        Work.Import($"herd_id,herd_type\n{Buyer},dairy");
        Work.Import("herd_id,year,size,slaughtered,high_risk_animals,breakdowns\n"
            + Each(2022, 2025, year => $"{Buyer},{year},100,5,9,0\n"));
        Work.Write("r.yaml", $"name: r\nlook_back: 4 years\nintervals:\n  - when: {condition}\n    every: 1 year\n  - every: never");
    }

    private void ImportExemptHerd()
    {
        ImportAreas();
        Work.Import(Register);
        Work.Import(Moves + SmallHerd());
    }
}
