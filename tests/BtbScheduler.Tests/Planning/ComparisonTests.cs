using System.Text.Json;
using BtbScheduler.Planning.Evaluation;

namespace BtbScheduler.Tests.Planning;

public class ComparisonTests : WorkspaceTests
{
    [Fact]
    public void ModelCase_GivesItsFigures()
    {
        Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();
        JsonElement[] expected = JsonSerializer.Deserialize<JsonElement[]>(
            File.ReadAllText(Workspace.Case("model/expected-compare.json"))
        );

        JsonElement[] actual = Work.Json(
            "compare --years 2002-2008 --iterations 12 --model",
            [Workspace.Case("model/fixed-model.yaml"), .. Workspace.PaperRuleSets]
        );

        Assert.Equal(Workspace.PaperRuleSets, actual.Select(row => row.GetProperty("rule_set").GetString()));
        Assert.Equal(
            ["unacceptable", "similar", "improved", "improved", "similar", "lower", "improved"],
            actual.Select(row => row.GetProperty("verdict").GetString())
        );
        Assert.All(expected.Zip(actual), pair =>
            Assert.All(pair.First.EnumerateObject().Skip(1), figure =>
                Assert.Equal(figure.Value.GetDouble(), pair.Second.GetProperty(figure.Name).GetDouble(), 1e-9)
            )
        );
    }

    // From a separate program for the same model in R 4.2.2, with 24,000 iterations. Both sides are sampled.
    [Fact]
    public void DefaultModel_AgreesWithR()
    {
        double[] latentMean = [0.295294, 0.122151, 0.019531, 0.104371, 0.127718, 0.134118, 0.108767];
        Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();

        JsonElement[] rows = Work.Json("compare --years 2002-2008 --iterations 12000", Workspace.PaperRuleSets);

        Assert.All(latentMean.Zip(rows), pair =>
        {
            double mean = pair.Second.GetProperty("latent_mean").GetDouble();
            Assert.Equal(pair.First, mean, 0.001);
            Assert.InRange(
                mean,
                pair.Second.GetProperty("latent_mean_low").GetDouble(),
                pair.Second.GetProperty("latent_mean_high").GetDouble()
            );
        });
    }

    [Theory]
    [InlineData(94.9, "improved")]
    [InlineData(95, "similar")]
    [InlineData(105, "similar")]
    [InlineData(105.1, "lower")]
    [InlineData(115, "lower")]
    [InlineData(115.1, "unacceptable")]
    public void Verdict_FollowsTheBands(double latent, string expected) =>
        Assert.Equal(expected, Verdict.Of(latent, 100).ToString());

    // With no test and no slaughter, one year's latent infection is the sum of the introductions.
    [Theory]
    [InlineData("auto", "0.01", 0, 1.0)]
    [InlineData("0.02", "0.01", 0, 2.0)]
    [InlineData("auto", "", 9, 0.14)]
    [InlineData("auto", "", 12, 12.0)]
    [InlineData("fitted", "0.01", 12, 12.0)]
    public void Introduction_ComesFromItsSource(string source, string supplied, int breakdowns, double expected)
    {
        ImportHundredHerds(supplied, breakdowns);
        Work.Write("m.yaml", $"introduction: {source}\nburn_in_years: 0\ndiscard_years: 0");
        Assert.Equal(
            expected,
            Work.Json("compare slaughterhouse-only --years 2005 --iterations 1 --model ~/m.yaml")[0]
                .GetProperty("latent_last")
                .GetDouble(),
            1e-8
        );
    }

    [Theory]
    [InlineData(
        "introduction: supplied\ndiscard_years: 0",
        "p_intro is missing for 100 herd years, first for H0 in 2005"
    )]
    [InlineData("introduction: fitted\ndiscard_years: 0", "cannot be fitted")]
    [InlineData("introduction: auto", "leaves nothing of 2005")]
    public void TooFewRecords_AreRefused(string model, string expected)
    {
        ImportHundredHerds("", 3);
        Work.Write("m.yaml", model);
        Work.AssertRefused("compare annual --years 2005 --model ~/m.yaml", expected);
    }

    private void ImportHundredHerds(string introduction, int breakdowns) =>
        Work.Import(
            "herd_id,year,size,slaughtered,p_intro,breakdowns\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 100)
                        .Select(i => $"H{i},2005,{10 + (i * 37 % 90)},0,{introduction},{(i < breakdowns ? 1 : 0)}\n")
                )
        );
}
