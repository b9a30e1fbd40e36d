using System.Text;
using System.Text.Json;
using BtbScheduler.Records.Calculators;

namespace BtbScheduler.Tests.Calculators;

public class TreeTests : CalculatorCase
{
    [Theory]
    [InlineData("cattle", "current", 2012, 0.32, 0.28, 0.36, 0.969)]
    [InlineData("deer", "current", 2012, 0.43, 0.31, 0.53, 0.976)]
    [InlineData("pigs", "current", 2012, 0.66, 0.50, 0.79, 0.985)]
    [InlineData("export", "current", 2012, 0.07, 0.05, 0.09, 0.874)]
    [InlineData("cattle", "visual-cattle", 2037, 0.18, 0.15, 0.20, 0.943)]
    [InlineData("pigs", "visual-pigs", 2037, 0.42, 0.30, 0.54, 0.976)]
    public void Denmark_IsReproduced(
        string component,
        string scenario,
        int year,
        double mean,
        double low,
        double high,
        double free
    )
    {
        JsonElement row = Assert.Single(
            Calc($"tree denmark --components {component} --scenario {scenario} --year {year}")
        );

        Near(row, 0.005, ("sensitivity", mean));
        Near(row, 0.01, ("sensitivity_low", low), ("sensitivity_high", high));
        Near(row, 0.0005, ("p_free", free));
    }

    [Fact]
    public void Denmark_AsPrintedAndAtLowIntroduction()
    {
        JsonElement[] printed = Calc(
            "tree denmark --set pigs_submitted=pert(0.005,0.1,0.15) --set export_prevalence=1/2634"
        );

        Near(printed[2], 0.005, Limits("sensitivity", 0.62, 0.34, 0.79));
        Near(printed[3], 0.005, ("sensitivity", 0.51));
        Near(
            [0.997, 0.998, 0.998, 0.962],
            Figures("tree denmark --set introduction=0.1% --year 2012", "p_free")[..4],
            0.0005
        );
        Assert.Equal("pigs_submitted", Work.Column("calc tree denmark --by input --components pigs", "input")[0]);
    }

    [Fact]
    public void FixedTree_IsWorkedByHand()
    {
        Work.Write(
            "t.yaml",
            """
            years: 2001-2003
            prior_free: 60%
            introduction: 10%
            inputs: {test: 80%, follow: test * test}
            components:
              - name: herds
                units: 20
                nodes:
                  - risk: trade
                    branches: {dealer: {share: 10%, risk: 5, surveyed: 50%}, closed: {share: rest, risk: 1, surveyed: 50%}}
                  - {infection: herd, prevalence: 1%, animals: {trade: {dealer: 30, closed: 10}}}
                  - {category: age, branches: {young: {trade: {dealer: 75%, closed: 25%}}, old: rest}}
                  - {infection: animal, prevalence: 5%}
                  - {detection: tested, probability: {age: {young: test / 2, old: follow}}}
              - {name: deer, units: 1, nodes: [{infection: animal, prevalence: 1/4}]}
            scenarios: [{name: worse, from: 2003, set: {test: 50% * test, introduction: 0}}]
            """
        );
        double Herds(double test) =>
            1 - Math.Pow(1 - (0.5 * 0.01 / 1.4 * ((5 * Herd(30, 0.75, test)) + Herd(10, 0.25, test))), 20);
        double Herd(int animals, double young, double test) =>
            1 - Math.Pow(1 - (0.05 * ((young * test / 2) + ((1 - young) * test * test))), animals);
        double Year(double free, double found, double entry) => free / (1 - ((1 - free) * found)) * (1 - entry);
        (double now, double then) = (Herds(0.8), Herds(0.4));
        double first = Year(0.6, now, 0.1),
            second = Year(first, now, 0.1);

        Near(
            [now, 0.25, 1 - (0.75 * (1 - now)), then, 0.25, 1 - (0.75 * (1 - then))],
            Figures("tree ~/t.yaml", "sensitivity"),
            1e-12
        );
        Near(
            [first, second, Year(second, then, 0)],
            Figures("tree ~/t.yaml --by year --components herds --scenario worse", "p_free"),
            1e-12
        );
        Near(
            [Enumerable.Range(0, 500).Aggregate(0.6, (free, _) => Year(free, 0.25, 0.1))],
            Figures("tree ~/t.yaml", "equilibrium")[1..2],
            1e-12
        );
    }

    [Fact]
    public void Tornado_MovesEachInputBetweenItsPercentiles()
    {
        Work.Write(
            "t.yaml",
            """
            components:
              - name: a
                units: 1
                nodes: [{infection: animal, prevalence: "uniform(0.4, 0.6)"}, {detection: d, probability: "1 / uniform(1, 9)"}]
            """
        );
        JsonElement[] rows = Calc("tree ~/t.yaml --by input");

        Near(rows[0], 1e-9, ("input_from", 1.2), ("sensitivity_from", 0.5 / 1.2), ("sensitivity_to", 0.5 / 8.8));
        Near(rows[1], 1e-9, ("sensitivity_from", 0.405 / 5), ("sensitivity_to", 0.595 / 5));
        Assert.InRange(rows[0].GetProperty("correlation").GetDouble(), -1, -0.9);
    }

    [Theory]
    [InlineData("share: 70%, risk", "share: 60%, risk", "line 26", "add up to 90%")]
    [InlineData("probability: culture}", "probability: cultur}", "line 33", "Did you mean 'culture'?")]
    [InlineData("probability: culture}", "probability: 95}", "line 33", "95%")]
    [InlineData("young: 50% * lesions_present, ", "", "'young' is missing")]
    [InlineData("{age: {young", "{sex: {young", "earlier category or risk node")]
    [InlineData("      - {infection: animal, prevalence: design_prevalence}\n", "", "before an infection node")]
    [InlineData("name: deer", "name: Cattle", "is taken")]
    [InlineData("from: 2013", "from: 2113", "from 1995 to 2037")]
    [InlineData("set: {cattle_inspection", "set: {catle_inspection", "Did you mean 'cattle_inspection'?")]
    [InlineData("pert(1.5, 2, 3)", "pert(3, 2, 1.5)", "line 11", "rise")]
    [InlineData("prior_free: 90%", "prior_free: 90", "prior_free", "95%")]
    public void FaultyTree_NamesThePlace(string sound, string faulty, params string[] parts)
    {
        Work.Write("t.yaml", BundledFiles.Text("denmark").Replace(sound, faulty));
        Work.AssertRefused("calc tree ~/t.yaml --iterations 5", parts);
    }

    [Theory]
    [InlineData("tree --iterations 3", "denmark")]
    [InlineData("survey", "fluke-county")]
    public void DamagedFile_GivesAResultOrAClearError(string command, string name) => Fuzz.Check(150, random =>
        {
            Work.Write(
                "f.yaml",
                random.Damage(
                    Encoding.UTF8.GetBytes(BundledFiles.Text(name)),
                    ["0", "-1", "1e27", "rest", "[]", "{}", "1/0", "adult_risk", "100%", "~", "beta(1,1)"]
                )
            );

            Outcome outcome = Work.Run($"calc {command} ~/f.yaml --format json");

            Assert.True(outcome.Code is 0 or 2, outcome.Error);
        });
}
