using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Sweeps;

namespace BtbScheduler.Tests.Optimising;

public class RuleSweepTests
{
    private const string Parameters = """
        name: t
        parameters:
          a: {value: 25%, search: {from: 0%, to: 60%, step: 10%}}
          b: {value: 3, search: {from: 0, to: 4, step: 1}}

        """;

    [Theory]
    [InlineData("intervals: [{when: slaughter_fraction < a and not herd_size >= b, every: 1 year}, {every: never}]")]
    [InlineData(
        "intervals: [{when: slaughter_fraction * b + 10% <= a * 3 - herd_size / 10, every: 1 year}, {every: never}]"
    )]
    [InlineData(
        "intervals: [{when: 1 / (herd_size - b) > a, every: "
            + "2 years}, {when: herd_size == b, every: never}, {every: 3 years}]"
    )]
    [InlineData(
        "intervals: [{when: 'herd_size in [b, 1] or months_since_breakdown * a > b', every: 2 years}, {every: never}]"
    )]
    [InlineData(
        """
            rules: [{name: low, when: slaughter_fraction <= a, points: 2}, {name: big, when: organic or herd_size > 2 and low, points: 1}]
            intervals: [{when: points + herd_size > b + 2, every: 1 year}, {when: points >= b, every: 4 years}, {every: never}]
            """
    )]
    [InlineData(
        """
            if_missing: {herd_size: 0, organic: false}
            if_unknown: 2 years
            intervals: [{when: herd_size > b or organic, every: 1 year}, {when: slaughter_fraction < a, every: 3 years}, {every: never}]
            """
    )]
    public void Sweep_AgreesWithTheEngineWhereverItMoves(string body) => Seeded.Check(3, random =>
        {
            RuleSet rules = RuleText.Parse(Parameters + body);
            Dictionary<string, Value>[] herds =
            [
                .. Enumerable
                    .Range(0, 150)
                    .Select(_ => new Dictionary<string, Value>
                    {
                        ["slaughter_fraction"] = Value.Ratio(random.Next(8), random.Pick(0, 10, 10, 10, 20)),
                        ["herd_size"] = random.Next(5) == 0 ? Value.Unknown : Value.Of(random.Next(6)),
                        ["months_since_breakdown"] = random.Pick(Value.Infinite, Value.Of(10), Value.Unknown),
                        ["organic"] = Value.Of(random.Pick("yes", "no", "no", "", "perhaps")),
                    }),
            ];
            IReadOnlyList<SearchAxis> axes = SearchAxis.Of(rules);
            var sweep = new RuleSweep(rules, axes, herds.Length, (herd, name) => herds[herd][name]);
            var intervals = new TestInterval[herds.Length];
            for (int move = 0; move < 15; move++)
            {
                (int a, int b) = (random.Next(7), random.Next(5));
                sweep.MoveTo([a, b], (herd, interval) => intervals[herd] = interval);

                var engine = new RuleEngine(rules.With("a", $"{10 * a}%").With("b", $"{b}"));
                Assert.Equal(
                    engine.Decide(herds, (herd, name) => herd[name]).Select(decision => decision.Interval),
                    intervals
                );
            }
        });

    [Fact]
    public void Axis_StepsExactlyAndStopsWithinItsRange()
    {
        SearchAxis axis = SearchAxis.Of(
            RuleText.Parse(
                """
                name: t
                parameters: {a: {value: 0.2, search: {from: 0.1, to: 0.75, step: 0.1}}}
                intervals: [{when: herd_size < a, every: never}, {every: 4 years}]
                """
            )
        )[0];

        Assert.Equal(
            ["0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7"],
            Enumerable.Range(0, axis.Count).Select(axis.TextAt)
        );
    }

    [Fact]
    public void Writer_KeepsAllOfEachBundledRuleSetAndOfADatedOne()
    {
        RuleSet dated = RuleText.Parse(
            """
            name: t
            extends: england
            parameters:
              places: ["06", "it's: #1", a b]
              word: "12"
              limit: {value: 5%, from: {2020: 6%, 2024-06-01: 7%}}
            rules: [{name: odd, when: 'county in places or area == word or herd_type in ["a, b"] or slaughter_fraction < limit'}]
            """
        );
        foreach (RuleSet rules in BundledRuleSets.Names.Select(RuleText.Bundled).Append(dated))
        {
            RuleSet again = RuleText.Parse(RuleFileWriter.Write(rules, "a: #name", "It's \"new\"."));
            Assert.Equal(rules.Incidents, again.Incidents);
            Assert.Equal(rules.FollowUps.Select(Terms), again.FollowUps.Select(Terms));

            Assert.Equal(("a: #name", "It's \"new\"."), (again.Name, again.Description));
            Assert.Equal(Outline(rules), Outline(again));
        }

        static string[] Outline(RuleSet rules) =>
            [
                $"{rules.LookBackYears} {rules.IfUnknown} {rules.Schedule}",
                .. rules.Parameters.Select(each =>
                    $"{each.Name} {each.Value.Exact} {each.Search?.Step.Exact} {each.Search?.To.Exact}"
                ),
                .. rules.Parameters.SelectMany(each => each.History).Select(each => $"{each.From} {each.Value.Exact}"),
                .. rules.IfMissing.Select(each => $"{each.Key} {each.Value.Exact}"),
                .. rules.Rules.Select(rule => $"{rule.Name} {rule.When} {rule.Points}"),
                .. rules.Intervals.Select(choice => $"{choice.When} {choice.Every} {choice.Parameter}"),
            ];
    }

    private static string Terms(FollowUp test) =>
        $"{test.Name} {test.After} {test.When?.Text} {test.From} "
        + $"{test.To} {test.InPlaceOfRoutine} {test.Covers} {test.Because}";
}
