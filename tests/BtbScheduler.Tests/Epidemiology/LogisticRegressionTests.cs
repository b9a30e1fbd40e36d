using BtbScheduler.Epidemiology.Regression;

namespace BtbScheduler.Tests.Epidemiology;

public class LogisticRegressionTests
{
    // R 4.2.2: glm(y ~ log1p(size) + imports, family = binomial) on the same synthetic rows.
    [Fact]
    public void Fit_MatchesGlm()
    {
        var rows =
            from i in Enumerable.Range(0, 200)
            let size = 5 + (i * 37 % 290)
            let imports = i % 5 == 0 ? 1 : 0
            select (
                new[] { 1, Math.Log(1 + size), imports },
                ((i * i * 7) + (3 * i)) % 101 < (size / 15.0) + (15 * imports)
            );

        Assert.Equal(
            [-6.015660312526, 0.786828493657, 1.717819865347],
            LogisticRegression.Fit([.. rows]).Coefficients,
            (a, b) => Math.Abs(a - b) < 1e-9
        );
    }

    [Fact]
    public void Fit_Separation_GivesNoEstimate() =>
        Assert.Null(LogisticRegression.Fit([.. Enumerable.Range(0, 40).Select(i => (new double[] { 1, i }, i >= 20))]));
}
