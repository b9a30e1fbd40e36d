namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>What a search came to.</summary>
/// <param name="Front">The best candidates at every effort.</param>
/// <param name="Tried">How many it scored.</param>
/// <param name="Grid">How many the ranges hold; null where there were none.</param>
internal sealed record SearchResult(ParetoFront<ScoredCandidate> Front, long Tried, double? Grid);
