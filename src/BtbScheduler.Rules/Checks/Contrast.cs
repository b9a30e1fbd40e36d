using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Rules.Checks;

/// <summary>Says why one herd was given two different intervals.</summary>
public static class Contrast
{
    /// <summary>
    /// The conditions that came out differently, each with the facts and parameters behind it that differ.
    /// </summary>
    public static string Of(Decision before, Decision after)
    {
        List<string> causes = [];
        foreach (Rule oldRule in before.RuleSet.Rules)
        {
            Rule? newRule = after.RuleSet.Rules.FirstOrDefault(rule => rule.Name == oldRule.Name);
            if (newRule is not null && DescribeRule(before, oldRule, after, newRule) is { } cause)
            {
                causes.Add(cause);
            }
        }

        string changesInIntervals = Changes(
            before,
            after,
            NamesInChoicesTried(after).Concat(NamesInChoicesTried(before))
        );
        if (changesInIntervals.Length > 0)
        {
            causes.Add(changesInIntervals);
        }

        // Between different policies, no shared name need be the cause.
        if (causes.Count > 0 && Outline(before.RuleSet).SequenceEqual(Outline(after.RuleSet)))
        {
            return string.Join("; ", causes);
        }

        return $"{after.RuleSet.Name}: {after.Reasons}; was {before.RuleSet.Name}: {before.Reasons}";
    }

    /// <summary>How a rule's effect has changed, and why; null if it has not, or if no cause can be named.</summary>
    private static string? DescribeRule(Decision before, Rule oldRule, Decision after, Rule newRule)
    {
        bool? holds = after.Holds(newRule);
        bool pointsDiffer = oldRule.Points != newRule.Points;
        bool effectDiffers = before.Holds(oldRule) != holds || (holds == true && pointsDiffer);
        if (!effectDiffers)
        {
            return null;
        }

        string cause;
        if (oldRule.When.Text != newRule.When.Text)
        {
            cause = $"its condition is now {newRule.When}";
        }
        else if (pointsDiffer)
        {
            cause = $"points {oldRule.Points} -> {newRule.Points}";
        }
        else
        {
            cause = Changes(before, after, newRule.When.Names);
        }

        return cause.Length > 0 ? $"{newRule.Name} {Verb(holds)} ({cause})" : null;
    }

    private static List<string> NamesInChoicesTried(Decision decision)
    {
        List<string> names = [];
        foreach ((IntervalChoice choice, _) in decision.ChoicesTried())
        {
            names.AddRange(choice.When?.Names ?? []);
            if (choice.Parameter is not null)
            {
                names.Add(choice.Parameter);
            }
        }

        return names;
    }

    /// <summary>What two versions of one policy have in common: the rules' names, and the lines of intervals.</summary>
    private static IEnumerable<string> Outline(RuleSet ruleSet) =>
        [
            .. ruleSet.Rules.Select(rule => rule.Name).Order(StringComparer.Ordinal),
            .. ruleSet.Intervals.Select(choice => $"{choice.When} {choice.Parameter ?? $"{choice.Every}"}"),
        ];

    private static string Verb(bool? holds) =>
        holds switch
        {
            true => "now holds",
            false => "does not hold",
            null => "is now unknown",
        };

    /// <summary>Lists the facts and parameters, among some names, whose values differ.</summary>
    private static string Changes(Decision before, Decision after, IEnumerable<string> names)
    {
        IEnumerable<string> changes = names
            .Distinct()
            .Where(name => IsInput(before.RuleSet, name) && IsInput(after.RuleSet, name))
            .Where(name => before.ValueOf(name).Exact != after.ValueOf(name).Exact)
            .Select(name => $"{name} {before.Show(name)} -> {after.Show(name)}");
        return string.Join(", ", changes);
    }

    private static bool IsInput(RuleSet ruleSet, string name) =>
        ruleSet.Facts.ContainsKey(name) || ruleSet.ParameterNamed(name) is not null;
}
