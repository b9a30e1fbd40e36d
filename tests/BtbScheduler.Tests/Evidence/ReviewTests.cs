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
        Assert.Contains(
            "The review has 0 findings.",
            Work.Run($"plan scotland-2012 {For2027} --publish --strict").Succeeded().Error
        );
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
    [InlineData("Devon,high\n*,low", "Devonshire")]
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
            Moves
                + Each(1, 20, number =>
                    $"s{number},2023-02-01,,{Buyer},birth\ns{number},2023-12-01,{Buyer},,slaughter\n"
                ),
            "--covers",
            "2023..2023"
        );
        Assert.Empty(Exempt());

        // The stranger owed a post-movement test until it died.
        Work.Import(Moves + $"stranger,2024-06-01,{Buyer},,death");
        Assert.Equal([Buyer], Exempt());
        Assert.Empty(Review());
    }

    [Theory]
    [InlineData("IE151234560123", true)]
    [InlineData("372151234560123", true)]
    [InlineData("FR 12 3456 7890", true)]
    [InlineData("UK123456700001", false)]
    [InlineData("DE7", false)]
    public void ForeignTagWithNoSenderAndNoType_IsAnArrival_AndNoBirth(string tag, bool isNamed)
    {
        ImportExemptHerd();
        Work.Import($"animal_id,date,from,to\n{tag},2024-05-01,,{Buyer}");
        Assert.Equal(isNamed ? [$"{Buyer} sender_without_risk"] : [], Review());
    }

    [Theory]
    [InlineData("31-DEC-99")]
    [InlineData("31/12/99 00:00")]
    [InlineData("31DEC99")]
    public void EndDateThatMayBeOpen_ClosesNoHerd_UntilAMapSaysWhatItIs(string end)
    {
        ImportAreas();
        Work.Write("herds.csv", $"herd_id,end_date\n{Buyer},{end}\n{Devon},31-DEC-98\n");
        Work.AssertRefused("import ~/herds.csv", "line 2", "may be 1999 or no end");

        Work.Write("map.yaml", $"values: {{end_date: {{'{end}': NA}}}}");
        Work.Run("import ~/herds.csv --map ~/map.yaml").Succeeded();
        Work.Write("yearly.yaml", "name: yearly\nintervals: [{every: 1 year}]");
        Assert.Equal([Buyer], Work.Column($"plan ~/yearly.yaml {For2027}", "herd_id"));
    }

    [Theory]
    [InlineData('\t', "2.000")]
    [InlineData(',', "2.000")]
    [InlineData(';', "2,000")]
    public void CountThatMayBeThousands_IsRefused_UnlessEveryCountHasThoseDecimals(char separator, string size)
    {
        string Sizes(string second) =>
            $"herd_id|year|slaughtered|size\nA|2024||{size}\nB|2024||{second}".Replace('|', separator);
        ImportAreas();
        Work.Write("sizes.csv", Sizes("350"));
        Work.AssertRefused("import ~/sizes.csv", "may be 2 or 2000");

        Work.Import(Sizes("35" + size[1..]));
        Assert.Equal(["2", "35"], Work.Column("history --years 2024-2024", "size"));
    }

    [Fact]
    public void HerdsThatStillCalve_ButAreClosedOrUnregistered_AreNamed()
    {
        Work.Import("herd_id,end_date\n52/001/0001,\n52/002/0001,2022-06-01\n52/004/0001,2022-06-01");
        Work.Import(
            Moves
                + Births("52/004/0001", "2022-05-01")
                + Each(2021, 2026, year =>
                    Each(1, 3, parish => Births($"52/00{parish}/0001", $"{year}-12-01"))
                    + Births(Devon, $"{year}-12-01")
                )
        );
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
    [InlineData($"animal_id,date,herd_id,PM finding\na1,2026-01-05,{Buyer},TB lesion", "unread_column")]
    [InlineData($"animal_id,date,herd_id,remarks\na1,2026-01-05,{Buyer},VL", "unread_column")]
    [InlineData($"animal_id,date,herd_id,flag\na1,2026-01-05,{Buyer},X", "unread_column")]
    [InlineData($"herd_id,date,reactors,Culture\n{Buyer},2026-01-05,0,M. bovis", "unread_column")]
    [InlineData(
        $"herd_id,date,animals,reactors,confirmed,inconclusive,Reactors (severe)\n{Buyer},2026-01-05,10,0,0,0,2",
        "unread_column"
    )]
    [InlineData($"herd_id,date,reactors\n{Buyer},2029-11-20,1", "future_date")]
    [InlineData($"animal_id,date,herd_id,lesion\na1,2027-11-20,{Buyer},yes", "future_date")]
    [InlineData($"{Moves}x,2024-01-01,,{Devon},birth\nx,2034-06-01,{Devon},{Buyer},move", "future_date")]
    [InlineData($"herd_id,date,animals,reactors\n{Buyer},2026-01-05,150,0", "size_in_doubt")]
    [InlineData(
        $"date,from,to,count\n2020-05-01,,{Buyer},lots\n2024-01-01,,{Devon},1\n2024-01-02,,{Devon},1",
        "rejected_row"
    )]
    [InlineData(
        $"{Moves}x,2024-13-01,{Devon},{Buyer},move\ny,2024-01-01,,{Devon},birth\nz,2024-01-01,,{Devon},birth",
        "rejected_row"
    )]
    public void ExemptHerd_IsNamedForWhatWasNotUnderstood(string text, string finding)
    {
        ImportExemptHerd();
        Work.Import(text);
        Assert.Equal([$"{Buyer} {finding}"], Review());
    }

    [Theory]
    [InlineData($"herd_id,date,animals,reactors,note\n{Buyer},2026-01-05,10,0,no reactors; tuberculin batch 7")]
    [InlineData($"animal_id,date,herd_id,lesion,PM finding\na1,2026-01-05,{Buyer},no,NVL")]
    [InlineData($"herd_id,date,animals,reactors\n{Buyer},2026-01-05,30,0")]
    public void OrdinaryRecords_AreNoFinding(string text)
    {
        ImportExemptHerd();
        Work.Import(text);
        Assert.Empty(Review());
    }

    [Theory]
    [InlineData("why", "VE-PRMT")]
    [InlineData("Number", "2")]
    [InlineData("Tier", "UK123456700001")]
    public void HerdWhoseLastTestMayBeOfAFewAnimals_IsNamed(string heading, string cell)
    {
        Work.Import($"herd_id\n{Buyer}\n66/001/0002");
        Work.Import($"herd_id,date,reactors,{heading}\n{Buyer},2026-06-05,0,{cell}");
        Assert.Equal([$"{Buyer} unread_column"], Review("four-yearly"));
    }

    [Theory]
    [InlineData("Rawmilk")]
    [InlineData("Raw milk seller")]
    public void RegisterColumnThatIsNearlyOneThatTheRulesRead_NamesTheHerdsItWouldCatch(string heading)
    {
        ImportAreas();
        Work.Import($"herd_id,{heading}\n08/001/0001,yes\n08/001/0002,no");
        Assert.Equal(["08/001/0001 unread_column"], Review("england"));
    }

    [Theory]
    [InlineData("herd_id,end_date\n66/001/0002,soon\n66/001/0003,\n66/001/0004,", "66/001/0002")]
    [InlineData("herd_id,date,reactors\n,2026-01-05,2\n66/001/0001,2026-01-06,0", "(unknown)")]
    public void RejectedRowOfNoListedHerd_IsAFinding(string text, string herd)
    {
        Work.Import(Register);
        Work.Import(text, "--lenient");
        Assert.Equal([$"{herd} rejected_row"], Review("annual"));
    }

    [Theory]
    [InlineData("10,HRA\n66,LRA")]
    [InlineData("10,High Risk Area\n11,high\n*,low")]
    [InlineData("10,hihg\n11,high\n66,low")]
    [InlineData("10,red\n66,green")]
    public void SenderWhoseRiskIsNotUnderstood_IsNamed(string areas)
    {
        Work.Import($"area,risk\n{areas}");
        Work.Import(Register);
        Work.Import(Moves + SmallHerd() + Sale(2023) + Sale(2024));
        Assert.Equal([$"{Buyer} sender_without_risk"], Review());
    }

    [Theory]
    [InlineData("Devonshire", true)]
    [InlineData("", true)]
    [InlineData("Cumbria", false)]
    public void SenderThatOnlyTheStarRates_IsNamedIfItsAreaMayBeAHighOne(string area, bool isNamed)
    {
        Work.Import("area,risk\nDevon,high\n*,low");
        Work.Import($"herd_id,area,kind\n{Buyer},Fife,herd\n{Devon},{area},external\n10/001/0002,Devon,external");
        Work.Import(Moves + SmallHerd() + Sale(2023) + Sale(2024));
        Assert.Equal(isNamed, Review().Contains($"{Buyer} sender_without_risk"));
    }

    [Theory]
    [InlineData($"{Buyer}/02")]
    [InlineData($"{Buyer} Mains Farm")]
    public void HighRiskCattleThatGoToAnIdThatTheRegisterLacks_NameItAndTheHerdItMayBe(string id)
    {
        ImportExemptHerd();
        Work.Import(Moves + Sale(2023, to: id) + Sale(2024, to: id));
        Assert.Equal([$"{Buyer} similar_id", $"{id} unregistered"], Review());
        Assert.Contains($"lacks {id}, where high-risk cattle arrived", Warnings());
    }

    [Theory]
    [InlineData(19, false)]
    [InlineData(20, true)]
    public void ClosedHerdWhoseCattleNeverLeft_IsNamed(int cattle, bool isNamed)
    {
        ImportExemptHerd();
        Work.Import("herd_id,end_date\n66/001/0002,2023-01-01");
        Work.Import(Moves + Births("66/001/0002", "2020-03-01", cattle), "--covers", "2020..2025");
        Assert.Equal(isNamed, Review().Contains("66/001/0002 closed_but_active"));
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
    public void AbattoirsThatFallSilent_NameTheExempt_ThoughMovementsShowEverySlaughter(
        string lesion,
        int lastYear,
        bool isNamed
    )
    {
        ImportExemptHerd();
        Work.Import(
            Moves
                + Each(2020, 2026, year =>
                    $"s{year},{year}-01-05,,{Devon},birth\ns{year},{year}-12-10,{Devon},,slaughter\n"
                )
        );
        Work.Import(
            "animal_id,date,herd_id,lesion\n" + Each(2020, lastYear, year => $"s{year},{year}-12-10,{Devon},{lesion}\n")
        );
        Assert.Equal(isNamed, Review().Contains($"{Buyer} gap"));
    }

    [Fact]
    public void OneQuietDayAtTheEndOfAYear_IsNoFinding()
    {
        ImportExemptHerd();
        Work.Import(
            "herd_id,date,reactors\n" + Each(2021, 2025, year => $"{Buyer},{year}-12-{(year < 2025 ? 31 : 30)},0\n")
        );
        Assert.Empty(Work.Csv("review scotland-2012 --year 2026 --as-of 2025-12-31"));
    }

    [Theory]
    [InlineData("slaughter_fraction > 2", "2 means 200%")]
    [InlineData("25 <= slaughter_fraction", "25 means 2500%")]
    [InlineData("herd_type == \"diary\"", "no herd has the herd_type 'diary'. Did you mean 'dairy'?")]
    [InlineData("herd_type in [\"beef\", \"pig\"]", "no herd has the herd_type 'beef'")]
    [InlineData("herd_status == \"withdrawm\"", "Did you mean 'withdrawn'?")]
    [InlineData("high_risk_import_years > 4", "cannot pass 4 in a look-back of 4 years")]
    [InlineData("months_without_cattle > 60 and herd_size > 100", "cannot pass 60")]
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
        Work.Import(
            "herd_id,year,size,slaughtered,high_risk_animals,breakdowns\n"
                + Each(2022, 2025, year => $"{Buyer},{year},100,5,9,0\n")
        );
        Work.Write(
            "r.yaml",
            $"name: r\nlook_back: 4 years\nintervals:\n  - when: {condition}\n    every: 1 year\n  - every: never"
        );
    }

    private void ImportExemptHerd()
    {
        ImportAreas();
        Work.Import(Register);
        Work.Import(Moves + SmallHerd());
    }
}
