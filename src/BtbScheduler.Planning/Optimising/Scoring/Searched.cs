namespace BtbScheduler.Planning.Optimising;

/// <summary>A rule set that a search has tried.</summary>
internal interface ICandidate
{
    /// <summary>What sets it apart from the others, on one line.</summary>
    string Summary { get; }

    /// <summary>The parameters that it has at an end of their range.</summary>
    IEnumerable<string> AtEnds { get; }

    string RuleFile(string name, string description);
}

/// <summary>What a search came to.</summary>
/// <param name="Front">The best candidates at every effort.</param>
/// <param name="Tried">How many it scored.</param>
/// <param name="Grid">How many the ranges hold; null where there were none.</param>
internal sealed record Searched(Front<ICandidate> Front, long Tried, double? Grid);
