using System.Text.Json;

namespace BtbScheduler.Tests.Modelling;

public class SynthTests : WorkspaceTests
{
    // Bessell et al. 2013, Table 5. The false positives and the two ratios are predictions; docs/validation.md has
    // those that miss.
    [Fact]
    public void StatedRisk_HasItsShape_AndThePapersTotal()
    {
        Work.RunBare(
                "synth",
                "scotland",
                "--out",
                "~/s",
                "--herds",
                "2000",
                "--risk-power",
                "0.5",
                "--import-factor",
                "3"
            )
            .Succeeded();
        string[][] rows =
        [
            .. File.ReadLines(Work.PathOf("s/synthetic-herd_years.csv")).Select(line => line.Split(',')),
        ];
        double[] risks = Column("p_intro");
        double[] scales =
        [
            .. risks
                .Zip(Column("size"), Column("high_risk_animals"))
                .Select(year => year.First / Math.Sqrt(1 + year.Second) / (year.Third > 0 ? 3 : 1)),
        ];

        Assert.InRange(scales.Max() / scales.Min(), 1, 1.001);
        Assert.InRange(risks.Average() / (98.0 / 6 / 11_730), 0.98, 1.02);

        double[] Column(string name) =>
            [
                .. rows.Skip(1)
                    .Select(row =>
                        double.Parse(
                            row[Array.IndexOf(rows[0], name)],
                            System.Globalization.CultureInfo.InvariantCulture
                        )
                    ),
            ];
    }

    [Theory]
    [InlineData(1)]
    [InlineData(77)]
    [Slow]
    public void Scotland_HasThePapersFigures(int seed)
    {
        Work.RunBare("synth", "scotland", "--out", "~/s", "--seed", $"{seed}").Succeeded();
        Work.Run("import ~/s --strict").Succeeded();
        JsonElement[] rows = Work.Json("compare --years 2002-2008 --iterations 120", Workspace.PaperRuleSets[1..]);

        AssertNear(rows, "herd_tests", 0.01, 2933, 11730, 2509, 2236, 1768, 2110);
        AssertNear(rows, "cattle_tests", 0.01, 439_292, 1_757_168, 388_812, 317_108, 209_425, 441_823);
        AssertNear(rows, "false_positives", 0.08, 64.27, 255.19, 56.03, 48.69, 37.37, 53.86);
        AssertNear(rows[3..5], "latent_ratio", 0.03, 1.032, 1.112);
        Assert.Equal(
            [26, 52, 20],
            Work.Json("compare improved --years 2002-2008 --iterations 1 --by class")
                .Select(row => row.GetProperty("breakdowns").GetInt32()),
            (int a, int b) => Math.Abs(a - b) <= 2
        );
    }

    [Fact]
    public void Animals_AddUpToTheSameYears()
    {
        Assert.Equal(History("years"), History("animals"));

        static string[] History(string level)
        {
            using var work = new Workspace();
            work.RunBare("synth", "scotland", "--out", "~/s", "--herds", "60", "--level", level).Succeeded();
            Assert.Empty(work.Run("import ~/s --strict").Succeeded().Error);
            return work.Csv("history --years 2002-2008") is { Length: 60 * 7 } rows
                ? rows
                : throw new InvalidDataException(level);
        }
    }

    [Theory]
    [InlineData("history --years 2008")]
    [InlineData("plan similar --year 2009 --format html")]
    [InlineData("evaluate similar --year 2009")]
    [InlineData("compare similar --years 2002-2008 --format json")]
    [InlineData("compare similar --years 2002-2008 --by class")]
    public void SyntheticData_AreLabelled(string command)
    {
        Work.RunBare("synth", "scotland", "--out", "~/s", "--herds", "25").Succeeded();
        Work.Run("import ~/s").Succeeded();
        Outcome outcome = Work.Run(command).Succeeded();
        Assert.Contains("synthetic", outcome.Output, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("are synthetic", outcome.Error);
    }

    private static void AssertNear(JsonElement[] rows, string key, double share, params double[] paper) =>
        Assert.Equal(paper, rows.Select(row => row.GetProperty(key).GetDouble()), (a, b) =>
            Math.Abs((b / a) - 1) <= share
        );
}
