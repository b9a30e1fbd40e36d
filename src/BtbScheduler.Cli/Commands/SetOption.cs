using System.CommandLine;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

/// <summary>Changes parameters for one run.</summary>
internal sealed class SetOption : Option<string[]>
{
    public SetOption()
        : base("--set")
    {
        Description = "Give a parameter another value, as in low_slaughter=30%. It may be repeated.";
        HelpName = "NAME=VALUE";
    }

    public bool IsGiven(ParseResult given) => given.GetValue(this) is [_, ..];

    public RuleSet Apply(ParseResult given, RuleSet rules) => Apply(given, [rules])[0];

    /// <summary>Changes each rule set that has the parameter. At least one must.</summary>
    public IReadOnlyList<RuleSet> Apply(ParseResult given, IReadOnlyList<RuleSet> ruleSets)
    {
        foreach (string change in given.GetValue(this) ?? [])
        {
            if (change.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
            {
                throw new BadInputException(
                    $"--set: {Wording.Quote(change)} has no value. Write it as in low_slaughter=30%."
                );
            }

            RuleSet[] having =
            [
                .. ruleSets
                    .Where(rules => rules.Parameters.Any(parameter => parameter.Name == name))
                    .DefaultIfEmpty(ruleSets.MaxBy(rules => rules.Parameters.Count)!),
            ];
            ruleSets = [.. ruleSets.Select(rules => having.Contains(rules) ? Changed(rules, name, value) : rules)];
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
