using System.Text.Json;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Tests.Modelling;

public class NationalFreedomTests : CoinTossCase
{
    private const string Evaluate = "evaluate annual --year 2027 --as-of 2026-12-31 --model ~/m.yaml";

    // These are R's pbinom.
    [Theory]
    [InlineData(10, 2000, 0.004, 0.716873325572)]
    [InlineData(1000, 1_000_000, 0.001, 0.495788444833)]
    public void HerdsAlike_AreBinomial(int count, int herds, double chance, double expected) =>
        Assert.Equal(expected, InfectedCount.ChanceOfFewerThan(count, Enumerable.Repeat(chance, herds)), 1e-9);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0.5 * 0.8)]
    [InlineData(3, 1 - (0.5 * 0.2))]
    [InlineData(9, 1)]
    public void HerdsThatDiffer_AreCountedOneByOne(int count, double expected) =>
        Assert.Equal(expected, InfectedCount.ChanceOfFewerThan(count, [0.5, 1, 0, 0.2]), 1e-12);

    [Fact]
    public void CountryWhoseHerdsHideInfection_IsNotCalledFree()
    {
        string[] files =
        [
            .. ((string[])["herds", "hy", "tests"]).Select(name => Workspace.Case($"freedom/{name}.csv.gz")),
        ];
        Work.Run("import british-areas", files).Succeeded();
        const string Line = "evaluate slaughterhouse-only --year 2027 --as-of 2026-12-21 --iterations 120";

        Outcome outcome = Work.Run($"{Line} --target p_free=98%");
        JsonElement row = Work.Json(Line)[0];

        Assert.Equal(3, outcome.Code);
        Assert.All(["Targets: missed", "freedom today is withheld", "'btb compare' can give another verdict"], part =>
            Assert.Contains(part, outcome.Output)
        );
        Assert.All(["p_free_today", "p_free", "p_free_low"], key =>
            Assert.Equal(JsonValueKind.Null, row.GetProperty(key).ValueKind)
        );
        Assert.All(Work.Column($"{Line} --by year", "p_free"), Assert.Empty);

        // A Poisson count with a mean of 4.39 is under 2 with probability 6.7%.
        double mean = row.GetProperty("latent_today").GetDouble();
        Assert.Equal(4.39, mean, 0.05);
        Assert.Equal(Math.Exp(-mean) * (1 + mean), row.GetProperty("p_below_design").GetDouble(), 0.005);

        const string Scotland = "evaluate scotland-2012 --year 2027 --as-of 2026-12-21 --iterations 120";
        Assert.Equal("lower", Work.Column(Scotland, "verdict")[0]);
        Assert.Contains("against four-yearly: worse. In the long run: unacceptable.", Work.Run(Scotland).Output);
        Assert.Contains(
            "'btb evaluate' can give another verdict",
            Work.Run("compare scotland-2012 --years 2019-2025 --iterations 12").Output
        );
    }

    [Fact]
    public void BelowDesign_IsFromEachHerdsOwnProbability_AndAnOpenIncidentCounts()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2026,10,0\nB,2026,10,10\nC,2026,10,10");
        double a = Year(0, miss: 1);
        double b = Year(0, miss: 0.5);

        Assert.Equal((1 - a) * (1 - b) * (1 - b), Figure("p_below_design"), 1e-7);
        Work.Import("herd_id,start_date,confirmed\nC,2026-06-01,yes");
        Assert.Equal(0, Figure("p_below_design"));
        Model("design_prevalence: 50%");
        Assert.Equal((1 - a) * (1 - b), Figure("p_below_design"), 1e-7);
    }

    // It is cleared in 2027, and from then on it is tested each year and slaughters all its cattle.
    [Fact]
    public void HerdWithAnOpenIncident_IsNotFreeInTheYearsAhead()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2026,10,10");
        Work.Import("herd_id,start_date,confirmed\nA,2026-06-01,yes");

        JsonElement[] years = Work.Json($"{Evaluate} --by year");

        Assert.Equal(0.5, years[0].GetProperty("p_below_design").GetDouble(), 1e-6);
        Assert.Equal(1 - Year(0.5, miss: 0.25), years[1].GetProperty("p_below_design").GetDouble(), 1e-6);
    }

    [Fact]
    public void YearsWithNoRecordOfTb_DoNotRaiseTheCountrysFreedom()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2025,10,10\nA,2026,10,10");

        Assert.Equal(0.5 * 0.99 * 0.99, Figure("p_free_today"), 1e-7);
        Assert.Contains("do not show which herds had TB in 2025-2026", Work.Run(Evaluate).Error);

        Work.Import("herd_id,year,size,slaughtered,breakdowns\nA,2026,10,10,0");
        Assert.Equal(1 - Year(1 - (0.5 * 0.99), miss: 0.5, entry: 0.01), Figure("p_free_today"), 1e-6);
    }

    [Fact]
    public void LongRunThatCannotShowMuch_GetsAWarning()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2023,10,0\nA,2024,10,0\nA,2025,10,0\nB,2025,10,0");

        Assert.Contains(
            "1 of 2 herds have no cattle on record in 2023-2024",
            Work.Run("compare annual --years 2023-2025").Error
        );
        Assert.Contains("fewer burn-in years", Work.Run("compare annual --years 2024-2025 --long-run 2").Error);
    }

    [Fact]
    public void FreedomTarget_MustAlsoBeMetByTheHerds()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2026,10,10\nB,2026,10,10\nC,2026,10,10");
        double national = Figure("p_free");
        double ofHerds = Math.Pow(1 - Course(0.5, 0.25, 0.25, 0.25, 0.25)[^1], 3);
        Assert.Equal(ofHerds, Figure("p_below_design_end"), 1e-6);
        Assert.True(national > ofHerds + 0.02);

        Assert.Equal(0, Work.Run($"{Evaluate} --target p_free={ofHerds - 0.01:F4}").Code);
        Outcome missed = Work.Run($"{Evaluate} --target p_free={ofHerds + 0.01:F4}");
        Assert.Equal(3, missed.Code);
        Assert.Contains("by the herds' own figures", missed.Error);
    }

    [Fact]
    public void LongRunOfAList_KeepsEachHerdOnItsInterval()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2026,10,10");
        const string Line = "evaluate slaughterhouse-only --year 2027 --as-of 2026-12-31 --baseline annual";
        double untested = Course([.. Enumerable.Repeat(0.5, 34)])[^4..].Average();
        double tested = Course([.. Enumerable.Repeat(0.25, 34)])[^4..].Average();

        AssertFigures(Line, "latent_long_run", untested, tested);
        Assert.Equal(3, Work.Run($"{Line} --target long_run_verdict=worse").Code);
        Assert.Equal(0, Work.Run($"{Evaluate} --target long_run_verdict=similar").Code);
        Assert.Equal(3, Work.Run($"{Evaluate} --target long_run_verdict=similar --long-run 0").Code);
    }

    // The first year has no look-back, so it is four-yearly, and that must not stand for the long run.
    [Fact]
    public void RollingLongRun_IsUnderTheLatestIntervals()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2024,10,10\nA,2025,10,10\nA,2026,10,10");
        Work.Write(
            "r.yaml",
            "name: r\nlook_back: 1 year\nif_unknown: 1 year\nintervals: "
                + "[{when: herd_size > 5, every: never}, {every: 1 year}]"
        );

        double expected = Course([.. Enumerable.Repeat(0.5, 30), 0.25, 0.5, 0.5])[^3..].Average();

        AssertFigures("compare ~/r.yaml --years 2024-2026 --rolling", "latent_long_run", expected);
    }

    private double Figure(string key) => Work.Json(Evaluate)[0].GetProperty(key).GetDouble();
}
