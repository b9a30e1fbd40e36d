using System.Text.Json;

namespace BtbScheduler.Tests.Calculators;

public class AccuracyTests : CalculatorCase
{
    [Fact]
    public void PredictiveValues_AreEquations1And2_AloneInSeriesAndInParallel()
    {
        JsonElement[] rows = Calc(
            "predictive --prevalence 10% --sensitivity 80% --specificity "
                + "90% --second-sensitivity 50% --second-specificity 80%"
        );

        Near(rows[0], 1e-12, ("ppv", 0.08 / 0.17), ("npv", 0.81 / 0.83));
        Near(rows[2], 1e-12, ("sensitivity", 0.4), ("specificity", 0.98), ("ppv", 0.04 / 0.058));
        Near(rows[3], 1e-12, ("sensitivity", 0.9), ("specificity", 0.72), ("npv", 0.648 / 0.658));
    }

    // From 2 million draws in R.
    [Fact]
    public void PredictiveValue_CarriesTheTestsUncertainty() =>
        Near(
            Calc("predictive --prevalence 5% --test sicct-literature")[0],
            0.008,
            Limits("ppv", 0.7137, 0.4426, 0.9828)
        );

    [Theory]
    [InlineData(117, "0.999", 1, "at_least", 0.11)]
    [InlineData(117, "0.98", 0, "probability", 0.09)]
    [InlineData(117, "0.967", 1, "at_least", 0.98)]
    [InlineData(50, "0.999", 1, "probability", 0.05)]
    [InlineData(600, "0.999", 1, "probability", 0.33)]
    [InlineData(600, "0.999", 2, "probability", 0.10)]
    [InlineData(600, "0.9967", 2, "probability", 0.27)]
    [InlineData(600, "0.9967", 3, "probability", 0.18)]
    public void FalsePositives_AreThePapersBinomialCounts(
        int size,
        string specificity,
        int count,
        string key,
        double expected
    ) => Near(Calc($"false-positives --size {size} --specificity {specificity}")[count], 0.005, (key, expected));

    // R's choose(n, k) * beta(b + k, a + n - k) / beta(a, b).
    [Fact]
    public void UncertainSpecificity_GivesTheBetaBinomial()
    {
        Near(
            [0.03991198777, 0.1061866117, 0.1589017012],
            Figures("false-positives --size 117 --test gamma", "probability")[..3],
            1e-9
        );
        Near(
            [1 - 0.03991198777 - 0.1061866117],
            Figures("reactors --size 117 --reactors 2 --test gamma", "p_chance"),
            1e-9
        );
    }

    [Fact]
    public void ThreeFarms_GiveTable2()
    {
        JsonElement[] rows = Calc("farms");
        double[] Of(string basis, string key) =>
            [
                .. rows.Where(row => $"{row.GetProperty("basis")}" == basis)
                    .Select(row => row.GetProperty(key).GetDouble()),
            ];

        Near([0.207, 0.217], Of("confirmed", "p_gamma_misses_more")[..2], 0.005);
        Near([0.046, 0.0533, 0.0489], Of("gamma_reactors", "p_gamma_misses_more"), 0.01);
        Near([0.0027, 0.0061, 0.0013], Of("half", "p_gamma_misses_more"), 0.001);
        Assert.All(rows, row => Assert.InRange(row.GetProperty("p_skin_wastes_more").GetDouble(), 0, 0.005));

        // East Sussex has no such estimate in the paper either. Higher Burrow's is from 2 million draws in R.
        Near([0.0447], Of("skin_misses", "prevalence")[1..], 0.001);
    }

    [Fact]
    public void HigherBurrow_HasThePapersChancesOfAMiss() =>
        Near(
            [0.0145, 0.0104],
            [.. Figures("predictive --prevalence 0.0723", "npv")[..2].Select(right => 1 - right)],
            0.0004
        );

    [Fact]
    public void Prevalence_IsEquations3And4()
    {
        double[] found = Figures(
            "farms --size 430 --skin-positive 14 --gamma-positive 86 "
                + "--confirmed 16 --skin-sensitivity 0.8 --skin-specificity 0.98 "
                + "--gamma-sensitivity 0.9",
            "prevalence"
        );

        Near([16 / 430.0, 2 / 416.0 * 0.98 / (0.2 - (2 / 416.0 * (1 - 0.8 - 0.98))), 0.2 / 0.9, 0.5], found, 1e-12);
    }

    [Theory]
    [InlineData("--size 450 --reactors 1 --confirmed 0", true, "routine")]
    [InlineData("--size 450 --reactors 1", true, "await-confirmation")]
    [InlineData("--size 20 --reactors 1 --confirmed 0", false, "gamma-in-series")]
    [InlineData("--size 450 --reactors 1 --confirmed 1", false, "repeat-skin-test")]
    [InlineData("--size 430 --reactors 14 --confirmed 16", false, "repeat-skin-test")]
    [InlineData("--size 100 --reactors 25 --confirmed 9", false, "gamma-in-parallel")]
    [InlineData("--herd H --as-of 2020-12-31", true, "routine")]
    [InlineData("--herd H", false, "gamma-in-series")]
    public void Reactors_GetAVerdictAndAFollowUp(string words, bool byChance, string next)
    {
        Work.Import(
            "herd_id,date,animals,reactors,confirmed\nH,2020-01-05,300,1,0\nH,2021-01-05,300,6,0\nH,2021-04-05,300,0,0"
        );

        JsonElement row = Calc($"reactors {words}")[0];

        Assert.Equal(
            (byChance, next),
            (row.GetProperty("chance_explains").GetBoolean(), row.GetProperty("follow_up").GetString())
        );
    }

    [Fact]
    public void EachRowOfAList_HasItsChanceOfAFalsePositive()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2026,117,0\nB,2026,,0");
        Work.Write("m.yaml", "herd_test: {specificity: 99.9%}");

        Work.Run("plan annual --year 2027 --as-of 2026-12-31 --model ~/m.yaml --publish").Succeeded();

        Assert.Equal(
            ["", $"{1 - Math.Pow(0.999, 117):0.######}"],
            Work.Column("export 1", "false_positive_chance").Order()
        );
    }
}
