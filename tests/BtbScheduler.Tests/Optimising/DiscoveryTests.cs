using System.Text.Json;
using BtbScheduler.Rules;

namespace BtbScheduler.Tests.Optimising;

[Slow]
public class DiscoveryTests : WorkspaceTests
{
    [Fact]
    public void OnTheSyntheticScotland_FiveRoundConditionsReachNineTenthsOfTheBound_AndLast()
    {
        Work.RunBare("synth", "scotland", "--out", "~/scotland").Succeeded();
        Work.Run("import ~/scotland").Succeeded();

        JsonElement[] rows = Work.Json(
            "optimise --discover --years 2002-2008 --iterations 120 --hold-out 0 --out ~/found.yaml"
        );

        double Figure(int row, string key) => rows[row].GetProperty(key).GetDouble();
        double saved = Figure(1, "herd_tests") - Figure(0, "herd_tests"),
            most = Figure(1, "herd_tests") - Figure(0, "bound_effort");
        Assert.InRange(saved / most, 0.9, 1);
        Assert.All(["latent_ratio", "long_run_ratio"], key => Assert.InRange(Figure(0, key), 0, 1));
        Assert.Equal(saved / most, Figure(0, "share_of_bound"), 1e-9);
        RuleSet found = RuleText.Parse(File.ReadAllText(Work.PathOf("found.yaml")));
        Assert.InRange(found.Rules.Count, 1, 5);
        Assert.All(found.Rules, rule =>
            Assert.Matches("^[a-z_]+ ((<|>=) ([1-9][05]?0*%?|(7|12)\\.5%)|[=!]= \"[a-z]+\")$", rule.When.Text)
        );
    }

    // The command fails if the engine confirms any rule set of the curve less than exactly.
    [Fact]
    public void Curve_IsConfirmedByTheEngine_WhereRecordsHaveGaps() => Seeded.Check(2, random =>
        {
            using var work = new Workspace();
            work.Import(
                "herd_id,year,size,slaughtered,high_risk_animals,p_intro\n"
                    + string.Concat(
                        from herd in Enumerable.Range(0, 80)
                        let size = random.Next(1, 300)
                        let imports = random.Pick(0, 0, 2, 9)
                        from year in Enumerable.Range(2001, 4)
                        where year != 2002 || herd % 4 != 0
                        select $"H{herd},{year},{size},{random.Pick("", "0", "10", "90", "90")},"
                            + $"{random.Pick("", $"{imports}", $"{imports}")},{0.001 * (1 + imports)}\n"
                    )
            );

            string[] curves = work.Column(
                "optimise --discover --conditions 3 --years 2001-2004 --iterations 12 --hold-out 0 --curve",
                "curve"
            );

            Assert.InRange(curves.Count(curve => curve == "rules"), 20, 122);
        });

    // The search checks its own score against the engine's, so any slip over unknown facts fails the command.
    [Fact]
    public void HerdsWithNoRecords_AreNeverExempt() => Seeded.Check(2, random =>
        {
            using var work = new Workspace();
            work.Import(
                "herd_id,herd_type\nBLANK,\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, 80)
                            .Select(herd => $"H{herd},{random.Pick("dairy", "Dairy", "beef: it's #1", "")}\n")
                    )
            );
            work.Import(
                "herd_id,year,size,slaughtered,p_intro\n"
                    + string.Concat(
                        from herd in Enumerable.Range(0, 80)
                        let figures = $"{random.Next(1, 300)},{random.Pick("", "0", "10", "90")},{random.Pick(0.0001, 0.01)}"
                        from year in Enumerable.Range(2001, 3)
                        select $"H{herd},{year},{figures}\n"
                    )
            );

            work.Run(
                    "optimise --discover --years 2001-2003 --iterations "
                        + "12 --hold-out 0 --tolerance 20% --out ~/found.yaml"
                )
                .Succeeded();

            string[] months = work.Column("assign ~/found.yaml --years 2001-2003", "interval_months");
            Assert.Contains("0", months);
            Assert.NotEqual("0", months[0]);
        });
}
