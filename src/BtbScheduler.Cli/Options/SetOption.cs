using System.CommandLine;
using BtbScheduler.Application.Inputs;

namespace BtbScheduler.Cli.Options;

/// <summary>Changes a rule set's parameters for one run.</summary>
internal sealed class SetOption : Option<string[]>
{
    public SetOption()
        : base("--set")
    {
        Description = "Give a parameter another value, as in low_slaughter=30%. It may be repeated.";
        HelpName = "NAME=VALUE";
    }

    public string[] Changes(ParseResult given) => given.GetValue(this) ?? [];

    public bool IsGiven(ParseResult given) => Changes(given).Length > 0;

    /// <summary>The named rule set, with these changes.</summary>
    public RuleChoice On(ParseResult given, string ruleSet) => new(ruleSet) { Changes = Changes(given) };
}
