namespace BtbScheduler.Tests.Modelling;

/// <summary>
/// A model that can be followed by hand: a herd of 10 has one infected animal, which any look at it finds half the
/// time.
/// </summary>
public abstract class CoinTossCase : WorkspaceTests
{
    protected const double Entry = 0.1;

    protected CoinTossCase() => Model("");

    /// <summary>A year's posterior, from last year's.</summary>
    protected static double Year(double before, double miss, double entry = Entry) =>
        before + entry - (before * entry) is var prior ? prior * miss / (1 - prior + (prior * miss)) : 0;

    /// <summary>Each year's posterior, for a herd that starts free.</summary>
    protected static double[] Course(params double[] misses)
    {
        double post = 0;
        return Array.ConvertAll(misses, miss => post = Year(post, miss));
    }

    protected void Model(string more) =>
        Work.Write(
            "m.yaml",
            $$"""
            herd_test: {sensitivity: 0.5, specificity: 0.9}
            slaughterhouse: {sensitivity: 0.5}
            within_herd_prevalence: 10%
            introduction: {{Entry}}
            burn_in_years: 0
            discard_years: 0
            {{more}}
            """
        );

    protected void AssertFigures(string line, string key, params double[] expected) =>
        Assert.Equal(
            expected,
            Work.Json($"{line} --model ~/m.yaml").Select(row => row.GetProperty(key).GetDouble()),
            (a, b) => Math.Abs(a - b) < 1e-7
        );
}
