using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Editions;

/// <summary>A rule set's <see cref="IncidentRules"/>, as an edition stores them.</summary>
public sealed record IncidentTerms(int ClearTests, int ClearTestsIfConfirmed, string From, string To)
{
    internal static IncidentTerms Of(IncidentRules rules) =>
        new(rules.ClearTests, rules.ClearTestsIfConfirmed, $"{rules.From}", $"{rules.To}");

    internal IncidentRules ToRules() =>
        new()
        {
            ClearTests = ClearTests,
            ClearTestsIfConfirmed = ClearTestsIfConfirmed,
            From = Delay.Parse(From),
            To = Delay.Parse(To),
        };
}
