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
            .. ruleSet
                .Intervals.Where((_, index) => !reached.Contains(index))
                .Select(choice =>
                    At(
                        choice.Place,
                        $"this interval ({choice.Every}) is unreachable: no herd can come to it and match. "
                            + "Check its condition, and those above it."
                    )
                ),
            .. ruleSet
                .Rules.Where(rule => !used.Contains(rule.Name))
                .Select(rule =>
                    At(
                        rule.Place,
                        $"the rule '{rule.Name}' is unused. "
                            + (
                                rule.Points == 0
                                    ? "Give it points, read it in another condition, or remove it."
                                    : "It has points, but no interval reads 'points'."
                            )
                    )
                ),
            .. ruleSet
                .Parameters.Where(parameter => !used.Contains(parameter.Name))
                .Select(parameter =>
                    At(
                        parameter.Place,
                        $"the parameter '{parameter.Name}' is unused. Read it in a condition, or remove it."
                    )
                ),
            .. new Slips(ruleSet).InNumbers(),
        ];
    }

    /// <summary>Finds the texts that the conditions look for, and that no herd has.</summary>
    /// <param name="ruleSet">The rules.</param>
    /// <param name="textsOf">Gives every text that the herds have for a fact; null where that cannot be told.</param>
    /// <returns>A sentence for each, with its file and line.</returns>
    public static IReadOnlyList<string> OfTexts(RuleSet ruleSet, Func<string, IReadOnlyCollection<string>?> textsOf) =>
        [.. new Slips(ruleSet).InTexts(textsOf)];

    /// <summary>Every name that the intervals and the follow-ups read, directly or through rules.</summary>
    private static HashSet<string> NamesUsed(RuleSet ruleSet)
    {
        HashSet<string> names = [.. ruleSet.Intervals.Select(choice => choice.Parameter).OfType<string>()];
        names.UnionWith(ruleSet.FollowUpSections.Values);
        var waiting = new Stack<Condition?>(
            ruleSet.Intervals.Select(choice => choice.When).Concat(ruleSet.FollowUpSections.Conditions)
        );
        while (waiting.TryPop(out Condition? condition))
        {
            foreach (string name in (condition?.Names ?? []).Where(names.Add))
            {
                foreach (
                    Rule rule in ruleSet.Rules.Where(rule =>
                        rule.Name == name || (name == RuleSet.PointsName && rule.Points != 0)
                    )
                )
                {
                    names.Add(rule.Name);
                    waiting.Push(rule.When);
                }
            }
        }

        return names;
    }

    private static string At(YamlValue? place, string problem) => place!.Error(problem).Message;
}
