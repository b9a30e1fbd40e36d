using System.Text.Json;

namespace BtbScheduler.Tests.Modelling;

/// <summary>Errors that allow for clustering, and dispersion.</summary>
public class ClusteredFitTests : RiskCase
{
    private const string Fit = "fit --years 2001-2008 --terms log_size";

    public ClusteredFitTests()
    {
        ImportRegister();
        ImportHerdYears();
    }

    // vcovCL(glm(y ~ log1p(size), binomial), cluster, type = "HC1"), with pt and qt at one less than the clusters.
    // In R, each herd with no zone was given a cluster of its own.
    [Theory]
    [InlineData("", "area", 16, 0.073400762314, 0.46072814428, 0.90404187791, 1.2361731626)]
    [InlineData(" --cluster herd_id", "herd_id", 480, 0.084840450241, 0.51278268213, 0.89481792053, 1.2489158763)]
    [InlineData(" --cluster area,year", "area,year", 128, 0.069966739332, 0.42853697669, 0.92046056172, 1.2141229661)]
    [InlineData(" --cluster region", "region", 4, 0.06361011179, 0.4466290648, 0.86341023787, 1.2943468334)]
    [InlineData(" --cluster zone", "zone", 64, 0.077278087868, 0.4747402092, 0.90587177731, 1.233676040)]
    [InlineData(",area", "area,year", 128, 0.072744889481, 0.46185662187, 0.91369271792, 1.2185200612)]
    public void ClusteredErrors_MatchSandwich(
        string options,
        string cluster,
        int clusters,
        double error,
        double p,
        double low,
        double high
    )
    {
        JsonElement size = Work.Json(Fit + options)[1];

        Assert.Equal(cluster, size.GetProperty("cluster").GetString());
        Near(
            size,
            1e-7,
            ("clusters", clusters),
            ("clustered_standard_error", error),
            ("clustered_p_value", p),
            ("clustered_odds_ratio_low", low),
            ("clustered_odds_ratio_high", high)
        );
    }

    // The sandwich of each area's Laplace likelihood, differentiated numerically in R at glmer's estimates.
    [Theory]
    [InlineData("", 0.365243494863, 0.079932530839)]
    [InlineData(" --cluster region", 0.210585208968, 0.064545549121)]
    public void WithARandomIntercept_ClusteredErrorsMatchR(string options, double ofIntercept, double ofSize)
    {
        JsonElement[] rows = Work.Json($"{Fit} --group area{options}");

        Near(rows[0], 1e-4, ("clustered_standard_error", ofIntercept));
        Near(rows[1], 1e-4, ("clustered_standard_error", ofSize));
    }

    // The first is the dispersion of glm(cbind(y, n - y) ~ area, quasibinomial) on the areas' yearly counts. For the
    // others R summed the residuals in those cells, and took their leverage from the whole design matrix.
    [Theory]
    [InlineData("fit --years 2001-2008 --terms area", 1.1088438629, 1e-7)]
    [InlineData(Fit, 1.5281331497, 1e-7)]
    [InlineData(Fit + " --cluster herd_id", 1.5281331497, 1e-7)]
    [InlineData(Fit + " --group area", 1.090391043, 1e-4)]
    public void Dispersion_MatchesR(string line, double expected, double tolerance)
    {
        Near(Work.Json(line)[0], tolerance, ("dispersion", expected));
        Assert.Contains($"Dispersion {expected:F2}: breakdowns by area and year (128 counts)", Work.Run(line).Output);
    }

    [Fact]
    public void CellsThatTheFitMatchesExactly_GiveNoDispersion()
    {
        const string Saturated = "fit --years 2003 --terms region --cluster region";

        Assert.All(Work.Column(Saturated, "dispersion"), Assert.Empty);
        Assert.Contains("Dispersion is not measured", Work.Run(Saturated).Output);
    }

    // Size varies within every area, so its error stands: vcovCL of glm(y ~ log1p(size) + area), by area.
    [Fact]
    public void TermThatRestsOnOneCluster_HasNoClusteredError()
    {
        const string Line = $"{Fit},area --cluster area";

        string[] errors = Work.Column(Line, "clustered_standard_error");

        Assert.All(errors.Where((_, term) => term != 1), Assert.Empty);
        Near(Work.Json(Line)[1], 1e-7, ("clustered_standard_error", 0.082283412823));
        Assert.Contains("such as area,year", Work.Run(Line).Error);
    }

    [Theory]
    [InlineData(" --group herd_id", "area")]
    [InlineData(" --group region", "region")]
    public void UsualClusters_HoldWholeGroups(string options, string expected) =>
        Assert.Equal(expected, Work.Column(Fit + options, "cluster")[0]);

    [Fact]
    public void WithFewAreas_TheHerdsAreTheClusters()
    {
        Work.Import(Lines("herd_id,area", Enumerable.Range(0, Herds), herd => $"H{herd},Z{herd % 9}"));

        Assert.Equal("herd_id", Work.Column(Fit, "cluster")[0]);
    }

    [Theory]
    [InlineData(" --cluster region", "region gives only 4 clusters")]
    [InlineData(" --cluster zone", "gives no zone for 48 herds")]
    public void DoubtfulClusters_GetAWarning(string options, string expected) =>
        Assert.Contains(expected, Work.Run(Fit + options).Succeeded().Error);

    [Theory]
    [InlineData(Fit + " --cluster regoin", "Did you mean 'region'?")]
    [InlineData(Fit + " --group region --cluster area", "divides a value of --group region")]
    [InlineData("fit --years 2003 --terms log_size --cluster year", "so there are no clusters")]
    public void ImpossibleClusters_AreRefused(string line, string expected)
    {
        Outcome outcome = Work.Run(line);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(expected, outcome.Error);
    }
}
