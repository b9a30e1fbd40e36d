using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Checks;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Application.RuleSets;

/// <summary>A rule set whose examples all pass, and the warnings about its rules.</summary>
internal sealed record CheckedRules(RuleSet Rules, IReadOnlyList<string> Warnings);

/// <summary>
/// Checks rule files and runs their examples. It needs no store, but uses the register of one if it is there.
/// </summary>
internal static class CheckRules
{
    /// <param name="sources">Rule files, or names of bundled rule sets.</param>
    /// <param name="strict">Whether a warning about the rules is an error.</param>
    /// <param name="storeAddress">Where the store is, or would be.</param>
    /// <param name="caller">Who asks.</param>
    public static IReadOnlyList<CheckedRules> Run(
        IEnumerable<string> sources,
        bool strict,
        string storeAddress,
        Caller caller
    )
    {
        using Store? store = Store.OpenIfAny(storeAddress);
        var files = new RuleFiles(store?.RegisterColumns() ?? []);
        RuleSet[] ruleSets = [.. sources.Select(files.Load)];

        // The herds are read only if some rule compares a fact with text.
        var population = new Lazy<Population?>(() => store?.ReadPopulation(caller.Cancellation));
        List<CheckedRules> results = [];
        foreach (RuleSet rules in ruleSets)
        {
            RequireExamplesToPass(rules);
            List<string> warnings =
            [
                .. Review.Of(rules),
                .. Review.OfTexts(rules, fact => FactTexts.Of(fact, population.Value)),
            ];
            if (strict && warnings.Count > 0)
            {
                throw new BadInputException(string.Join(' ', warnings));
            }

            warnings.ForEach(caller.Warn);
            if (rules.Examples.Count == 0)
            {
                caller.Warn($"{rules.File} has no examples. Add one on each side of every threshold.");
            }

            results.Add(new CheckedRules(rules, warnings));
        }

        return results;
    }

    private static void RequireExamplesToPass(RuleSet rules)
    {
        IReadOnlyList<(Example Example, Decision Decision)> failing = new RuleEngine(rules).FailingExamples();
        if (failing.Count == 0)
        {
            return;
        }

        (Example example, Decision decision) = failing[0];
        string problem =
            $"this example expects {Mismatch(example, decision)}: "
            + $"{decision.Reasons}. Correct the example or the rules.";
        if (failing.Count > 1)
        {
            IEnumerable<string> otherLines = failing.Skip(1).Select(other => $"{other.Example.Line}");
            problem += $" Also failing: line {Wording.List(otherLines, "and")}.";
        }

        throw BadInputException.At(rules.File, example.Line, problem);
    }

    private static string Mismatch(Example example, Decision decision)
    {
        if (example.Expect != decision.Interval)
        {
            return $"{example.Expect} but gets {decision.Interval}";
        }

        IEnumerable<string> owed = decision
            .FollowUpsAfter(example.After!, decision.Interval, example.Facts.GetValueOrDefault)
            .Select(followUp => followUp.Name);
        return $"{Names(example.Owes)} after {example.After} but gets {Names(owed)}";

        static string Names(IEnumerable<string> names) => Wording.List(names.DefaultIfEmpty("no follow-up"), "and");
    }
}
