using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Engine;

/// <summary>A herd in NRules' working memory: its facts, and what has been concluded about it so far.</summary>
/// <param name="layout">Says where each name's value is kept.</param>
/// <param name="facts">The herd's facts, in the layout's order.</param>
/// <param name="useAssumptions">Whether <c>if_missing</c> stands in for the facts that are unknown.</param>
internal sealed class HerdCase(CaseLayout layout, Value[] facts, bool useAssumptions)
{
    /// <summary>Each rule's result, once it has fired.</summary>
    public Value[] RuleResults { get; } = new Value[layout.RuleSet.Rules.Count];

    /// <summary>The scores that the herd could have. There is one, unless a fact is unknown.</summary>
    public HashSet<int> PossiblePoints { get; } = [0];

    /// <summary>The lines of <c>intervals</c> that could apply. There is one, unless a fact is unknown.</summary>
    public SortedSet<int> PossibleChoices { get; } = [];

    public Value ValueOf(string name) => layout.ValueOf(name, facts, RuleResults, useAssumptions);

    /// <summary>
    /// Records a rule's result and adds its points. If it is unknown, the herd could have either score.
    /// </summary>
    public void Conclude(Rule rule, bool? holds)
    {
        RuleResults[layout.SlotOf(rule.Name) - facts.Length] = Value.Of(holds);
        if (holds == false || rule.Points == 0)
        {
            return;
        }

        int[] raised = [.. PossiblePoints.Select(points => points + rule.Points)];
        if (holds == true)
        {
            PossiblePoints.Clear();
        }

        PossiblePoints.UnionWith(raised);
    }
}
