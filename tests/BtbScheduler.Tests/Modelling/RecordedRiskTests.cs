using System.Text.Json;

namespace BtbScheduler.Tests.Modelling;

/// <summary>What the store's own incidents say of the model's assumptions. Each of 100 herds has 10 cattle.</summary>
public class RecordedRiskTests : CoinTossCase
{
    private const string Evaluate = "evaluate annual --year 2027 --as-of 2026-12-31 --iterations 12 --model ~/m.yaml";

    public RecordedRiskTests() =>
        Work.Import(
            "herd_id,year,size,slaughtered\n"
                + Rows(0, 100, herd =>
                    string.Concat(Enumerable.Range(2020, 7).Select(year => $"{herd},{year},10,0\n")).TrimEnd()
                )
        );

    [Fact]
    public void AfterBreakdown_IsTheShareThatRecurWithinTwoYears()
    {
        ImportIncidents(cleared: 40);

        JsonElement row = Work.Json(Evaluate)[0];

        // The limits are R's prop.test(10, 40, correct = FALSE).
        Assert.Equal("estimated", $"{row.GetProperty("after_breakdown_source")}");
        Assert.Equal(0.25, row.GetProperty("after_breakdown").GetDouble());
        Assert.Equal(0.141871186391, row.GetProperty("after_breakdown_low").GetDouble(), 1e-7);
        Assert.Equal(0.401939614208, row.GetProperty("after_breakdown_high").GetDouble(), 1e-7);
        Assert.Contains("10 of 40 cleared herds broke down again within 24 months", Work.Run(Evaluate).Output);
    }

    [Fact]
    public void Estimate_IsNotLoweredByTheTestsThatClearedTheHerd()
    {
        ImportIncidents(cleared: 40);
        Work.Import("herd_id,date,reactors\nH90,2026-01-10,1\nH90,2026-04-01,0\nH90,2026-06-15,0\nH90,2026-12-20,0");

        Assert.Equal(1 - Year(0.25, miss: 0.5, entry: 0), FreedomOf("H90"), 1e-7);
        Model("after_breakdown: 50%");
        Assert.Equal(1 - Year(0.5, miss: 0.125, entry: 0), FreedomOf("H90"), 1e-7);
        Assert.Equal("model", Work.Column(Evaluate, "after_breakdown_source")[0]);
    }

    [Fact]
    public void TooFewClearedHerds_LeaveTheDefault_WhichARecordedIncidentAlsoGets()
    {
        ImportIncidents(cleared: 29);

        Assert.Equal(
            ("default", "0.5", ""),
            (Cell("after_breakdown_source"), Cell("after_breakdown"), Cell("after_breakdown_low"))
        );
        Assert.Equal(0.5, FreedomOf("H70"), 1e-7);
    }

    // The list covers 2021 to 2026. In 2021 it has 41 confirmed incidents, and in 2023 it has 15.
    [Fact]
    public void Fit_CountsTheConfirmedIncidentsOfAList()
    {
        ImportIncidents(cleared: 40);

        JsonElement intercept = Work.Json("fit --years 2020-2023 --terms intercept")[0];

        Assert.Equal(Math.Log(56.0 / (300 - 56)), intercept.GetProperty("estimate").GetDouble(), 1e-7);
    }

    [Fact]
    public void Calculators_DoNotMistakeABloodTest_OrDropAnimalsInSilence()
    {
        Work.Import("herd_id,date,test_type,animals,reactors,confirmed\nH1,2024-03-01,VE-IFN,10,1,0");
        Work.Import("animal_id,date,herd_id,abattoir,lesion\nX1,2024-05-01,H1,P,no\nX2,2024-05-01,,P,yes");

        Work.AssertRefused("calc reactors --herd H1", "no skin test", "--test gamma-defra");
        Work.Run("calc reactors --herd H1 --test gamma-defra").Succeeded();
        Assert.Contains(
            "leave out 1 animal with a result",
            Work.Run("calc prevalence --years 2024 --by abattoir").Error
        );
    }

    [Fact]
    public void NoRecurrence_IsNoProofOfFreedom()
    {
        Work.Import(
            "herd_id,year,size,slaughtered,breakdowns\n"
                + Rows(100, 50, herd => $"{herd},2021,10,0,1\n{herd},2022,10,0,0\n{herd},2023,10,0,0")
        );

        Assert.Equal(("estimated", "0.01"), (Cell("after_breakdown_source"), Cell("after_breakdown")));
    }

    // 100 tests of 10 cattle at 99% should give 9.56 false alarms. R's ppois is 1.4% for up to 3, and 3.9% for up to 4.
    [Theory]
    [InlineData(3, "0", true)]
    [InlineData(4, "0", false)]
    [InlineData(4, "", false)]
    [InlineData(9, "1", true)]
    public void MoreFalseAlarmsThanTheStoreCanHaveHad_GetAWarning(int positive, string confirmed, bool warns)
    {
        Work.Write("sp.yaml", "herd_test: {specificity: 99%}\nintroduction: 0.001");
        Work.Import(
            "herd_id,date,animals,reactors,confirmed\n"
                + Rows(0, positive, herd => $"{herd},2024-05-01,10,1,{confirmed}")
                + Rows(positive, 100 - positive, herd => $"{herd},2024-05-01,10,0,0")
        );

        Assert.All(["compare annual --years 2023-2025", "evaluate annual --year 2027 --as-of 2026-12-31"], line =>
            Assert.Equal(
                warns,
                Work.Run($"{line} --iterations 12 --model ~/sp.yaml")
                    .Succeeded()
                    .Error.Contains("expects 10 false alarms from the 100 herd tests")
            )
        );
    }

    [Theory]
    [InlineData("sicct-standard", 0.9998)]
    [InlineData("sicct-severe", 0.9991)]
    public void Presets_HaveTheMeasuredSpecificities(string preset, double specificity)
    {
        JsonElement row = Work.Json($"compare annual@{preset} --years 2023-2025 --iterations 12")[0];

        Assert.Equal(100 * (1 - Math.Pow(specificity, 10)), row.GetProperty("false_positives").GetDouble(), 1e-9);
    }

    [Fact]
    public void ModelThatInitWrites_HasTheStandardOne()
    {
        Work.RunBare("init", "~/work").Succeeded();

        JsonElement row = Work.Json("compare annual --years 2023-2025 --iterations 12 --model ~/work/model.yaml")[0];

        Assert.Equal(100 * (1 - Math.Pow(0.9998, 10)), row.GetProperty("false_positives").GetDouble(), 1e-9);
    }

    private static string Rows(int first, int count, Func<string, string> row) =>
        string.Concat(Enumerable.Range(first, count).Select(herd => $"{row($"H{herd}")}\n"));

    /// <summary>
    /// Ten of the cleared herds break down again on the last day that counts, and five a day too late. Those second
    /// incidents stay open. The rest are unconfirmed, too recent, or in a herd that has closed, so none can be
    /// followed.
    /// </summary>
    private void ImportIncidents(int cleared)
    {
        Work.Import("herd_id,end_date\n" + Rows(0, 100, herd => $"{herd},{(herd == "H80" ? "2022-01-01" : "")}"));
        Work.Import(
            "herd_id,start_date,end_date,confirmed\n"
                + Rows(0, cleared, herd => $"{herd},2021-01-01,2021-06-30,yes")
                + Rows(0, 10, herd => $"{herd},2023-06-30,,yes")
                + Rows(10, 5, herd => $"{herd},2023-07-01,,yes")
                + Rows(60, 5, herd => $"{herd},2021-01-01,2021-06-30,no")
                + Rows(70, 5, herd => $"{herd},2026-01-01,2026-06-30,yes")
                + "H80,2021-01-01,2021-06-30,yes"
        );
    }

    private string Cell(string key) => Work.Column(Evaluate, key)[0];

    private double FreedomOf(string herd) =>
        Work.Json($"{Evaluate} --by herd")
            .Single(row => $"{row.GetProperty("herd_id")}" == herd)
            .GetProperty("p_free")
            .GetDouble();
}
