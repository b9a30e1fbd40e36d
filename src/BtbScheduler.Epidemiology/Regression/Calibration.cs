using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Trials of like predicted risk, with the events expected and seen.</summary>
public sealed record RiskBand(double Lowest, double Highest, long Trials, double Expected, long Observed);

/// <summary>How well predictions match the outcomes that they were fitted to.</summary>
/// <param name="Bands">Tenths of the trials, the least risk first. Equal predictions stay together, so there may be fewer.</param>
/// <param name="Concordance">The chance that an event was given a higher risk than a non-event: the area under the ROC curve.</param>
/// <param name="Brier">The mean squared error.</param>
public sealed record Calibration(IReadOnlyList<RiskBand> Bands, double Concordance, double Brier)
{
    private const int MostBands = 10;

    /// <summary>The p-value of the Hosmer–Lemeshow test; null with fewer than three bands.</summary>
    public double? Agreement =>
        Bands.Count < 3
            ? null
            : 1
                - ChiSquared.CDF(
                    Bands.Count - 2,
                    Bands.Sum(band =>
                        Math.Pow(band.Observed - band.Expected, 2)
                        / (band.Expected * (1 - (band.Expected / band.Trials)))
                    )
                );

    public static Calibration Of(LogisticRegression fit, IEnumerable<Observation> observations)
    {
        RiskBand[] ties =
        [
            .. observations
                .GroupBy(each => fit.Predict(each.Terms, each.Group).Value)
                .OrderBy(tie => tie.Key)
                .Select(tie =>
                    (
                        Risk: tie.Key,
                        Trials: tie.Sum(each => (long)each.Trials),
                        Events: tie.Sum(each => (long)each.Events)
                    )
                )
                .Select(tie => new RiskBand(tie.Risk, tie.Risk, tie.Trials, tie.Risk * tie.Trials, tie.Events)),
        ];
        (long trials, long events) = (ties.Sum(tie => tie.Trials), ties.Sum(tie => tie.Observed));
        List<(long Band, RiskBand Tie)> placed = [];
        (long below, long clearBelow, double pairs, double squares) = (0, 0, 0, 0);
        foreach (RiskBand tie in ties)
        {
            long clear = tie.Trials - tie.Observed;
            placed.Add((below * MostBands / trials, tie));
            pairs += tie.Observed * (clearBelow + (clear / 2.0));
            squares += (tie.Observed * Math.Pow(1 - tie.Lowest, 2)) + (clear * tie.Lowest * tie.Lowest);
            (below, clearBelow) = (below + tie.Trials, clearBelow + clear);
        }

        return new Calibration(
            [.. placed.GroupBy(each => each.Band, each => each.Tie).Select(band => band.Aggregate(Join))],
            pairs / events / (trials - events),
            squares / trials
        );
    }

    private static RiskBand Join(RiskBand low, RiskBand high) =>
        new(
            low.Lowest,
            high.Highest,
            low.Trials + high.Trials,
            low.Expected + high.Expected,
            low.Observed + high.Observed
        );
}
