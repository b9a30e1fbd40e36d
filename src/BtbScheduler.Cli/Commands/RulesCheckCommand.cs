using System.CommandLine;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Checks;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Cli.Commands;

internal sealed class RulesCheckCommand : ReportCommand
{
    private readonly Argument<string[]> ruleSets;
    private readonly Option<bool> strict;
    private readonly Option<string> database;

    public RulesCheckCommand(Terminal terminal)
        : base(terminal, "check", "Check rule files, and run their examples.", "btb rules check my-policy.yaml")
    {
        ruleSets = Take(Common.RuleSets());
        strict = Take(
            new Option<bool>("--strict") { Description = "Fail on any warning about the rules, such as an unused one." }
        );
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        var ruleFiles = new RuleFiles(Store.RegisterColumnsAt(given.GetRequiredValue(database)));
        RuleSet[] all = [.. given.GetRequiredValue(ruleSets).Select(ruleFiles.Load)];
        var population = new Lazy<Population?>(() => HerdsIfAny(given.GetRequiredValue(database), cancellation));
        Dictionary<RuleSet, List<string>> findings = all.ToDictionary(
            rules => rules,
            rules =>
                Review.Of(rules).Concat(Review.OfTexts(rules, fact => FactTexts.Of(fact, population.Value))).ToList()
        );
        foreach (RuleSet rules in all)
        {
            if (new RuleEngine(rules).FailingExamples() is [var (example, decision), ..] failing)
            {
                string others =
                    failing.Count == 1
                        ? ""
                        : $" Also failing: line {Wording.List(failing.Skip(1).Select(each => $"{each.Example.Line}"), "and")}.";
                throw BadInputException.At(
                    rules.File,
                    example.Line,
                    $"this example expects {Mismatch(example, decision)}: {decision.Reasons}. Correct the example or the rules.{others}"
                );
            }

            if (given.GetValue(strict) && findings[rules].Count > 0)
            {
                throw new BadInputException(string.Join(' ', findings[rules]));
            }

            findings[rules].ForEach(Terminal.Warn);
            if (rules.Examples.Count == 0)
            {
                Terminal.Warn($"{rules.File} has no examples. Add one on each side of every threshold.");
            }
        }

        return (
            new Report(
                Table.Of(
                    all,
                    ("rule_set", rules => rules.Name),
                    ("file", rules => rules.File),
                    ("rules", rules => rules.Rules.Count),
                    ("examples", rules => rules.Examples.Count),
                    ("status", _ => "ok"),
                    ("warnings", rules => findings[rules].Count)
                )
            ),
            null
        );
    }

    private static Population? HerdsIfAny(string database, CancellationToken cancellation)
    {
        using Store? store = Store.OpenIfAny(database);
        return store?.ReadPopulation(cancellation);
    }

    private static string Mismatch(Example example, Decision decision)
    {
        if (example.Expect != decision.Interval)
        {
            return $"{example.Expect} but gets {decision.Interval}";
        }

        IEnumerable<string> owed = decision
            .FollowUpsAfter(example.After!, decision.Interval)
            .Select(followUp => followUp.Name);
        return $"{Names(example.Owes)} after {example.After} but gets {Names(owed)}";

        static string Names(IEnumerable<string> names) => Wording.List(names.DefaultIfEmpty("no follow-up"), "and");
    }
}
