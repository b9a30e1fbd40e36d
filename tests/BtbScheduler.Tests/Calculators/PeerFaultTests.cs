using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Tests.Calculators;

/// <summary>One test for each fault that other tools of this kind have had.</summary>
public class PeerFaultTests : CalculatorCase
{
    [Fact]
    public void Introduction_FallsInItsOwnPeriod() =>
        Near([1, 0.5, 0.5], Figures("freedom --sensitivity 0 --introduction 0,50%,0 --prior-free 1", "p_free"), 0);

    [Fact]
    public void SevenPercentOfAHundred_IsSeven() =>
        Near([7], Figures("herd-test --size 100 --tested 1 --prevalence 0.07 --sensitivity 1", "infected_animals"), 0);

    // The binomial formula would give 1 − 0.99^100, or 63%.
    [Fact]
    public void WholeHerdTest_UsesTheFiniteFormula() =>
        Near(
            Calc("herd-test --size 100 --tested 100 --prevalence 1% --sensitivity 80% --specificity 99.9%")[0],
            1e-12,
            ("herd_sensitivity", 1 - (0.2 * Math.Pow(0.999, 99))),
            ("herd_specificity", Math.Pow(0.999, 100))
        );

    [Fact]
    public void SharesThatAllButSumToOne_AreTaken() =>
        Near(
            [0.1],
            Figures(
                Tree(
                    "{category: c, branches: {a: 0.3333333333, b: 0.3333333333, c: "
                        + "0.3333333333}}, {infection: animal, prevalence: 10%}"
                ),
                "sensitivity"
            ),
            1e-12
        );

    // A symmetric PERT is a Beta(3, 3) over its range, whose variance is 1/28 of that range squared.
    [Fact]
    public void SymmetricPert_HasItsShape() =>
        Assert.Equal(0.04 / 28, UncertainProbability.Pert(0.7, 0.8, 0.9).MeanPower(2) - 0.64, 1e-9);

    [Fact]
    public void HighRelativeRisk_GivesNoProbabilityAboveOne()
    {
        string line = Tree(
            "{risk: r, branches: {a: {share: 1%, risk: 1000, surveyed: 1}, b: {share: rest, risk: 1, surveyed: 0}}}, "
                + "{infection: herd, prevalence: 10%}, {detection: d, probability: 50%}"
        );

        Near([0.5], Figures(line, "sensitivity"), 1e-12);
        Assert.Contains("held at 1", Work.Run($"calc {line}").Error);
    }

    [Fact]
    public void ApparentBelowTheFalsePositiveRate_IsClampedWithAWarning()
    {
        const string Line = "prevalence --positive 2 --tested 100 --sensitivity 90% --specificity 95%";

        Near([0], Figures(Line, "true"), 0);
        Assert.Contains("false positives alone", Work.Run($"calc {Line}").Error);
    }

    [Fact]
    public void ConfidenceOf95_IsRefusedAnd95PercentTaken()
    {
        Work.AssertRefused("calc prevalence --positive 2 --tested 9 --confidence 95", "--confidence", "95%");
        Near([62], Figures("sample-size --prevalence 5% --sensitivity 95% --confidence 95%", "sample_size"), 0);
    }

    [Fact]
    public void ZeroTimesInfinity_IsNeverMet()
    {
        Near([0], Figures("herd-test --tested 0 --prevalence 1 --sensitivity 1", "herd_sensitivity"), 0);
        Near([0], Figures("herd-test --size 5 --tested 5 --prevalence 0 --sensitivity 1", "herd_sensitivity"), 0);
        Near([1], Figures("sample-size --prevalence 1 --sensitivity 1", "sample_size"), 0);
        Near([0], Figures("freedom --sensitivity 1 --introduction 1", "p_free"), 0);
        Near([1, 0], Figures("false-positives --size 9 --specificity 1", "probability"), 0);
        Near([0], Figures("abattoir --slaughtered 0 --sensitivity 1", "herd_sensitivity"), 0);
        Assert.Equal([""], Work.Column("calc predictive --prevalence 0 --sensitivity 1 --specificity 1", "ppv"));
    }

    // ln(0.05) / ln(1 − 1e-10) is 29,957,322,734.04; and the limits of a half are 1.96 / (2√n) away.
    [Fact]
    public void CountsPastTwoToThe31_AreHeld()
    {
        Near([29_957_322_735], Figures("sample-size --prevalence 1e-10 --sensitivity 1", "sample_size"), 1);
        Assert.All(["wald", "wilson", "exact", "blaker", "sterne"], method =>
            Near(
                [0.5 - (1.959964 / 2 / Math.Sqrt(5e9))],
                Figures($"prevalence --positive 2500000000 --tested 5e9 --method {method}", "apparent_low"),
                1e-8
            )
        );
    }

    [Fact]
    public void DuplicateYamlKey_IsRefused() =>
        Work.AssertRefused(
            $"calc {Tree("{infection: animal, prevalence: 1%, prevalence: 2%}")}",
            "duplicate key 'prevalence'"
        );

    [Fact]
    public void DuplicatedRow_CountsOnce()
    {
        Work.Import("animal_id,date,herd_id,lesion\na,2020-03-01,H,yes\na,2020-03-01,H,yes\nb,2020-03-01,H,no");
        Work.Import("animal_id,date,herd_id,lesion\na,2020-03-02,H,1");

        Near(Calc("prevalence --years 2020")[0], 0, ("positive", 1), ("tested", 2));
    }

    private string Tree(string nodes) =>
        $"tree {Work.Write("t.yaml", $"components: [{{name: a, units: 1, nodes: [{nodes}]}}]")}";
}
