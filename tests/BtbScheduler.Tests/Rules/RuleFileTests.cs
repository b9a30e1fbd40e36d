using BtbScheduler.Rules;
using BtbScheduler.Rules.Checks;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Tests.Rules;

public class RuleFileTests
{
    private const string Least = "name: t\nintervals: [{every: 4 years}]\n";

    public static TheoryData<string> BundledNames => [.. BundledRuleSets.Names];

    [Theory]
    [MemberData(nameof(BundledNames))]
    public void Bundled_PassesItsExamples(string name)
    {
        RuleSet rules = RuleText.Bundled(name);
        Assert.Equal(name, rules.Name);
        Assert.True(rules.LookBackYears == 7 || !Workspace.PaperRuleSets.Contains(name));
        Assert.NotNull(rules.Source);
        Assert.Empty(Review.Of(rules));
        Assert.NotEmpty(rules.Examples);
        Assert.Empty(new RuleEngine(rules).FailingExamples());
    }

    [Fact]
    public void OnlyNameAndIntervals_LooksBackFourYears() => Assert.Equal(4, RuleText.Parse(Least).LookBackYears);

    [Fact]
    public void OwnName_HidesARegisterColumn()
    {
        RuleSet rules = RuleText.Parse(
            "name: t\nparameters: {level: 3}\nintervals: [{when: level == 3, every: 1 year}, {every: never}]"
        );
        Assert.Equal(12, rules.Decide(("level", Value.Of("1"))).Interval.Months);
    }

    [Theory]
    [InlineData(Least + "name: again", 3, "duplicate key 'name', first given on line 1")]
    [InlineData(Least + "rules:\n  - {name: a, when: 'true', points: 1, points: 2}", 4, "duplicate key 'points'")]
    [InlineData(Least + "lookback: 7 years", 3, "Did you mean 'look_back'?")]
    [InlineData(Least + "look_back: 18 months", 3, "Give whole years")]
    [InlineData(Least + "if_unknown: never", 3, "missing data never exempts")]
    [InlineData(Least + "parameters: {herd_size: 1}", 3, "already the name")]
    [InlineData(Least + "parameters:\n  p: {value: 1, search: {from: 5, to: 1, step: 1}}", 4, "this search is empty")]
    [InlineData(Least + "rules:\n  - {name: a b, when: 'true'}", 4, "cannot be a name")]
    [InlineData(Least + "rules:\n  - {name: a}", 4, "'when' is missing")]
    [InlineData(Least + "rules:\n  - {name: a, when: 'true', points: many}", 4, "Give a whole number")]
    [InlineData(Least + "rules:\n  - {name: a, when: b}\n  - {name: b, when: a}", 4, "in a circle")]
    [InlineData(Least + "examples:\n  - {facts: {herd_sise: 1}, expect: never}", 4, "Did you mean 'herd_size'?")]
    [InlineData(Least + "extends: similer", 3, "Did you mean 'similar'?")]
    [InlineData("name: t\nextends: similar\nparameters: {low_slaugter: 30%}", 3, "Did you mean 'low_slaughter'?")]
    [InlineData("name: t\nextends: similar\nparameters: {low_slaughter: most}", 3, "must be a number")]
    [InlineData(Least + "parameters:\n  p: {from: {2020-13-01: 1}}", 4, "is not a date")]
    [InlineData(Least + "parameters:\n  p: {value: 1, from: {2020-01-01: [1]}}", 4, "must be a number")]
    [InlineData("name: t\nparameters: {p: 5 years}\nintervals: [{every: p}]", 2, "must be an interval")]
    [InlineData(
        "name: t\nparameters: {p: [a]}\nintervals: [{when: area == p, every: never}, {every: 1 year}]",
        3,
        "can only follow 'in'"
    )]
    [InlineData(Least + "schedule: {window: 1 year}", 3, "is not a window")]
    [InlineData(Least + "schedule: {season: winter}", 3, "is not a season")]
    [InlineData(Least + "rules: ]", 3, "not valid YAML")]
    [InlineData(Least + "---\nname: u", 3, "a second document")]
    [InlineData("name: t\n", 1, "'intervals' is missing")]
    [InlineData(
        "name: t\nintervals:\n  - {every: 5 years}",
        3,
        "Use 3 months, 6 months, 1 year, 2 years, 3 years, 4 years or never"
    )]
    [InlineData("name: t\nintervals:\n  - {every: 0 years}", 3, "is not an interval")]
    [InlineData(
        "name: t\nintervals:\n  - {when: points > 0, every: 1 year}",
        3,
        "End the list with one that has no 'when'"
    )]
    [InlineData("name: t\nintervals:\n  - {every: never}\n  - {every: 1 year}", 4, "never reached")]
    [InlineData("name: t\nintervals:\n  - every: never\n    when:", 4, "'when' is empty")]
    public void Fault_NamesTheLineAndTheRemedy(string yaml, int line, string expected)
    {
        string message = Assert.Throws<BadInputException>(() => RuleText.Parse(yaml)).Message;
        Assert.StartsWith($"test.yaml, line {line}: ", message);
        Assert.Contains(expected, message);
    }
}
