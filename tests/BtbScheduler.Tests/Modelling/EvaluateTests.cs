namespace BtbScheduler.Tests.Modelling;

/// <summary>
/// Two herds of 10, on record for 2025 and 2026. A was tested in 2026, and B slaughters all its cattle.
/// </summary>
public class EvaluateTests : CoinTossCase
{
    private const string Evaluate = "evaluate ~/r.yaml --year 2027 --as-of 2026-12-31 --baseline slaughterhouse-only";

    public EvaluateTests()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2025,10,0\nA,2026,10,0\nB,2025,10,10\nB,2026,10,10");
        Work.Import("herd_id,date,reactors\nA,2026-05-01,0");
        Work.Write(
            "r.yaml",
            "name: r\nlook_back: 2 years\nintervals: [{when: slaughter_fraction < 25%, every: 2 years}, {every: never}]"
        );
    }

    [Fact]
    public void Today_FollowsWhatReallyHappened()
    {
        AssertFigures($"{Evaluate} --by herd", "p_free", 1 - Course(1, 0.5)[1], 1 - Course(0.5, 0.5)[1]);
        Work.Import("herd_id,date,animals,test_type\nB,2025-05-01,4,RHT\nB,2026-01-01,10,tracing\nB,2027-01-01,10,RHT");
        AssertFigures($"{Evaluate} --by herd", "p_free", 1 - Course(1, 0.5)[1], 1 - Course(0.5 * 0.8, 0.5)[1]);
    }

    // A tree that finds infection with probability 1 − 0.9² from 2028, and half as well for each unit from 2030.
    [Fact]
    public void ATreesComponents_AddToTheCountrysFigure()
    {
        Work.Write(
            "t.yaml",
            """
            years: 2028-2040
            inputs: {look: 100%}
            components:
              - {name: deer, units: 2, nodes: [{infection: animal, prevalence: 10%}, {detection: seen, probability: look}]}
              - {name: pigs, units: 9, nodes: [{infection: animal, prevalence: 50%}]}
            scenarios: [{name: visual, from: 2030, set: {look: 50%}}]
            """
        );
        string line = $"{Evaluate} --by year --baseline ~/r.yaml".Replace("--baseline slaughterhouse-only ", "");
        double[] expected = [0.25, 1 - (0.5 * 0.81), 1 - (0.75 * 0.81), 1 - (0.5 * 0.9025)];
        double[] alone =
        [
            .. Work.Json($"{line} --model ~/m.yaml").Select(row => row.GetProperty("p_free").GetDouble()),
        ];

        AssertFigures($"{line} --tree ~/t.yaml --components deer --scenario visual", "system_sensitivity", expected);
        Model("national: {tree: t.yaml, components: [deer], scenario: visual}");
        AssertFigures(line, "system_sensitivity", expected);
        Assert.Equal(
            1 - Year(1 - alone[0], 0.5 * 0.81, entry: 0.01),
            Work.Json($"{line} --model ~/m.yaml")[1].GetProperty("p_free").GetDouble(),
            1e-7
        );
        Work.AssertRefused($"{Evaluate} --tree ~/t.yaml --components dear", "Did you mean 'deer'?");
    }

    [Fact]
    public void PartOfAYear_HasPartOfItsRiskAndSlaughter()
    {
        double entry = 1 - Math.Pow(1 - Entry, 73 / 365.0);
        AssertFigures(
            "evaluate ~/r.yaml --year 2027 --as-of 2026-03-14 --by herd",
            "p_free",
            1 - Year(Year(0, 1), 1, entry),
            1 - Year(Year(0, 0.5), 0.9, entry)
        );
    }

    [Fact]
    public void ComingYears_FollowTheList()
    {
        double[] a = Course(1, 0.5, 1, 0.5, 1, 0.5),
            untested = Course(1, 0.5, 1, 1, 1, 1),
            b = Course(0.5, 0.5, 0.5, 0.5, 0.5, 0.5);
        AssertFigures(
            Evaluate,
            "latent_mean",
            a[2..].Average() + b[2..].Average(),
            untested[2..].Average() + b[2..].Average()
        );
        AssertFigures($"{Evaluate} --by year", "herd_tests", 0, 1, 0, 1, 0, 0, 0, 0);
        Assert.Equal(["improved", "similar"], Work.Column(Evaluate, "verdict"));
    }

    [Theory]
    [InlineData("A", "6months", "2027-12-31", 2, 0, 1, 0)]
    [InlineData("A", "never", "2029-02-01", 0, 0, 1, 0)]
    [InlineData("B", "1year", "2028-12-31", 1, 2, 0, 1)]
    public void Overrides_LastUntilTheyExpire(string herd, string every, string expires, params int[] tests)
    {
        Work.Run($"overrides set {herd} --every {every} --expires {expires} --reason r --author a").Succeeded();
        AssertFigures($"{Evaluate} --by year", "herd_tests", [.. tests.Select(count => (double)count), 0, 0, 0, 0]);
    }

    [Fact]
    public void TestStillDueThisYear_IsTakenAsMet()
    {
        Work.Import("herd_id,date\nB,2025-11-01");
        double before = 1 - Math.Pow(1 - Entry, 73 / 365.0),
            after = 1 - Math.Pow(1 - Entry, 292 / 365.0);
        double post = Year(Year(Year(0, 0.25), 0.9, before), 0.6 * 0.5, after);
        post = Year(Year(Year(Year(post, 0.25), 0.25), 0.25), 0.25);
        var b = Work.Json("evaluate annual --year 2027 --as-of 2026-03-14 --by herd --model ~/m.yaml")[1];
        Assert.Equal(1 - post, b.GetProperty("p_free_end").GetDouble(), 1e-9);
    }

    [Fact]
    public void AfterABreakdown_AHerdStartsAgain()
    {
        Work.Import("herd_id,date,reactors\nA,2026-02-01,1\nA,2026-08-01,0\nB,2026-12-01,1");

        // Two clear tests take 1/2 to 1/5. B's breakdown is still open.
        AssertFigures($"{Evaluate} --by herd", "p_free", 0.8, 0);
        AssertFigures(Evaluate, "latent_today", 0.2, 0.2);
        Model("after_breakdown: 0");
        AssertFigures($"{Evaluate} --by herd", "p_free", 1, 0);
    }

    // Both herds are as much at risk, so one infected herd is missed with the mean of their chances.
    [Fact]
    public void Country_HasASensitivityAndAProbabilityOfFreedom()
    {
        AssertFigures($"{Evaluate} --by year", "system_sensitivity", 0.25, 0.5, 0.25, 0.5, 0.25, 0.25, 0.25, 0.25);
        AssertFigures($"{Evaluate} --design-prevalence 100%", "system_sensitivity", (0.4375 + 0.75) / 2, 0.4375);

        // The tests begin in 2026, so 2025 is evidence only once its breakdowns are on record.
        double from2026 = Year(Year(0.5, 1, 0.01), 0.5, 0.01);
        AssertFigures(Evaluate, "p_free_today", 1 - from2026, 1 - from2026);
        Work.Import("herd_id,year,size,slaughtered,breakdowns\nA,2025,10,0,0\nB,2025,10,10,0");
        double today = Year(Year(0.5, 0.75, 0.01), 0.5, 0.01);
        AssertFigures(Evaluate, "p_free_today", 1 - today, 1 - today);

        Work.Import("herd_id,date,reactors\nB,2026-12-01,1");
        AssertFigures(Evaluate, "p_free_today", 0, 0);
    }

    [Fact]
    public void ExemptHerdAmongTheRiskiest_IsNamed()
    {
        Assert.Equal(["A; B", ""], Work.Column($"{Evaluate} --model ~/m.yaml", "riskiest_herds"));
        Assert.Contains("the list exempts B", Work.Run($"{Evaluate} --model ~/m.yaml").Succeeded().Error);
        Assert.Equal(["", ""], Work.Column($"{Evaluate} --model ~/m.yaml --top 1", "riskiest_exempt"));
    }

    [Fact]
    public void HerdOfUnknownSize_IsNotTakenAsFree()
    {
        Work.Import("herd_id\nA\nB\nC");
        AssertFigures($"{Evaluate} --by herd", "p_free", 0.81, 1 - Course(1, 0.5)[1], 1 - Course(0.5, 0.5)[1]);
        Assert.Contains("the size of 1 herd is unknown", Work.Run(Evaluate).Error);
    }

    [Theory]
    [InlineData("verdict=improved", 0)]
    [InlineData("system_sensitivity=37%", 0)]
    [InlineData("system_sensitivity=38%", 3)]
    [InlineData("p_free=99.9%", 3)]
    [InlineData("latent_mean=0.01", 3)]
    [InlineData("p_free=95", 2)]
    [InlineData("verdict=fine", 2)]
    public void Target_SetsTheExitCode(string target, int code)
    {
        Outcome outcome = Work.Run($"{Evaluate} --model ~/m.yaml --target {target}");
        Assert.Equal(
            (code, code == 3, code != 2),
            (outcome.Code, outcome.Error.Contains("misses a target"), outcome.Output.Length > 0)
        );
    }

    [Fact]
    public void Worker_RecordsAMissedTargetAndStillWritesTheList()
    {
        Model("targets: {verdict: similar}");
        Outcome night = Work.Run(
            "worker --once --rules slaughterhouse-only --baseline annual --year 2027 --model ~/m.yaml",
            "--inbox",
            "~/in",
            "--outbox",
            "~/out"
        );
        Assert.Equal(3, night.Code);
        Assert.Equal(["succeeded"], Work.Column("runs", "status"));
        Assert.Contains(
            "the verdict is unacceptable, and must be similar or better",
            Work.Column("runs", "message")[0]
        );
        Assert.Equal(3, File.ReadAllLines(Work.PathOf("out/slaughterhouse-only-2027-freedom.csv")).Length);
    }
}
