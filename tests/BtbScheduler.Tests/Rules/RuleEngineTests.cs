using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Tests.Rules;

public class RuleEngineTests
{
    [Fact]
    public void RuleThatReadsALaterOne_WaitsForIt()
    {
        Decision decision = RuleText
            .Parse(
                """
                name: t
                rules:
                  - {name: third, when: second and first, points: 2}
                  - {name: second, when: first, points: 1}
                  - {name: first, when: herd_size > 1}
                intervals: [{when: points == 3 and third, every: 6 months}, {when: points > 0, every: 3 years}, {every: never}]
                """
            )
            .Decide(("herd_size", Value.Of(2)));
        Assert.Equal((3, 6), (decision.Points, decision.Interval.Months));
    }

    [Fact]
    public void UnknownThatCannotMatter_IsPassedOver()
    {
        Decision decision = RuleText
            .Parse(
                """
                name: t
                rules: [{name: a, when: herd_size > 1, points: 1}, {name: b, when: breakdowns > 0, points: 1}]
                intervals: [{when: points >= 1, every: 1 year}, {every: never}]
                """
            )
            .Decide(("herd_size", Value.Of(2)));
        Assert.Equal((null, 12, false), (decision.Points, decision.Interval.Months, decision.HangsOnUnknown));
    }

    [Theory]
    [InlineData("never", "", 48)]
    [InlineData("never", "if_unknown: 2 years", 24)]
    [InlineData("1 year", "", 12)]
    [InlineData("1 year", "if_unknown: 4 years", 48)]
    public void IntervalThatHangsOnAnUnknown_GetsIfUnknown(string otherwise, string fallback, int months)
    {
        Decision decision = RuleText
            .Parse(
                $"name: t\nintervals: [{{when: breakdowns > 0, every: 6 months}}, {{every: {otherwise}}}]\n{fallback}"
            )
            .Decide();
        Assert.Equal((months, "if_unknown (breakdowns unknown)"), (decision.Interval.Months, decision.Reasons));
    }

    [Fact]
    public void Reasons_NeverRoundOntoAThreshold() =>
        Assert.Equal(
            "slaughters_little (high_risk_import_years 0, slaughter_fraction 24.996%)",
            RuleText
                .Bundled("improved")
                .Decide(("slaughter_fraction", Value.Ratio(24_996, 100_000)), ("high_risk_import_years", Value.Of(0)))
                .Reasons
        );

    // Table 6 of Bessell et al. 2013, written out again in whole numbers.
    [Fact]
    public void PaperRuleSets_AgreeWithTable6()
    {
        var random = new Random(6);
        (int Permille, int Years, int Size)[] herds =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(_ => (random.Next(24) * 25 + random.Next(-1, 2), random.Next(8), random.Next(98, 103))),
        ];
        int[] byPoints = [0, 48, 24, 12];

        Check("improved", h => byPoints[One(h.Permille < 250) + One(h.Years > 3 && h.Permille < 500)]);
        Check("similar", h => 48 * One(h.Permille < 250 || (h.Years > 3 && h.Permille < 400)));
        Check("lower-detection-1", h => 48 * One(h.Permille < 125 || (h.Years > 3 && h.Permille < 250)));
        Check("lower-detection-2", h =>
            byPoints[Math.Max(0, One(h.Permille < 50) - One(h.Permille > 250) + One(h.Years > 3) + One(h.Size > 100))]
        );

        static int One(bool holds) => holds ? 1 : 0;

        void Check(string name, Func<(int Permille, int Years, int Size), int> months) =>
            Assert.Equal(
                herds.Select(months),
                new RuleEngine(RuleText.Bundled(name))
                    .Decide(herds, (h, fact) =>
                        fact == "slaughter_fraction"
                            ? Value.Ratio(h.Permille, 1000)
                            : Value.Of(fact == "herd_size" ? h.Size : h.Years)
                    )
                    .Select(decision => decision.Interval.Months)
            );
    }

    [Theory]
    [InlineData("improved")]
    [InlineData("similar")]
    [InlineData("lower-detection-1")]
    [InlineData("lower-detection-2")]
    public void MissingData_NeverExemptsAHerd(string name)
    {
        RuleSet rules = RuleText.Bundled(name);
        var engine = new RuleEngine(rules);
        Seeded.Check(300, random =>
        {
            Dictionary<string, Value> whole = new()
            {
                ["slaughter_fraction"] = Value.Ratio(random.Next(70), 100),
                ["high_risk_import_years"] = Value.Of(random.Next(8)),
                ["herd_size"] = Value.Of(random.Next(200)),
            };
            var part = whole.Where(_ => random.Next(2) == 0).ToDictionary();
            IReadOnlyList<Decision> both = engine.Decide([whole, part], (herd, fact) => herd.GetValueOrDefault(fact));
            Assert.True(both[0].Interval.IsExempt || !both[1].Interval.IsExempt);
        });
    }
}
