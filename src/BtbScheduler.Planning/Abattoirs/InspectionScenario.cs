namespace BtbScheduler.Planning.Abattoirs;

/// <summary>
/// One row of Table 4 of Willeberg et al. 2018. The counts are null where no herd is known to have been found.
/// </summary>
/// <param name="Fold">How many times less sensitive inspection is.</param>
/// <param name="Sensitivity">For one infected animal.</param>
/// <param name="Mean">Of the herds' sensitivities.</param>
/// <param name="Median">Of the herds' sensitivities.</param>
/// <param name="Infected">The herds found today, over today's mean sensitivity.</param>
/// <param name="FoundToday">The herds found with no reduction.</param>
public sealed record InspectionScenario(
    double Fold,
    double Sensitivity,
    double Mean,
    double Median,
    double? Infected,
    double? FoundToday
)
{
    public double? Found => Fold == 1 ? FoundToday : Infected * Mean;

    public double? Missed => Infected - Found;

    /// <summary>The herds that would be missed beyond those that are missed today.</summary>
    public double? FurtherMissed => FoundToday - Found;
}
