using System.Text.Json;
using BtbScheduler.Planning;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Risk;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Tests.Modelling;

/// <summary>The terms that read earlier years, and scores on held-out years. R derived the terms for itself.</summary>
public class EarlierYearsTests : RiskCase
{
    private const string AllTerms = "log_size,recent_incident,local_incidence,purchases";

    // predict(glm(y ~ recent, binomial), type = "response") at 0, at 1 and at the mean.
    private const double RiskWithout = 0.12569060773;
    private const double RiskWith = 0.25847457627;
    private const double RiskIfUnknown = 0.15162960029;

    // glm(y ~ log1p(size) + recent + local + purchases, binomial). Where the seller's area is rated low, the ledger
    // has no count of its animals, and the purchases come from the changes in size.
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void Terms_MatchGlm(bool tbFromTests, bool sellerIsRated)
    {
        ImportAll(2008, tbFromTests);
        if (sellerIsRated)
        {
            Work.Import("area,risk\n*,low");
        }

        string fit = $"fit --years 2001-2008 --terms {AllTerms}";
        JsonElement[] rows = Work.Json(fit);
        Outcome text = Work.Run(fit);

        Near(rows[1], 1e-7, ("estimate", -0.0064731717858), ("standard_error", 0.072438693232));
        Near(rows[2], 1e-7, ("estimate", 0.8858456538582), ("standard_error", 0.107776346604));
        Near(rows[3], 1e-7, ("estimate", 0.0033972558120), ("standard_error", 0.008811835004));
        Near(rows[4], 1e-7, ("estimate", -0.0936641133098), ("standard_error", 0.097530060220));
        Assert.Contains("456 of 2,880 herd years", text.Output);
        Assert.All(AllTerms.Split(',')[1..], term =>
            Assert.Contains($"leaves out 960 herd years of 2001-2002 with no value for {term}", text.Error)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RecordsOfTheYearOrLater_ChangeNoRisk(bool tbFromTests)
    {
        ImportAll(2006, tbFromTests);
        var fitted = new YearRange(2003, 2006);
        double[] before = RisksIn(2007, fitted, AllTerms);
        double[] yearAfterBefore = RisksIn(2008, fitted, AllTerms);

        // So many tests make the earlier years look thin. NEW has no earlier record, and 'old' was there all along.
        IEnumerable<int> some = Enumerable.Range(0, Herds).Where(herd => herd % 3 == 0);
        Work.Import("herd_id,area\nNEW,Z1");
        Work.Import(
            Lines(
                "herd_id,date,reactors",
                from year in Enumerable.Range(2007, 3)
                from month in Enumerable.Range(1, 12)
                from herd in Enumerable.Range(0, Herds)
                select $"H{herd},{year}-{month:00}-01,{(herd % 5 == 0 ? 2 : 0)}",
                line => line
            ) + "\nNEW,2007-01-01,0"
        );
        Work.Import(Lines("herd_id,start_date,end_date,confirmed", some, herd => $"H{herd},2007-01-01,2007-09-01,yes"));
        Work.Import(Lines("herd_id,year,size,slaughtered,breakdowns", some, herd => $"H{herd + 1},2007,0,0,1"));
        Work.Import(Lines("animal_id,date,herd_id,lesion", some, herd => $"l{herd},2007-01-01,H{herd + 2},yes"));
        Work.Import(
            Lines("animal_id,date,from,to", some, herd =>
                $"n{herd},2007-01-01,SELLER,H{herd}\nold{herd},2007-01-01,NEW,H{herd + 1}"
            )
        );

        Assert.Equal(before, RisksIn(2007, fitted, AllTerms));
        Assert.True(before.Distinct().Count() > 20);
        Assert.NotEqual(yearAfterBefore, RisksIn(2008, fitted, AllTerms));
    }

    [Fact]
    public void YearsNotOnRecord_TakeTheMean_AndTheYearAfterTheLastIsKnown()
    {
        ImportRegister();
        ImportHerdYears();
        var years = new YearRange(2001, 2008);
        IEnumerable<double> expected = Rows.Where(row => row.Year >= 2007)
            .GroupBy(row => row.Herd, (_, own) => own.Any(row => row.Breakdown > 0) ? RiskWith : RiskWithout);

        Assert.Equal(expected, RisksIn(2009, years, "recent_incident"), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.All([1990, 2001, 2002, 2010], year =>
            Assert.All(RisksIn(year, years, "recent_incident"), risk => Assert.Equal(RiskIfUnknown, risk, 1e-9))
        );
    }

    // The fit ends with 2008. Tests put 2009 and 2010 on record, and H0 then gets one more record.
    [Theory]
    [InlineData("herd_id,date,reactors\nH0,2010-06-01,0", RiskWithout)]
    [InlineData("herd_id,date,reactors\nH0,2011-01-01,1", RiskWithout)]
    [InlineData("herd_id,date,reactors,confirmed\nH0,2010-12-31,1,0", RiskWith)]
    [InlineData("animal_id,date,herd_id,lesion\na,2009-01-01,H0,yes", RiskWith)]
    [InlineData("herd_id,start_date,end_date,confirmed\nH0,2009-05-01,2009-09-01,yes", RiskWith)]
    [InlineData("herd_id,year,size,slaughtered,breakdowns\nH0,2010,10,0,1", RiskWith)]
    [InlineData("herd_id,date,reactors\nH0,2010-06-01,", RiskIfUnknown)]
    public void EachKindOfRecord_ShowsAnIncident_AndABlankResultIsUnknown(string record, double expected)
    {
        ImportRegister();
        ImportHerdYears();
        Work.Import("herd_id,date,reactors\nH0,2009-03-01,0\nH1,2009-03-01,0\nH0,2010-03-01,0\nH1,2010-03-01,0");
        Work.Import(record);

        Assert.Equal(expected, RisksIn(2011, new YearRange(2001, 2008), "recent_incident")[0], 1e-9);
    }

    [Fact]
    public void RegisterColumnOfTheSameName_IsStillRead()
    {
        Work.Import(
            Lines("herd_id,purchases", Enumerable.Range(0, Herds), herd => $"H{herd},{(herd % 2 == 0 ? "no" : "yes")}")
        );
        ImportHerdYears();

        Assert.Equal(["intercept", "purchases=yes"], Work.Column("fit --years 2001 --terms purchases", "term"));
    }

    // With no test and no slaughter, a year's latent infection is the sum of its risks.
    [Fact]
    public void ModelFile_CanUseTheTerms()
    {
        ImportAll(2008, tbFromTests: false);
        Work.Write("m.yaml", $"introduction: {{terms: [{AllTerms}]}}\nburn_in_years: 0\ndiscard_years: 0");

        JsonElement row = Work.Json("compare slaughterhouse-only --years 2003 --model ~/m.yaml")[0];

        Near(row, 1e-6, ("latent_last", Rows.Where(row => row.Year == 2003).Sum(row => row.Breakdown)));
        Work.Run("evaluate four-yearly --year 2009 --as-of 2008-12-31 --model ~/m.yaml --iterations 100").Succeeded();
    }

    // The fit is to 2003-2006. R took the area from ranks, and gave Hosmer-Lemeshow 10 degrees of freedom.
    [Fact]
    public void HeldOutScores_MatchR()
    {
        ImportRegister();
        ImportHerdYears();
        const string Fit = "fit --years 2001-2008 --terms log_size,recent_incident,local_incidence --hold-out 2";

        JsonElement recent = Work.Json(Fit)[2];
        JsonElement[] bands = Work.Json($"{Fit} --calibration");

        Near(
            recent,
            1e-7,
            ("estimate", 1.0445112116311),
            ("held_out_herd_years", 960),
            ("held_out_expected", 155.85139346),
            ("held_out_observed", 154),
            ("held_out_auc", 0.52860043183),
            ("held_out_brier", 0.1344753194),
            ("held_out_brier_constant", 0.13469292535)
        );
        Near(bands[0], 1e-7, ("auc", 0.52860043183), ("hosmer_lemeshow_p", 0.078833784316));
        Assert.Equal(154, bands.Sum(band => band.GetProperty("observed").GetInt32()));
        Assert.Equal("2007-2008", bands[0].GetProperty("held_out_years").GetString());
        Assert.Contains("Held out, 2007-2008: 155.9 expected and 154 observed", Work.Run(Fit).Output);
    }

    [Fact]
    public void HeldOutYearsWithNoBreakdown_HaveNoAreaUnderTheCurve()
    {
        ImportHerdYears();
        Work.Import("herd_id,year,size,slaughtered,breakdowns\nH0,2009,10,0,0");
        const string Fit = "fit --years 2001-2009 --terms log_size --hold-out 1";

        Assert.Equal(["", ""], Work.Column(Fit, "held_out_auc"));
        Assert.Contains("the held-out scores say little", Work.Run(Fit).Succeeded().Error);
    }

    [Theory]
    [InlineData("--years 2001-2002 --terms recent_incident", "recent_incident has no value in any herd year")]
    [InlineData("--years 2001-2008 --terms purchases", "It needs movements or stays")]
    [InlineData("--years 2001-2008 --terms local_incidence", "It needs the herd's location or area")]
    [InlineData("--years 2001-2008 --terms recent_incidents", "Did you mean 'recent_incident'?")]
    [InlineData("--years 2001-2008 --hold-out 8", "leaves no year of 2001-2008")]
    [InlineData("--years 2001-2004 --terms recent_incident --hold-out 2", "with 2003-2004 held out")]
    [InlineData("--years 2001-2009 --terms log_size --hold-out 1", "--hold-out has nothing to score")]
    public void ImpossibleFit_SaysWhy(string options, string expected)
    {
        ImportHerdYears();

        Outcome outcome = Work.Run($"fit {options}");

        Assert.Equal(2, outcome.Code);
        Assert.Contains(expected, outcome.Error);
    }

    private void ImportAll(int lastYear, bool tbFromTests)
    {
        ImportRegister();
        ImportHerdYears(lastYear, withBreakdowns: !tbFromTests);
        ImportMovements(lastYear);
        if (tbFromTests)
        {
            ImportTests(lastYear);
        }
    }

    /// <summary>Each synthetic herd's risk in a year, at one size. Several threads ask at once.</summary>
    private double[] RisksIn(int year, YearRange fitted, string terms)
    {
        using var store = Store.OpenExisting(Work.Database);
        Population population = store.ReadPopulation(out _);
        var fit = new RiskFit(population, fitted, new RiskTerms { Names = terms.Split(',') }, warn: _ => { });
        double[] risks = new double[Herds];
        Parallel.For(0, Herds, herd =>
        {
            risks[herd] = fit.Predict(population.Find($"H{herd}"), new HerdYear(year, Size: 50)).Value;
        });
        return risks;
    }
}
