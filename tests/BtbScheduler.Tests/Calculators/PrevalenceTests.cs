using System.Text.Json;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Records.Calculators;

namespace BtbScheduler.Tests.Calculators;

public class PrevalenceTests : CalculatorCase
{
    // Blaker's and Sterne's come from their definitions, summed over every count in R; the rest from binom.test and
    // prop.test.
    [Theory]
    [InlineData("blaker", 34, 200, 0.95, 0.1207880232, 0.2287459522)]
    [InlineData("blaker", 3, 10, 0.9, 0.115825278, 0.6062454194)]
    [InlineData("blaker", 0, 20, 0.95, 0, 0.1601311333)]
    [InlineData("blaker", 1, 29, 0.95, 0.001767171001, 0.1660354538)]
    [InlineData("blaker", 99, 100, 0.95, 0.9486546714, 0.9994871986)]
    [InlineData("sterne", 0, 20, 0.95, 0, 0.1668209726)]
    [InlineData("sterne", 1, 29, 0.95, 0.001767171001, 0.1688166211)]
    [InlineData("blaker", 30, 500_000, 0.95, 4.114838213e-05, 8.510184706e-05)]
    [InlineData("sterne", 30, 500_000, 0.95, 4.169684538e-05, 8.568087231e-05)]
    [InlineData("exact", 30, 500_000, 0.95, 4.048210264e-05, 8.565263211e-05)]
    [InlineData("wilson", 30, 500_000, 0.95, 4.203049158e-05, 8.565144509e-05)]
    [InlineData("wald", 30, 500_000, 0.95, 3.853032e-05, 8.146968e-05)]
    public void Limits_MatchR(string method, int positive, int tested, double confidence, double low, double high) =>
        Near(
            Calc($"prevalence --positive {positive} --tested {tested} --confidence {confidence} --method {method}")[0],
            1e-6 * high,
            Limits("apparent", (double)positive / tested, low, high)
        );

    [Fact]
    public void ExactMethods_CoverAtLeastTheirConfidence() => Seeded.Check(25, random =>
        {
            (int tested, double confidence) = (random.Next(1, 40), random.Pick(0.5, 0.8, 0.95, 0.999));
            IntervalMethod method = random.Pick(IntervalMethod.Exact, IntervalMethod.Blaker, IntervalMethod.Sterne);
            Estimate[] limits =
            [
                .. Enumerable
                    .Range(0, tested + 1)
                    .Select(positive => Proportion.Interval(positive, tested, confidence, method)),
            ];

            Assert.All(Enumerable.Range(1, 199).Select(step => step / 200.0), truth =>
                Assert.InRange(
                    limits
                        .Select(
                            (each, positive) =>
                                each.Low - 1e-12 <= truth && truth <= each.High + 1e-12
                                    ? MathNet.Numerics.Distributions.Binomial.PMF(truth, tested, positive)
                                    : 0
                        )
                        .Sum(),
                    confidence - 1e-9,
                    1 + 1e-9
                )
            );
        });

    [Fact]
    public void Box1_AllowsForTheValidationStudy()
    {
        const string Line =
            "prevalence --positive 200 --tested 1000 --sensitivity 0.68 --specificity 0.88 --method wald";
        double real = 0.08 / 0.56,
            plain = Math.Sqrt(0.16 / 1000) / 0.56;
        double wide =
            Math.Sqrt((0.16 / 1000) + (0.68 * 0.32 / 150 * real * real) + (0.88 * 0.12 / 400 * (1 - real) * (1 - real)))
            / 0.56;

        Near(
            Calc(Line)[0],
            1e-5,
            [("true_standard_error", plain), .. Limits("true", real, real - (1.96 * plain), real + (1.96 * plain))]
        );
        Near(
            Calc($"{Line} --validation-infected 150 --validation-clean 400")[0],
            1e-5,
            Limits("true", real, real - (1.96 * wide), real + (1.96 * wide))
        );
    }

    [Fact]
    public void Grid_IsThePapersTable_ButForSevenMisprints()
    {
        // In hundredths: a row for each sensitivity at 0.21, and then at 0.26.
        const string Printed = """
            13 17 18 20 23  13 16 18 19 22  12 15 17 19 21  12 15 16 18 21  11 15 16 18 20  11 14 16 17 20  11 14 15 17 19  10 13 15 16 19
            10 13 14 16 18
            24 27 29 31 33  23 26 27 30 31  22 25 26 28 30  21 24 25 26 29  20 23 25 26 28  20 23 25 26 28  20 22 24 25 27  19 22 23 24 27
            18 21 22 23 25
            """;
        double[] ours = Figures(
            "grid --apparent 0.21,0.26 --sensitivity "
                + "61%,63%,65%,67%,68%,69%,71%,73%,75% --specificity 85%,87%,88%,89%,91%",
            "true"
        );

        double[] gaps =
        [
            .. Printed
                .Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
                .Zip(ours, (cell, own) => Math.Abs((double.Parse(cell, null) / 100) - own)),
        ];
        Assert.Equal(
            (90, 0, 7),
            (gaps.Length, gaps[..45].Count(gap => gap > 0.00501), gaps[45..].Count(gap => gap > 0.00501))
        );
        Assert.InRange(gaps.Max(), 0.011, 0.012);
        Assert.Equal(0.30, ours[48], 1e-12);
    }

    [Fact]
    public void Examples1To3_AreReproduced()
    {
        (JsonElement farm, JsonElement county) = (Calc("survey fluke-farm")[0], Calc("survey fluke-county")[0]);

        Near(farm, 1e-12, ("apparent_low", 0.2), ("apparent_high", 0.3));
        Near(
            county,
            1e-5,
            ("study_population", 1406.25),
            ("apparent_low", 301.56 / 1406.25),
            ("apparent_high", 362.5 / 1406.25)
        );

        // The corners of the table, which starts from the rounded 0.21 and 0.26.
        Near(county, 0.01, ("true_low", 0.10), ("true_high", 0.33));
        Assert.All(["only the apparent prevalence", "protocol is not defined"], part =>
            Assert.Contains(part, $"{farm.GetProperty("limitations")}")
        );
    }

    [Fact]
    public void ProportionateSurvey_HasConfidenceLimits_AndLeavesOutsidersOut()
    {
        Work.Write(
            "s.yaml",
            """
            groups:
              - {name: a, population: 300, inspected: 150, positive: 30}
              - {name: b, population: 100, inspected: 50, positive: 4}
              - {name: imported, inspected: 70, positive: 70, outside_target: yes}
            sensitivity: 0.9
            specificity: 0.95
            method: exact
            """
        );

        JsonElement row = Calc("survey ~/s.yaml")[0];

        Near(row, 1e-6, Limits("true", 0.141176, 0.083171, 0.211025));
        Assert.All(["70 in all", "too narrow", "location is not defined"], part =>
            Assert.Contains(part, $"{row.GetProperty("limitations")}")
        );
    }

    [Theory]
    [InlineData("fluke-county", ", guess: [25%, 40%]", "", 0.21444, "confidence")]
    [InlineData("fluke-county", "abattoir: D", "same_risk: yes", 0.2, "confidence")]
    [InlineData("fluke-farm", ", guess: [20%, 40%]", "", 0.35, "range")]
    public void WithoutAGuess_GroupsAreWeightedOrLeftWideOpen(
        string name,
        string old,
        string replacement,
        double apparent,
        string limits
    )
    {
        Work.Write("s.yaml", BundledFiles.Text(name).Replace(old, replacement));

        Near([apparent], Figures("survey ~/s.yaml", "apparent"), 1e-5);
        Assert.Equal([limits], Work.Column("calc survey ~/s.yaml", "apparent_limits"));
    }

    [Theory]
    [InlineData("groups: [{name: a, population: 5}]", "no valid inference")]
    [InlineData("groups: [{name: a, inspected: 5, positive: 6}]", "'positive' is 6")]
    [InlineData("groups: [{name: a, share: 50%, inspected: 5, positive: 1}, {name: b, share: 20%}]", "add up to 70%")]
    [InlineData(
        "groups: [{name: a, inspected: 5, positive: 1}, {name: a, inspected: 5, positive: 1}]",
        "counted twice"
    )]
    [InlineData(
        "groups: [{name: a, inspected: 5, positive: 1}]\nsensitivity: 30%\nspecificity: [60%, 90%]",
        "line 2",
        "no better than a coin"
    )]
    public void FaultySurvey_NamesThePlace(string text, params string[] parts) =>
        Work.AssertRefused($"calc survey {Work.Write("s.yaml", text)}", parts);

    [Fact]
    public void Strata_CanComeFromTheStore()
    {
        Work.Import("herd_id,area,herd_type\nE,east,beef\nW,west,beef\nD,west,dairy");
        Work.Import("herd_id,year,size,slaughtered\nE,2020,6400,\nW,2020,3600,\nD,2020,50,");
        Work.Import(
            "animal_id,date,herd_id,lesion\nd,2020-12-01,D,1\nunseen,2020-12-01,W,\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 1000)
                        .Select(animal =>
                            $"a{animal},2020-12-01,{(animal < 900 ? "E" : "W")},{(animal is < 175 or >= 975 ? 1 : 0)}\n"
                        )
                )
        );
        Work.Write(
            "s.yaml",
            "strata: {years: 2020, by: area, only: {herd_type: beef}}\ngroups: [{name: west, guess: [25%, 40%]}]"
        );

        Near(Calc("survey ~/s.yaml")[0], 1e-5, ("apparent_low", 301.56 / 1406.25), ("apparent_high", 362.5 / 1406.25));
        Near([175 / 900.0, 26 / 101.0, 201 / 1001.0], Figures("prevalence --years 2020 --by area", "apparent"), 1e-12);
    }
}
