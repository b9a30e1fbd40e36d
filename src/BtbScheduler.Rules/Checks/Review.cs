using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Checks;

/// <summary>Finds the parts of a sound rule file that can never affect a herd. Each is likely to be a slip.</summary>
public static class Review
{
    /// <returns>A sentence for each, with its file and line.</returns>
    public static IReadOnlyList<string> Of(RuleSet ruleSet)
    {
        HashSet<string> used = NamesUsed(ruleSet);
        HashSet<int> reached = [.. ruleSet.Periods().SelectMany(Reachability.ChoicesReached)];
        return
        [
            .. ruleSet.Intervals.Where((_, index) => !reached.Contains(index)).Select(DescribeUnreachable),
            .. ruleSet.Rules.Where(rule => !used.Contains(rule.Name)).Select(DescribeUnused),
            .. ruleSet.Parameters.Where(parameter => !used.Contains(parameter.Name)).Select(DescribeUnused),
            .. new LikelyMistakes(ruleSet).InNumbers(),
        ];
    }

    /// <summary>Finds the texts that the conditions look for, and that no herd has.</summary>
    /// <param name="ruleSet">The rules.</param>
    /// <param name="textsOf">Gives every text that the herds have for a fact; null where that cannot be told.</param>
    /// <returns>A sentence for each, with its file and line.</returns>
    public static IReadOnlyList<string> OfTexts(RuleSet ruleSet, Func<string, IReadOnlyCollection<string>?> textsOf) =>
        [.. new LikelyMistakes(ruleSet).InTexts(textsOf)];

    /// <summary>Every name that the intervals and the follow-ups read, directly or through rules.</summary>
    private static HashSet<string> NamesUsed(RuleSet ruleSet)
    {
        HashSet<string> names = [.. ruleSet.Intervals.Select(choice => choice.Parameter).OfType<string>()];
        names.UnionWith(ruleSet.FollowUpSections.Values);
        IEnumerable<Condition> ofIntervals = ruleSet.Intervals.Select(choice => choice.When).OfType<Condition>();
        var waiting = new Stack<Condition>(ofIntervals.Concat(ruleSet.FollowUpSections.Conditions));
        while (waiting.TryPop(out Condition? condition))
        {
            foreach (string name in condition.Names)
            {
                bool isNew = names.Add(name);
                if (!isNew)
                {
                    continue;
                }

                foreach (Rule rule in RulesBehind(name, ruleSet))
                {
                    names.Add(rule.Name);
                    waiting.Push(rule.When);
                }
            }
        }

        return names;
    }

    /// <summary>The rule of that name or, for the points, every rule that carries some.</summary>
    private static IEnumerable<Rule> RulesBehind(string name, RuleSet ruleSet) =>
        ruleSet.Rules.Where(rule => rule.Name == name || (name == Identifiers.Points && rule.Points != 0));

    private static string DescribeUnreachable(IntervalChoice choice) =>
        At(
            choice.Place,
            $"this interval ({choice.Every}) is unreachable: no herd can come to it and match. "
                + "Check its condition, and those above it."
        );

    private static string DescribeUnused(Rule rule)
    {
        string remedy =
            rule.Points == 0
                ? "Give it points, read it in another condition, or remove it."
                : "It has points, but no interval reads 'points'.";
        return At(rule.Place, $"the rule '{rule.Name}' is unused. {remedy}");
    }

    private static string DescribeUnused(Parameter parameter) =>
        At(parameter.Place, $"the parameter '{parameter.Name}' is unused. Read it in a condition, or remove it.");

    private static string At(YamlValue? place, string problem) => place!.Error(problem).Message;
}
