using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising.Scoring;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Planning.Optimising;

/// <summary>
/// A search scores rule sets by short cuts of its own. This holds it to what the rule engine decides.
/// </summary>
internal static class EngineCheck
{
    /// <param name="candidate">A rule set, with the figures that the search gave it.</param>
    /// <param name="byEngine">Its figures, from the intervals that the engine gives.</param>
    /// <exception cref="InvalidOperationException">They differ, which is a fault in the search.</exception>
    public static void Confirm(ScoredCandidate candidate, Totals byEngine)
    {
        if (!byEngine.Figures.SequenceEqual(candidate.Totals.Figures))
        {
            throw new InvalidOperationException(
                $"The rule engine does not confirm the search's score for {candidate.Rules.Summary}."
            );
        }
    }

    /// <summary>Reads each candidate back from its own rule file, and puts every herd before it.</summary>
    public static void ConfirmAll(
        ScoredCandidate[] candidates,
        IReadOnlyDictionary<string, FactType> catalogue,
        Replay replay,
        ScoreTable table
    )
    {
        const string Name = "candidate";
        RuleSet[] ruleSets = Array.ConvertAll(candidates, candidate =>
            RuleFileParser.Parse(Name, candidate.Rules.RuleFile(Name, description: Name), catalogue)
        );
        var facts = new FactTable(replay.Past.Known, replay.Past.Herds, ruleSets.SelectMany(rules => rules.Facts.Keys));
        var byEngine = new Totals[candidates.Length];
        Parallel.For(0, candidates.Length, new ParallelOptions { CancellationToken = replay.Cancellation }, index =>
        {
            IEnumerable<int> months = Assignment
                .Decide(ruleSets[index], facts, warn: _ => { }, replay.Cancellation)
                .Select(decision => decision.Interval.Months);
            byEngine[index] = table.Sum([.. months]);
        });
        foreach ((ScoredCandidate candidate, Totals totals) in candidates.Zip(byEngine))
        {
            Confirm(candidate, totals);
        }
    }
}
