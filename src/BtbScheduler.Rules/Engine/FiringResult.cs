using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Engine;

/// <summary>What firing the rules concluded. All herds whose facts answer the rules alike share one.</summary>
/// <remarks>There is one score, line and interval, unless a fact is unknown.</remarks>
/// <param name="RuleResults">Whether each rule holds, in the rule set's order.</param>
/// <param name="Points">The scores that the herd could have, the least first.</param>
/// <param name="Choices">The indexes of the lines of <c>intervals</c> that could apply, in order.</param>
/// <param name="Intervals">The different intervals of those lines.</param>
internal sealed record FiringResult(Value[] RuleResults, int[] Points, int[] Choices, TestInterval[] Intervals);
