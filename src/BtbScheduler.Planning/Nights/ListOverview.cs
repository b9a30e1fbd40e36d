using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Forecasts;

namespace BtbScheduler.Planning.Nights;

/// <summary>A rule set's figures over a forecast's four years. Effort is their yearly mean.</summary>
public sealed record RuleSetFigures(
    string RuleSet,
    string Verdict,
    double? LatentRatio,
    double HerdTests,
    double CattleTests,
    double FalsePositives,
    double? Cost,
    Estimate LatentMean,
    double SystemSensitivity,
    Estimate Freedom,
    IReadOnlyList<Estimate> LatentByYear
)
{
    /// <summary>Whether the herds' own probabilities contradict <see cref="Freedom"/>, which is then 0.</summary>
    public bool FreedomWithheld { get; init; }

    /// <summary>
    /// The probability, from the herds' own, that fewer than the design number are infected at the end.
    /// </summary>
    public double? BelowDesign { get; init; }

    /// <summary>Null for a list that was stored without one.</summary>
    public LongRunFigures? LongRun { get; init; }
}

/// <summary>A rule set's figures once its routine intervals have been in force for many years.</summary>
/// <param name="Years">How many.</param>
/// <param name="Verdict">Against the baseline, after as many.</param>
/// <param name="LatentRatio">Its latent infection over the baseline's.</param>
/// <param name="LatentMean">Herds with undetected infection, as a mean of the four years after those.</param>
/// <param name="LatentByYear">Their mean number in each year, from the first.</param>
public sealed record LongRunFigures(
    int Years,
    string Verdict,
    double? LatentRatio,
    Estimate LatentMean,
    IReadOnlyList<double> LatentByYear
);

/// <summary>A night's list and evaluation, without its herds.</summary>
/// <param name="RunId">The run that made it.</param>
/// <param name="MadeAt">When it was made.</param>
/// <param name="Heading">What the list was made from.</param>
/// <param name="Figures">Its evaluation.</param>
/// <param name="Baseline">The same for the baseline.</param>
/// <param name="LatentToday">Herds expected to hide infection at the as-of date.</param>
/// <param name="MissedTargets">A phrase for each target that the list misses.</param>
/// <param name="Riskiest">The ids of the herds likeliest to hide infection.</param>
/// <param name="CurveDays">The days that each herd's probability of freedom is given for.</param>
/// <param name="IsSynthetic">Whether the herds are made up.</param>
public sealed record ListOverview(
    long RunId,
    DateTimeOffset MadeAt,
    EditionHeading Heading,
    RuleSetFigures Figures,
    RuleSetFigures Baseline,
    Estimate LatentToday,
    IReadOnlyList<string> MissedTargets,
    IReadOnlyList<string> Riskiest,
    IReadOnlyList<DateOnly> CurveDays,
    bool IsSynthetic
)
{
    internal static ListOverview Of(Forecast forecast, long runId, DateTimeOffset madeAt) =>
        new(
            runId,
            madeAt,
            forecast.List.Draft.Heading,
            FiguresOf(forecast.Plan, forecast.Settings.LongRunYears),
            FiguresOf(forecast.Baseline, forecast.Settings.LongRunYears),
            forecast.LatentToday,
            forecast.MissedTargets,
            [.. forecast.Riskiest(Forecast.DefaultRiskiest).Select(herd => herd.Herd.Id.Text)],
            forecast.CurveDays,
            forecast.List.Window.Population.IsSynthetic
        );

    private static RuleSetFigures FiguresOf(Outlook outlook, int longRunYears) =>
        new(
            outlook.Result.Name,
            $"{outlook.Result.Verdict}",
            outlook.Result.LatentRatio,
            outlook.Result.Outcome.Effort.HerdTests,
            outlook.Result.Outcome.Effort.CattleTests,
            outlook.Result.Outcome.Effort.FalsePositives,
            outlook.Result.Cost,
            outlook.Result.Outcome.LatentMean,
            outlook.Sensitivity,
            outlook.Freedom,
            [.. outlook.Result.ByYear.Select(year => year.Latent)]
        )
        {
            FreedomWithheld = outlook.IsFreedomWithheld,
            BelowDesign = outlook.National[^1].BelowDesign,
            LongRun = outlook.Result.LongRun is { } run
                ? new LongRunFigures(longRunYears, $"{run.Verdict}", run.Ratio, run.Latent, run.LatentByYear)
                : null,
        };
}
