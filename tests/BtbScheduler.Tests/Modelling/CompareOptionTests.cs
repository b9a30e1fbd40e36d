namespace BtbScheduler.Tests.Modelling;

/// <summary>
/// A, in the north, slaughters nothing. B, in the south, slaughters nothing in 2001 and all its cattle after that.
/// </summary>
public class CompareOptionTests : CoinTossCase
{
    private const string Years = "--years 2001-2003 --baseline slaughterhouse-only";

    private static readonly double[] UntestedA = Course(1, 1, 1),
        UntestedB = Course(1, 0.5, 0.5);
    private static readonly double[] TestedA = Course(0.5, 0.5, 0.5),
        TestedB = Course(0.5, 0.25, 0.25);

    public CompareOptionTests()
    {
        Work.Import("herd_id,area\nA,North\nB,South");
        Work.Import(
            "herd_id,year,size,slaughtered\nA,2001,10,0\nA,2002,10,0\n"
                + "A,2003,10,0\nB,2001,10,0\nB,2002,10,10\nB,2003,10,10"
        );
        Work.Write(
            "r.yaml",
            "name: r\nlook_back: 1 year\nintervals: [{when: slaughter_fraction < 25%, every: 1 year}, {every: never}]\n"
                + "if_unknown: 1 year"
        );
    }

    [Fact]
    public void Differences_AreFromTheBaseline()
    {
        double latent = TestedA.Average() + TestedB.Average() - UntestedA.Average() - UntestedB.Average();
        AssertFigures($"compare annual slaughterhouse-only {Years}", "latent_mean_difference", latent, 0);
        AssertFigures($"compare annual {Years}", "herd_tests_difference", 2);
    }

    [Fact]
    public void PairedInterval_IsNarrowerThanEitherPlans()
    {
        Work.Write("twin.yaml", "name: twin\nintervals: [{every: 4 years}]");
        var twin = Work.Json("compare ~/twin.yaml --years 2001-2003")[0];
        Assert.True(twin.GetProperty("latent_mean_high").GetDouble() > twin.GetProperty("latent_mean_low").GetDouble());
        Assert.Equal(
            ["0", "0"],
            ((string[])["low", "high"]).Select(end => $"{twin.GetProperty($"latent_mean_difference_{end}")}")
        );
    }

    [Fact]
    public void ByYearAndArea_GiveEachPart()
    {
        AssertFigures($"compare annual {Years} --by year", "latent", [.. TestedA.Zip(TestedB, (a, b) => a + b)]);
        AssertFigures($"compare annual {Years} --by area", "latent_mean", TestedA.Average(), TestedB.Average());
        AssertFigures(
            $"compare ~/r.yaml {Years} --by area",
            "latent_mean_difference",
            TestedA.Average() - UntestedA.Average(),
            0
        );
        Assert.Equal(["North", "South"], Work.Column($"compare annual {Years} --by area", "area"));
        Work.AssertRefused($"compare annual {Years} --by aera", "no herd has a value for 'aera'");
    }

    [Fact]
    public void ColumnWithOneOfOurNames_IsCalledGroup()
    {
        Work.Import("herd_id,cost\nA,high\nB,low");
        Assert.Equal(["high", "low"], Work.Column($"compare annual {Years} --by cost", "group"));
    }

    // The rules fire once for herds that answer alike, which here depends on a fact's very value.
    [Fact]
    public void ConditionOnPointsAndAFact_TellsHerdsApart()
    {
        Work.Write(
            "p.yaml",
            "name: p\nrules: [{name: any, when: herd_size > 0, points: 1}]\n"
                + "intervals: [{when: points > 2 * slaughter_fraction, every: 1 year}, {every: never}]"
        );
        Assert.Equal(["12", "0"], Work.Column("assign ~/p.yaml --years 2001-2003", "interval_months"));
    }

    [Fact]
    public void Costs_AreTheUsersPrices()
    {
        Model("costs: {visit: 100, animal: 1}");
        double alarms = 2 * (1 - Math.Pow(0.9, 10));
        AssertFigures(
            $"compare annual {Years} --cost animal=2.5 --cost false_positive=1000",
            "cost",
            200 + 50 + (1000 * alarms)
        );
        Assert.Equal([""], Work.Column($"compare annual {Years}", "cost"));
        Work.AssertRefused($"compare annual {Years} --cost vist=1", "Did you mean 'visit'?");
        Work.AssertRefused($"compare annual {Years} --cost visit=-1", "0 or more");
    }

    // B is unknown in 2001 and still looks risky in 2002, so only 2003 goes untested.
    [Fact]
    public void Rolling_UsesOnlyEarlierYears()
    {
        AssertFigures($"compare ~/r.yaml {Years} --rolling --by year", "herd_tests", 2, 2, 1);
        AssertFigures($"compare ~/r.yaml {Years} --rolling", "latent_last", TestedA[2] + Course(0.5, 0.25, 0.5)[2]);
        AssertFigures($"compare ~/r.yaml {Years} --by year", "herd_tests", 1, 1, 1);
    }

    [Fact]
    public void Eligible_ShrinksTheTest()
    {
        AssertFigures(
            $"compare annual {Years} --eligible 60% --by area",
            "latent_last",
            Course(0.7, 0.7, 0.7)[2],
            Course(0.7, 0.35, 0.35)[2]
        );
        AssertFigures($"compare annual {Years} --eligible 60%", "false_positives", 2 * (1 - Math.Pow(0.9, 6)));
        Work.Import("herd_id,date,animals\nA,2001-05-01,2\nA,2003-05-01,4");
        AssertFigures($"compare annual {Years} --eligible last-test --by year", "cattle_tests", 12, 12, 14);
    }

    [Fact]
    public void ByClass_CountsTheRealBreakdowns()
    {
        Work.Import(
            "herd_id,date,test_type,reactors\nA,2001-03-01,RHT,1\nA,2003-03-01,tracing,1\nB,2002-03-01,tracing,2"
        );
        Assert.Equal(
            ["r,0,1,0.5,1,0.3333333333333333,0,", "r,12,1,0.5,2,0.6666666666666666,1,"],
            Work.Csv($"compare ~/r.yaml {Years} --by class --model ~/m.yaml")
        );
    }

    [Fact]
    public void OwnModels_SitInOneTable()
    {
        Work.Write("sure.yaml", "herd_test: {sensitivity: 1}");
        string rows = $"compare annual annual@{Work.PathOf("sure.yaml")} slaughterhouse-only@visual-only {Years}";
        AssertFigures(rows, "latent_last", TestedA[2] + TestedB[2], 0, UntestedA[2] + Course(1, 0.75, 0.75)[2]);
        Assert.Equal(["annual", "annual@sure", "slaughterhouse-only@visual-only"], Work.Column(rows, "rule_set"));
        Work.AssertRefused($"compare annual@gama {Years}", "Did you mean 'gamma'?");
        Work.AssertRefused($"compare annual@{Work.PathOf("m.yaml")} {Years}", "its own discard_years");
    }
}
