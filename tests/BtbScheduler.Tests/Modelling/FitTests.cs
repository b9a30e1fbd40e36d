using System.Text.Json;

namespace BtbScheduler.Tests.Modelling;

/// <summary>Expected values are from R 4.2.2 and lme4 1.1-31, on the same synthetic rows.</summary>
public class FitTests : WorkspaceTests
{
    private const string Fit = "fit --years 2001-2005";

    // glm(y ~ log1p(size) + imp, family = binomial)
    [Fact]
    public void DefaultTerms_MatchGlm()
    {
        Import();
        AssertFit(
            "",
            1e-7,
            ("intercept", -3.7992504691, 0.42863712090),
            ("log_size", 0.2667274153, 0.08585265729),
            ("high_risk_import", 0.6625760108, 0.13072173983)
        );
        Assert.Equal(1.891214742e-03, Work.Json(Fit)[1].GetProperty("p_value").GetDouble(), 1e-9);
        Assert.Contains("log-likelihood -901.68", Work.Run(Fit).Output);
    }

    // glm(y ~ log1p(size) + type + alt, family = binomial)
    [Fact]
    public void RegisterColumns_MatchGlm()
    {
        Import();
        AssertFit(
            " --terms intercept,log_size,herd_type,altitude",
            1e-7,
            ("intercept", -3.6460826403, 0.4424419326),
            ("log_size", 0.2697422433, 0.0857479834),
            ("herd_type=dairy", 0.5393494475, 0.1486809492),
            ("herd_type=mixed", 0.1401624793, 0.1619931149),
            ("altitude", -0.0008613001, 0.0005522258)
        );
    }

    // glmer(y ~ log1p(size) + imp + (1 | g), family = binomial, control = glmerControl("bobyqa", tolPwrss = 1e-12))
    [Fact]
    public void RandomIntercept_MatchesGlmer()
    {
        Import();
        AssertFit(
            " --group area",
            1e-4,
            ("intercept", -3.8505623602, 0.44007789793),
            ("log_size", 0.2691724805, 0.08619478194),
            ("high_risk_import", 0.6687622943, 0.13134343424),
            ("sd(area)", 0.3086703499, null)
        );
        AssertFit(
            " --group herd_id",
            1e-4,
            ("intercept", -4.3468850411, 0.5397298143),
            ("log_size", 0.2613990785, 0.1071738792),
            ("high_risk_import", 0.7542293184, 0.1425011049),
            ("sd(herd_id)", 1.200748445, null)
        );
        Assert.Contains("log-likelihood -868.00", Work.Run($"{Fit} --group herd_id").Output);
    }

    [Fact]
    public void Calibration_AccountsForEveryHerdYear()
    {
        Import();
        JsonElement[] bands = Work.Json($"{Fit} --calibration");
        Assert.Equal((10, 3000, 275), (bands.Length, Sum(bands, "herd_years"), Sum(bands, "observed")));
        Assert.Equal(275, Sum(bands, "expected"), 1e-6);
        Assert.Equal(0.6060743953, bands[0].GetProperty("auc").GetDouble(), 1e-9);
        Assert.Equal(0.08221760987, bands[0].GetProperty("brier").GetDouble(), 1e-9);
    }

    // With no test and no slaughter, a year's latent infection is the sum of its risks; and a fit's risks sum to its
    // events.
    [Fact]
    public void ModelFile_CanChooseTheTerms()
    {
        Import();
        Work.Write("m.yaml", "introduction: {terms: [herd_type]}\nburn_in_years: 0\ndiscard_years: 0");
        JsonElement[] types = Work.Json("compare slaughterhouse-only --years 2001 --model ~/m.yaml --by herd_type");
        Assert.Equal(
            Rows()
                .Where(row => row.Year == 2001)
                .GroupBy(row => row.Type)
                .OrderBy(type => type.Key, StringComparer.Ordinal)
                .Select(type => (double)type.Sum(row => row.Breakdown)),
            types.Select(row => Math.Round(row.GetProperty("latent_last").GetDouble(), 6))
        );
    }

    [Theory]
    [InlineData("--terms log_sise", "Did you mean 'log_size'?")]
    [InlineData("--group practice", "no herd has a value for 'practice'")]
    [InlineData("--terms herd_id", "Give it as the group instead")]
    [InlineData("--terms safe", "there is separation: safe=yes")]
    [InlineData("--terms altitude,feet", "one term repeats others")]
    public void ImpossibleFit_SaysWhy(string options, string expected)
    {
        Import();
        Work.AssertRefused($"{Fit} {options}", expected);
    }

    [Fact]
    public void TooFewBreakdowns_AreRefused()
    {
        Work.Import("herd_id,year,size,slaughtered,breakdowns\nA,2001,10,0,1\nB,2001,20,0,0");
        Work.AssertRefused("fit --years 2001", "needs 10 herd years with a breakdown", "2001 has 1");
    }

    [Fact]
    public void GroupsThatDoNotDiffer_GiveNoSpread()
    {
        Work.Import("herd_id,area\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"H{i},Z{i % 4}\n")));
        Work.Import(
            "herd_id,year,size,slaughtered,breakdowns\n"
                + string.Concat(Enumerable.Range(0, 200).Select(i => $"H{i},2001,50,0,{(i < 40 ? 1 : 0)}\n"))
        );
        Assert.Contains("the random intercept is 0", Work.Run("fit --years 2001 --group area").Succeeded().Error);
        Assert.Equal(
            [Math.Round(Math.Log(0.25), 9), 0],
            Work.Json("fit --years 2001 --group area")
                .Select(row => Math.Round(row.GetProperty("estimate").GetDouble(), 9))
        );
    }

    private static double Sum(JsonElement[] rows, string key) => rows.Sum(row => row.GetProperty(key).GetDouble());

    private static IEnumerable<(int Herd, int Year, int Size, int Import, string Type, int Breakdown)> Rows() =>
        from i in Enumerable.Range(0, 3000)
        let herd = i / 5
        let size = 5 + (((herd * 37) + (i % 5 * 3)) % 290)
        let import = i * 7 % 11 < 3 ? 1 : 0
        let type = ((string[])["beef", "dairy", "mixed"])[herd % 7 % 3]
        let risk = (size / 4.0) + (60 * import) + (type == "dairy" ? 30 : 0) + (herd % 12 * (herd % 12) * 5 % 90)
        select (herd, 2001 + (i % 5), size, import, type, ((i * i * 7) + (3 * i)) % 1009 < risk ? 1 : 0);

    private void Import()
    {
        Work.Import(
            "herd_id,area,herd_type,altitude,feet,safe\n"
                + string.Concat(
                    Rows()
                        .GroupBy(row => row.Herd)
                        .Select(herd =>
                            $"H{herd.Key},Z{herd.Key % 12},{herd.First().Type},{herd.Key * 13 % 400},{herd.Key * 13 % 400 * 3},"
                            + $"{(herd.Key < 30 && herd.All(row => row.Breakdown == 0) ? "yes" : "no")}\n"
                        )
                )
        );
        Work.Import(
            "herd_id,year,size,slaughtered,high_risk_animals,breakdowns\n"
                + string.Concat(
                    Rows().Select(row => $"H{row.Herd},{row.Year},{row.Size},0,{row.Import},{row.Breakdown}\n")
                )
        );
    }

    private void AssertFit(
        string options,
        double tolerance,
        params (string Term, double Estimate, double? Error)[] expected
    )
    {
        JsonElement[] rows = Work.Json(Fit + options);
        Assert.Equal(expected.Select(each => each.Term), rows.Select(row => row.GetProperty("term").GetString()));
        Assert.All(expected.Zip(rows), pair =>
        {
            Assert.Equal(pair.First.Estimate, pair.Second.GetProperty("estimate").GetDouble(), tolerance);
            Assert.False(
                Math.Abs((pair.First.Error - pair.Second.GetProperty("standard_error").GetDouble()) ?? 0) > tolerance
            );
        });
    }
}
