using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Editions;

/// <summary>What a herd's interval rested on.</summary>
/// <param name="Facts">The <see cref="Value.Exact"/> of each fact that the rules read.</param>
/// <param name="Years">Its figures over the look-back.</param>
public sealed record Evidence(IReadOnlyDictionary<string, string?> Facts, IReadOnlyList<HerdYear> Years)
{
    public static Evidence Of(Assignment assignment, FactWindow window)
    {
        Decision decision = assignment.Decision;
        Dictionary<string, string?> facts = decision.RuleSet.Facts.Keys.ToDictionary(
            name => name,
            name => decision.Fact(name).Exact
        );
        return new Evidence(facts, [.. window.Years.Each.Select(assignment.Herd.In)]);
    }
}
