namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>A rule set that a search has tried.</summary>
internal interface ICandidate
{
    /// <summary>What sets it apart from the others, on one line.</summary>
    string Summary { get; }

    /// <summary>The parameters that it has at an end of their range.</summary>
    IEnumerable<string> ParametersAtEndOfRange { get; }

    string RuleFile(string name, string description);
}
