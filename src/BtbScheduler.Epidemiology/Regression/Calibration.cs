using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Trials of like predicted risk, with the events expected and seen.</summary>
public sealed record RiskBand(double Lowest, double Highest, long Trials, double Expected, long Observed);

/// <summary>How well predictions match outcomes.</summary>
/// <param name="Bands">
/// Tenths of the trials, the least risk first. Equal predictions stay together, so there may be fewer.
/// </param>
/// <param name="Concordance">
/// The chance that an event was given a higher risk than a non-event: the area under the ROC curve. It is NaN unless
/// there are both.
/// </param>
/// <param name="Brier">The mean squared error.</param>
public sealed record Calibration(IReadOnlyList<RiskBand> Bands, double Concordance, double Brier)
{
    private const int MostBands = 10;
    private const double LeastVariance = 1e-12;

    /// <summary>Whether the predictions come from a fit to other trials than these.</summary>
    public bool IsHeldOut { get; init; }

    public long Trials => Bands.Sum(band => band.Trials);

    /// <summary>The events that the predictions add up to.</summary>
    public double Expected => Bands.Sum(band => band.Expected);

    /// <summary>The events that were seen.</summary>
    public long Observed => Bands.Sum(band => band.Observed);

    /// <summary>The p-value of the Hosmer–Lemeshow test; null with fewer than three bands.</summary>
    public double? Agreement
    {
        get
        {
            if (Bands.Count < 3)
            {
                return null;
            }

            double statistic = Bands.Sum(SquaredResidual);

            // Fitting to the same trials uses up two degrees of freedom.
            int degreesOfFreedom = IsHeldOut ? Bands.Count : Bands.Count - 2;
            return 1 - ChiSquared.CDF(degreesOfFreedom, statistic);
        }
    }

    public static Calibration Of(LogisticRegression fit, IEnumerable<Observation> observations)
    {
        // A tie is all the trials that have one predicted risk.
        RiskBand[] ties =
        [
            .. observations
                .GroupBy(each => fit.Predict(each.Terms, each.Group).Value)
                .OrderBy(tie => tie.Key)
                .Select(tie => BandAt(tie.Key, tie)),
        ];
        long trials = ties.Sum(tie => tie.Trials);
        long events = ties.Sum(tie => tie.Observed);

        List<(long Band, RiskBand Tie)> placed = [];
        long trialsBelow = 0;
        long nonEventsBelow = 0;
        double concordantPairs = 0;
        double squaredErrors = 0;
        foreach (RiskBand tie in ties)
        {
            double risk = tie.Lowest;
            long nonEvents = tie.Trials - tie.Observed;
            placed.Add((trialsBelow * MostBands / trials, tie));

            // An event and a non-event with the same risk count as half a pair.
            concordantPairs += tie.Observed * (nonEventsBelow + (nonEvents / 2.0));
            squaredErrors += (tie.Observed * Math.Pow(1 - risk, 2)) + (nonEvents * risk * risk);
            trialsBelow += tie.Trials;
            nonEventsBelow += nonEvents;
        }

        return new Calibration(
            Bands: [.. placed.GroupBy(each => each.Band, each => each.Tie).Select(band => band.Aggregate(Join))],
            Concordance: concordantPairs / events / (trials - events),
            Brier: squaredErrors / trials
        );
    }

    /// <summary>The Brier score of giving every trial one risk. Predictions that are of use score less.</summary>
    public double BrierOfConstant(double risk) =>
        ((Observed * Math.Pow(1 - risk, 2)) + ((Trials - Observed) * risk * risk)) / Trials;

    private static double SquaredResidual(RiskBand band)
    {
        double variance = band.Expected * (1 - (band.Expected / band.Trials));
        double squaredError = Math.Pow(band.Observed - band.Expected, 2);

        // Far from the fitted values a risk can round to 0 or 1, which leaves no variance.
        return squaredError / Math.Max(variance, LeastVariance);
    }

    private static RiskBand BandAt(double risk, IEnumerable<Observation> observations)
    {
        long trials = observations.Sum(each => (long)each.Trials);
        long events = observations.Sum(each => (long)each.Events);
        return new RiskBand(risk, risk, trials, risk * trials, events);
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
