using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules;

/// <summary>A test that a rule file carries. Facts that it leaves out are unknown.</summary>
public sealed record Example(long Line, IReadOnlyDictionary<string, Value> Facts, TestInterval Expect)
{
    /// <summary>The day whose parameters it is run with; null for the latest.</summary>
    public DateOnly? On { get; internal init; }

    /// <summary>
    /// An event that the herd has had, or a follow-up that it has met; null for an example of intervals alone.
    /// </summary>
    public string? After { get; internal init; }

    /// <summary>The names of all the follow-ups that the herd should then owe.</summary>
    public IReadOnlyList<string> Owes { get; internal init; } = [];
}
