using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Rules.Checks;

/// <summary>Says why one herd was given two different intervals.</summary>
public static class Contrast
{
    /// <summary>The conditions that came out differently, each with the facts and parameters behind it that differ.</summary>
    public static string Of(Decision before, Decision after)
    {
        string[] rules =
        [
            .. from old in before.RuleSet.Rules
            join now in after.RuleSet.Rules on old.Name equals now.Name
            where before.Holds(old) != after.Holds(now) || (after.Holds(now) == true && old.Points != now.Points)
            let causes = old.When.Text != now.When.Text ? $"its condition is now {now.When}"
            : old.Points != now.Points ? $"points {old.Points} -> {now.Points}"
            : Changes(before, after, now.When.Names)
            where causes.Length > 0
            select $"{now.Name} {Verb(after.Holds(now))} ({causes})",
        ];
        IEnumerable<string> read = after
            .ChoicesTried()
            .Concat(before.ChoicesTried())
            .SelectMany(tried => (tried.Choice.When?.Names ?? []).Append(tried.Choice.Parameter ?? ""));
        string[] causesFound = [.. rules.Append(Changes(before, after, read)).Where(cause => cause.Length > 0)];

        // Between different policies, no shared name need be the cause.
        return causesFound.Length > 0 && Outline(before.RuleSet).SequenceEqual(Outline(after.RuleSet))
            ? string.Join("; ", causesFound)
            : $"{after.RuleSet.Name}: {after.Reasons}; was {before.RuleSet.Name}: {before.Reasons}";
    }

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

    private static string Changes(Decision before, Decision after, IEnumerable<string> names) =>
        string.Join(
            ", ",
            from name in names.Distinct()
            where
                IsInput(before.RuleSet, name)
                && IsInput(after.RuleSet, name)
                && before.ValueOf(name).Exact != after.ValueOf(name).Exact
            select $"{name} {before.Show(name)} -> {after.Show(name)}"
        );

    private static bool IsInput(RuleSet ruleSet, string name) =>
        ruleSet.Facts.ContainsKey(name) || ruleSet.Parameters.Any(parameter => parameter.Name == name);
}
