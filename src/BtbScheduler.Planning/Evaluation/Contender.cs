using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>A rule set in a comparison, perhaps under a herd test or model of its own.</summary>
/// <param name="Rules">The rule set.</param>
/// <param name="Model">Null for the comparison's.</param>
/// <param name="ModelName">What that model is called.</param>
public sealed record Contender(RuleSet Rules, ModelSettings? Model = null, string? ModelName = null)
{
    public string Name => ModelName is null ? Rules.Name : $"{Rules.Name}@{ModelName}";
}
