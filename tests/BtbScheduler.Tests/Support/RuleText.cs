using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Tests.Support;

public static class RuleText
{
    public static RuleSet Parse(string yaml) =>
        RuleFileParser.Parse("test.yaml", yaml, HerdFacts.Catalogue(["organic", "level"]));

    public static RuleSet Bundled(string name) => Parse(BundledRuleSets.Text(name));

    public static RuleSet Every(string interval) => Parse($"name: flat\nintervals: [{{every: {interval}}}]");

    public static Decision Decide(this RuleSet rules, params (string Name, Value Value)[] facts) =>
        new RuleEngine(rules).Decide([facts.ToDictionary()], (herd, name) => herd.GetValueOrDefault(name))[0];
}
