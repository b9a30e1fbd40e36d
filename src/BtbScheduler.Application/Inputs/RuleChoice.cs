namespace BtbScheduler.Application.Inputs;

/// <summary>A rule set as a user names it.</summary>
/// <param name="Source">A rule file, or the name of a bundled rule set.</param>
internal sealed record RuleChoice(string Source)
{
    /// <summary>Parameters to change for this run alone, each written as NAME=VALUE.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];
}
