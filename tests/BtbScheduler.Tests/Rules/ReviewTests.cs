using System.Text.Json;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Checks;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;
using NJsonSchema;
using YamlDotNet.Serialization;

namespace BtbScheduler.Tests.Rules;

public class ReviewTests : WorkspaceTests
{
    private const string Scored =
        "rules: [{name: big, when: herd_size > 100, points: 1}, {name: small, when: herd_size < 10, points: 1}]";

    [Theory]
    [InlineData("", "herd_size > 10", "herd_size > 20", "line 4")]
    [InlineData("", "herd_size > 20", "herd_size > 10", "")]
    [InlineData("", "herd_size >= 10", "herd_size < 10", "line 5")]
    [InlineData("", "herd_size > 10", "herd_size < 10", "")]
    [InlineData("", "herd_size < 0", "level < 0", "line 3")]
    [InlineData("", "area in ['a', 'b']", "area == 'A'", "line 4")]
    [InlineData("", "organic", "not organic", "line 5")]
    [InlineData("", "herd_size > current_size", "herd_size > current_size and organic", "line 4")]
    [InlineData("", "herd_size > current_size", "herd_size < current_size", "")]
    [InlineData(Scored, "points >= 2", "points == 1", "line 3")]
    [InlineData("parameters: {p: {value: 5, from: {2020-01-01: 50}}}", "herd_size > 2 * p", "herd_size > 20", "")]
    public void UnreachableInterval(string more, string first, string second, string expected) =>
        Assert.Equal(
            expected,
            string.Join(' ', Review.Of(Parse(first, second, more)).Select(finding => finding.Split(',', ':')[1].Trim()))
        );

    [Fact]
    public void UnusedRulesAndParameters_AreWarnedOfOrFailAStrictCheck()
    {
        Work.Write(
            "r.yaml",
            """
            name: t
            parameters: {spare: 1}
            rules:
              - {name: used, when: herd_size > 1}
              - {name: idle, when: used}
              - {name: scored, when: used, points: 1}
            intervals: [{when: used, every: 1 year}, {every: never}]
            """
        );
        string warnings = Work.Run("rules check ~/r.yaml").Succeeded().Error;
        Assert.Contains("line 5: the rule 'idle' is unused", warnings);
        Assert.Contains("line 6: the rule 'scored' is unused. It has points, but no interval reads 'points'", warnings);
        Assert.Contains("line 2: the parameter 'spare' is unused", warnings);
        Assert.Equal(["3"], Work.Column("rules check ~/r.yaml", "warnings"));
        Work.AssertRefused("rules check ~/r.yaml --strict", "'idle' is unused");
    }

    // With thresholds of 1 to 3, the halves from 0 to 3.5 stand for every herd there could be.
    [Fact]
    public void Reachability_AgreesWithTryingEveryHerd() => Seeded.Check(60, random =>
        {
            string Atom() =>
                $"{random.Pick("herd_size", "breakdowns")} "
                + $"{random.Pick("<", "<=", ">", ">=", "==", "!=")} {random.Next(1, 4)}";
            string Condition() => random.Pick(Atom(), $"{Atom()} and {Atom()}", $"{Atom()} or not {Atom()}");
            RuleSet rules = Parse(Condition(), Condition(), more: "");
            IReadOnlyList<Decision> all = new RuleEngine(rules).Decide(Enumerable.Range(0, 64), (herd, fact) =>
                Value.Ratio(fact == "herd_size" ? herd / 8 : herd % 8, 2)
            );
            Assert.Equal(3 - all.DistinctBy(decision => decision.Interval).Count(), Review.Of(rules).Count);
        });

    [Fact]
    public async Task Schema_TakesEveryBundledFileAndKnowsEveryKeyAndFact()
    {
        string text = Work.RunBare("rules", "schema").Succeeded().Output;
        JsonSchema schema = await JsonSchema.FromJsonAsync(text, TestContext.Current.CancellationToken);
        Assert.All(BundledRuleSets.Names, name => Assert.Empty(schema.Validate(ToJson(BundledRuleSets.Text(name)))));
        Assert.Empty(schema.Validate(ToJson("{name: t, extends: similar, parameters: {p: {from: {2020-01-01: 5%}}}}")));
        Assert.NotEmpty(schema.Validate(ToJson("{name: t, intervals: [{every: 5 years}]}")));
        Assert.NotEmpty(schema.Validate(ToJson("{name: t, extends: similar, if_unknown: never}")));
        Assert.Equal(HerdFacts.All.Select(fact => fact.Name), schema.Definitions["facts"].Properties.Keys);

        Work.Write("r.yaml", "zzzzzz: 1");
        string[] keys = [.. schema.Properties.Keys];
        Work.AssertRefused("rules check ~/r.yaml", $"Use {string.Join(", ", keys[..^1])} or {keys[^1]}.");
    }

    private static string ToJson(string yaml) =>
        JsonSerializer.Serialize(
            new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize(yaml)
        );

    private static RuleSet Parse(string first, string second, string more) =>
        RuleText.Parse(
            $"name: t\nintervals:\n  - {{when: \"{first}\", every: "
                + $"1 year}}\n  - {{when: \"{second}\", every: 2 years}}\n"
                + $"  - {{every: never}}\n{more}"
        );
}
