namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>A rule set that a search has tried, with its figures in every run.</summary>
internal sealed record ScoredCandidate(ICandidate Rules, Totals Totals);
