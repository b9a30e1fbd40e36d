using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Backtests;

/// <summary>One rule set's part of a backtest.</summary>
/// <param name="Rules">The rule set.</param>
/// <param name="Classes">One for each interval that it gave: the exempt first, and then from the longest.</param>
/// <param name="Incidents">In order of year, and then of herd.</param>
internal sealed record BacktestResult(
    RuleSet Rules,
    IReadOnlyList<BacktestClass> Classes,
    IReadOnlyList<JudgedIncident> Incidents
)
{
    public int HerdYears => Classes.Sum(each => each.HerdYears);
}

/// <summary>The herd years that had one interval, and the incidents that began in them.</summary>
/// <param name="Interval">Their class.</param>
/// <param name="HerdYears">How many there were.</param>
/// <param name="Incidents">Those that began in them.</param>
/// <param name="Rate">Incidents for each herd year, with its 95% limits.</param>
internal sealed record BacktestClass(
    TestInterval Interval,
    int HerdYears,
    IReadOnlyList<JudgedIncident> Incidents,
    Estimate Rate
)
{
    /// <summary>How many have no record of what found them.</summary>
    public int FoundByUnknown => Incidents.Count(each => each.Observed.FoundBy is null);

    /// <summary>How many a herd test is on record as finding; null if the records say that of none of them.</summary>
    public int? FoundByHerdTest =>
        Incidents.Count > 0 && FoundByUnknown == Incidents.Count
            ? null
            : Incidents.Count(each => each.Observed.FoundBy == FoundBy.HerdTest);
}

/// <summary>A real incident, and the interval that its herd would have had as that year began.</summary>
/// <param name="Observed">The incident.</param>
/// <param name="Interval">Under the rule set.</param>
/// <param name="BaselineInterval">Under the baseline.</param>
/// <param name="Reasons">The rules that held, and the facts behind them.</param>
internal sealed record JudgedIncident(
    ObservedIncident Observed,
    TestInterval Interval,
    TestInterval BaselineInterval,
    string Reasons
)
{
    /// <summary>Whether the rule set would have tested the herd less often than the baseline, or not at all.</summary>
    public bool IsTestedLess => Interval.IsLongerThan(BaselineInterval);
}
