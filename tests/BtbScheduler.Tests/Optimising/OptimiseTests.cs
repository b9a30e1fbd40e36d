using System.Text.Json;

namespace BtbScheduler.Tests.Optimising;

public class OptimiseTests : SearchCase
{
    private const string Prices = "--cost visit=100 --cost animal=2 --cost false_positive=3000";

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void Search_FindsWhatBruteForceDoes(int longRun)
    {
        JsonElement[] all = Work.Json($"compare {Over} {Prices}", AllOfTheTemplate());

        foreach (string measure in (string[])["herd_tests", "cattle_tests", "cost"])
        {
            string line = $"optimise ~/t.yaml {Over} {Prices} --minimise {measure} --hold-out 0 --long-run {longRun}";
            double budget = all.Select(row => Number(row, measure)).Order().ElementAt(20);
            JsonElement winner = Work.Json(line)[0];
            Assert.Equal((true, 56), (winner.GetProperty("exhaustive").GetBoolean(), Number(winner, "candidates")));
            Assert.Equal(Least(measure, row => Ratio(row) <= 1), Number(winner, measure), 1e-9);
            Assert.Equal(
                Least(measure, row => Ratio(row) <= 1.1),
                Number(Work.Json($"{line} --tolerance 10%")[0], measure),
                1e-9
            );
            Assert.Equal(
                all.Where(row => Number(row, measure) <= budget).Min(Ratio),
                Ratio(Work.Json($"{line} --budget {budget}")[0]),
                1e-9
            );
            Assert.Equal(
                all.Where(row => !all.Any(other => Beats(other, row)))
                    .OrderByDescending(Ratio)
                    .Select(row => (Math.Round(Ratio(row), 8), Math.Round(Number(row, "latent_mean"), 8)))
                    .Distinct(),
                Work.Json($"{line} --curve")
                    .Where(row => $"{row.GetProperty("curve")}" == "rules")
                    .Select(row =>
                        (Math.Round(Number(row, "worst_ratio"), 8), Math.Round(Number(row, "latent_mean"), 8))
                    )
            );

            bool Beats(JsonElement a, JsonElement b) =>
                Number(a, measure) <= Number(b, measure) + 1e-9 && Ratio(a) < Ratio(b) - 1e-12;
        }

        double Ratio(JsonElement row) => longRun == 0 ? Number(row, "latent_ratio") : WorstRatio(row);

        double Least(string key, Func<JsonElement, bool> allowed) => all.Where(allowed).Min(row => Number(row, key));
    }

    [Theory]
    [InlineData("~/t.yaml")]
    [InlineData("~/child.yaml")]
    [InlineData("--discover")]
    [Slow]
    public void Winner_IsARuleFileThatCompareConfirms(string what)
    {
        Work.Write(
            "child.yaml",
            "name: child\nextends: t.yaml\nparameters: {size: {value: 50, search: {from: 10, to: 200, step: 10}}}"
        );
        const string Sampled = "--years 2002-2008 --iterations 48 --seed 7";

        JsonElement winner = Work.Json($"optimise {what} {Sampled} --hold-out 0 --out ~/elsewhere/best.yaml")[0];

        AssertSame(Work.Json($"compare ~/elsewhere/best.yaml {Sampled}")[0], winner);
        Assert.InRange(WorstRatio(winner), 0, 1);
        Assert.InRange(Number(winner, "herd_tests"), Number(winner, "bound_effort"), 14.99);
    }

    [Fact]
    public void Bound_IsTheDualOfTheKnapsack()
    {
        (double Effort, double Latent)[][] herds =
        [
            .. Work.Json($"compare {Over} --by herd_id", OneForEachInterval())
                .GroupBy(
                    row => $"{row.GetProperty("herd_id")}",
                    row => (Number(row, "cattle_tests"), Number(row, "latent_mean"))
                )
                .Select(herd => herd.ToArray()),
        ];
        double limit = herds.Sum(herd => herd[1].Latent);

        Assert.Equal(
            DualOfKnapsack(herds, limit),
            Number(
                Work.Json($"optimise ~/t.yaml {Over} --minimise cattle_tests --hold-out 0 --long-run 0")[0],
                "bound_effort"
            ),
            1e-4
        );
    }

    [Fact]
    public void LargeGrid_IsSampledAndSaysSo()
    {
        Work.Write(
            "t.yaml",
            Template("t", "25%", "100").Replace("step: 10%", "step: 0.5%").Replace("step: 50", "step: 2")
        );
        string line = $"optimise ~/t.yaml {Over} --hold-out 0";

        JsonElement whole = Work.Json(line)[0],
            sampled = Work.Json($"{line} --candidates 3000")[0];

        Assert.Equal(
            (141 * 151, 3000, false),
            (Number(whole, "candidates"), Number(sampled, "candidates"), sampled.GetProperty("exhaustive").GetBoolean())
        );
        Assert.InRange(Number(sampled, "herd_tests") / Number(whole, "herd_tests"), 1, 1.03);
        Assert.Contains("not exhaustive", Work.Run($"{line} --candidates 1 --tolerance 100%").Error);
    }

    [Theory]
    [InlineData("--baseline annual", "share=70%, size=0", "keeps undetected infection down to")]
    [InlineData("--budget 0", "share=0%, size=300", "keeps within 0 a year in herd tests")]
    public void NoFeasibleRule_ShowsTheNearestAndWritesNoRuleFile(string limit, string nearest, string why)
    {
        Outcome outcome = Work.Run(
            $"optimise ~/t.yaml {Over} {limit} --out ~/best.yaml --report ~/r.html --format csv"
        );

        Assert.Equal(3, outcome.Code);
        Assert.Contains("\nnearest,", outcome.Output);
        Assert.All([nearest, why, "was not written"], part => Assert.Contains(part, outcome.Error));
        Assert.Contains("The nearest is over by", File.ReadAllText(Work.PathOf("r.html")));
        Assert.False(File.Exists(Work.PathOf("best.yaml")));
    }

    [Fact]
    public void Stresses_MatchModelsWrittenOutByHand()
    {
        string Model(double test, double meat, double entry) =>
            Work.Write(
                $"{Guid.NewGuid():N}.yaml",
                $"herd_test: {{sensitivity: {test}}}\nslaughterhouse: {{sensitivity: {meat}}}\nintroduction: {entry}"
            );
        const string Years = "--years 2002-2008 --iterations 12 --model";

        JsonElement[] rows = Work.Json($"optimise ~/t.yaml --out ~/best.yaml {Years}", Model(0.6, 0.5, 0.01));

        AssertSame(Work.Json($"compare ~/best.yaml {Years}", Model(0.45, 0.5, 0.01))[0], Check(rows, "worse_test"));
        AssertSame(Work.Json($"compare ~/best.yaml {Years}", Model(0.6, 0.25, 0.01))[0], Check(rows, "visual_only"));
        AssertSame(
            Work.Json($"compare ~/best.yaml {Years}", Model(0.6, 0.5, 0.02))[0],
            Check(rows, "doubled_introduction")
        );
    }

    [Theory]
    [InlineData("four-yearly", "nothing to search", "--discover")]
    [InlineData("~/t.yaml --discover", "either RULES", "--discover")]
    [InlineData("~/t.yaml --minimise cost", "needs prices", "--cost visit=120")]
    [InlineData("~/t.yaml --minimise herds", "--minimise", "herd_tests")]
    [InlineData("~/t.yaml --budget -5", "--budget", "80%")]
    [InlineData("~/t.yaml --budget 5 --tolerance 5%", "only one")]
    [InlineData("~/t.yaml --hold-out 6", "only 5 years")]
    [InlineData("~/t.yaml --out ~/t.yaml", "own inputs")]
    [InlineData("~/t.yaml --out ~/btb.db", ".yaml")]
    [InlineData("~/t.yaml --report ~/r.pdf", ".html")]
    [InlineData("~/t.yaml --name t", "is taken")]
    [InlineData("--discover --facts herd_sise", "Did you mean 'herd_size'")]
    public void BadRequest_IsRefused(string words, params string[] parts) =>
        Work.AssertRefused($"optimise {words} {Over}", parts);
}
