namespace BtbScheduler.Rules.Engine;

/// <summary>Tells NRules that a rule has been decided for a herd, so that the rules that read it may fire.</summary>
internal sealed class RuleDecided(HerdCase herd, string rule)
{
    public HerdCase Herd { get; } = herd;

    public string Rule { get; } = rule;
}
