using System.Globalization;
using System.Text.Json;

namespace BtbScheduler.Tests.Optimising;

public class LongRunTests : SearchCase
{
    private const string RuleSets = "slaughterhouse-only similar lower-detection-2 annual";

    [Theory]
    [InlineData("", 30)]
    [InlineData("--long-run 7", 7)]
    public void LongRun_IsTheModelWithThatManyBurnInYears(string option, int years)
    {
        string longModel = Work.Write(
            "long.yaml",
            $"{File.ReadAllText(Work.PathOf("m.yaml"))}\nburn_in_years: {years}"
        );
        const string Compare = $"compare {RuleSets} --years 2002-2008 --iterations 12";

        foreach (
            (string by, string key) in ((string, string)[])
                [("", "latent_mean"), ("--by herd_id", "latent_mean"), ("--by year", "latent")]
        )
        {
            JsonElement[] expected = Work.Json($"{Compare} {by}".Trim(), "--long-run", "0", "--model", longModel);
            JsonElement[] actual = Work.Json($"{Compare} --model ~/m.yaml {$"{by} {option}".Trim()}".Trim());

            Assert.All(expected.Zip(actual), pair =>
                Assert.Equal(Number(pair.First, key), Number(pair.Second, "latent_long_run"), 1e-9)
            );
            if (key == "latent_mean")
            {
                Assert.Equal(
                    expected.Select(row => Text(row, "verdict")),
                    actual.Select(row => Text(row, "long_run_verdict"))
                );
            }
        }
    }

    [Fact]
    public void SampledLongRun_HasAFifthOfTheDraws()
    {
        Work.Write("long.yaml", "burn_in_years: 30");

        JsonElement expected = Work.Json("compare similar --years 2002-2008 --model ~/long.yaml --iterations 240")[0];
        JsonElement actual = Work.Json("compare similar --years 2002-2008")[0];

        Assert.Equal(Number(expected, "latent_mean_high"), Number(actual, "latent_long_run_high"), 1e-9);
        Assert.Equal(Number(expected, "latent_ratio"), Number(actual, "long_run_ratio"), 1e-9);
    }

    [Fact]
    public void TurnedOff_ItsKeysAreEmptyAndTheTextSaysSo()
    {
        JsonElement row = Work.Json($"compare similar {Over} --long-run 0")[0];

        Assert.All(["latent_long_run", "long_run_ratio", "long_run_verdict"], key =>
            Assert.Equal(JsonValueKind.Null, row.GetProperty(key).ValueKind)
        );
        Assert.Contains("long run is turned off", Work.Run($"compare similar {Over} --long-run 0").Output);
        Work.AssertRefused($"compare similar {Over} --long-run -1", "--long-run");
    }

    [Fact]
    public void FlatRisk_MovesEachHerdHalfwayToTheMean()
    {
        JsonElement[] rows = Work.Json($"optimise ~/t.yaml {Over} --hold-out 0 --out ~/best.yaml");
        string[][] lines = [.. File.ReadLines(Workspace.Case("model/herd_years.csv")).Select(line => line.Split(','))];
        int risk = Array.IndexOf(lines[0], "p_intro");
        int year = Array.IndexOf(lines[0], "year");
        int size = Array.IndexOf(lines[0], "size");
        int slaughtered = Array.IndexOf(lines[0], "slaughtered");
        foreach (
            IGrouping<string, string[]> ofYear in lines
                .Skip(1)
                .Where(line => line[size] != "0" || line[slaughtered] != "0")
                .GroupBy(line => line[year])
        )
        {
            double mean = ofYear.Average(Risk);
            foreach (string[] line in ofYear)
            {
                line[risk] = $"{(Risk(line) + mean) / 2:F15}";
            }
        }

        using var flat = new Workspace();
        flat.Import(string.Join('\n', lines.Select(line => string.Join(',', line)))).Succeeded();
        JsonElement expected = flat.Json(
            "compare --years 2002-2008 --iterations 12",
            Work.PathOf("best.yaml"),
            "--model",
            Work.PathOf("m.yaml")
        )[0];

        AssertSame(expected, Check(rows, "flat_risk"));

        double Risk(string[] line) => double.Parse(line[risk], CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Robust_FindsWhatBruteForceDoesUnderEveryStress()
    {
        string[] files = AllOfTheTemplate();
        string[] models =
        [
            Model(test: 0.6, meat: 0.5, entry: 0.01),
            Model(test: 0.45, meat: 0.5, entry: 0.01),
            Model(test: 0.6, meat: 0.25, entry: 0.01),
            Model(test: 0.6, meat: 0.5, entry: 0.02),
        ];
        const string Years = "--years 2002-2008 --iterations 12";
        JsonElement[][] byModel =
        [
            .. models.Select(model => Work.Json($"compare {Years}", [.. files, "--model", model])),
        ];
        double least = Enumerable
            .Range(0, files.Length)
            .Where(file => byModel.All(rows => WorstRatio(rows[file]) <= 1.2))
            .Min(file => Number(byModel[0][file], "herd_tests"));

        JsonElement plain = Work.Json($"optimise ~/t.yaml {Years} --hold-out 0 --tolerance 20% --model", models[0])[0];
        JsonElement robust = Work.Json(
            $"optimise ~/t.yaml {Years} --hold-out 0 --tolerance 20% --robust --model",
            models[0]
        )[0];

        Assert.Equal(least, Number(robust, "herd_tests"), 1e-9);
        Assert.True(Number(plain, "herd_tests") < least);
        Assert.InRange(Number(robust, "bound_effort"), Number(plain, "bound_effort"), least);

        string Model(double test, double meat, double entry) =>
            Work.Write(
                $"{Guid.NewGuid():N}.yaml",
                $"herd_test: {{sensitivity: {test}}}\nslaughterhouse: {{sensitivity: "
                    + $"{meat}}}\nwithin_herd_prevalence: 3%\nintroduction: {entry}"
            );
    }

    [Fact]
    public void RobustDiscovery_HoldsInEveryStressRow()
    {
        JsonElement[] rows = Work.Json($"optimise --discover --conditions 2 --robust {Over} --hold-out 0");

        Assert.All(["winner", "worse_test", "visual_only", "doubled_introduction", "flat_risk"], check =>
            Assert.InRange(WorstRatio(Check(rows, check)), 0, 1 + 1e-9)
        );
    }

    // A rule set must meet both limits, so the bound is the highest of those for any weighted mean of the two runs.
    [Fact]
    public void Bound_IsTheDualOfTheKnapsackWithTwoLimits()
    {
        (double Effort, double Short, double Long)[][] herds =
        [
            .. Work.Json($"compare {Over} --by herd_id", OneForEachInterval())
                .GroupBy(
                    row => Text(row, "herd_id"),
                    row => (Number(row, "herd_tests"), Number(row, "latent_mean"), Number(row, "latent_long_run"))
                )
                .Select(herd => herd.ToArray()),
        ];
        double shortLimit = herds.Sum(herd => herd[1].Short);
        double longLimit = herds.Sum(herd => herd[1].Long);
        double dual = Enumerable.Range(0, 51).Max(step => Dual(weight: step / 50.0));

        double bound = Number(
            Work.Json($"optimise ~/t.yaml {Over} --minimise herd_tests --hold-out 0")[0],
            "bound_effort"
        );

        Assert.InRange(bound / dual, 0.999, 1.001);
        Assert.True(bound > 1.001 * Dual(weight: 0));

        double Dual(double weight) =>
            DualOfKnapsack(
                [
                    .. herds.Select(herd =>
                        herd.Select(each =>
                                (
                                    each.Effort,
                                    ((1 - weight) * each.Short / shortLimit) + (weight * each.Long / longLimit)
                                )
                            )
                            .ToArray()
                    ),
                ],
                limit: 1
            );
    }

    [Fact]
    public void LimitMissedOnlyInTheLongRun_IsSaidToBe()
    {
        JsonElement[] all = Work.Json($"compare {Over}", AllOfTheTemplate());
        string[] values = Text(
            all.First(row => Number(row, "latent_ratio") <= 1 && Number(row, "long_run_ratio") > 1),
            "rule_set"
        )[1..]
            .Split('-');
        int share = 10 * int.Parse(values[0], provider: null);
        int size = 50 * int.Parse(values[1], provider: null);
        Work.Write(
            "one.yaml",
            Template("one", $"{share}%", $"{size}")
                .Replace("from: 0%, to: 70%", $"from: {share}%, to: {share + 10}%")
                .Replace("step: 10%", "step: 20%")
                .Replace(", search: {from: 0, to: 300, step: 50}", "")
        );

        Outcome outcome = Work.Run($"optimise ~/one.yaml {Over} --hold-out 0");

        Assert.Equal(3, outcome.Code);
        Assert.Contains("herds in the long run. The nearest is over by", outcome.Error);
        Work.Run($"optimise ~/one.yaml {Over} --hold-out 0 --long-run 0").Succeeded();
    }

    private static string Text(JsonElement row, string key) => $"{row.GetProperty(key)}";
}
