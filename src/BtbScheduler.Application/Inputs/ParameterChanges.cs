using BtbScheduler.Rules;

namespace BtbScheduler.Application.Inputs;

/// <summary>Gives rule sets' parameters other values for one run, as --set asks.</summary>
internal static class ParameterChanges
{
    public static RuleSet Apply(IReadOnlyList<string> changes, RuleSet rules) => Apply(changes, [rules])[0];

    /// <summary>Makes each change in every rule set that has the parameter. At least one must have it.</summary>
    public static IReadOnlyList<RuleSet> Apply(IReadOnlyList<string> changes, IReadOnlyList<RuleSet> ruleSets)
    {
        foreach (string change in changes)
        {
            if (change.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string value])
            {
                throw new BadInputException(
                    $"--set: {Wording.Quote(change)} has no value. Write it as in low_slaughter=30%."
                );
            }

            RuleSet[] toChange = [.. ruleSets.Where(rules => rules.Parameters.Any(each => each.Name == name))];
            if (toChange.Length == 0)
            {
                // This change will be refused. The rule set with the most parameters can best suggest another name.
                toChange = [ruleSets.MaxBy(rules => rules.Parameters.Count)!];
            }

            ruleSets = [.. ruleSets.Select(rules => toChange.Contains(rules) ? Changed(rules, name, value) : rules)];
        }

        return ruleSets;
    }

    private static RuleSet Changed(RuleSet rules, string name, string value)
    {
        try
        {
            return rules.With(name, value);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"--set: {error.Message}", error);
        }
    }
}
