using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>A fitted risk, with the checks that say how far it can be trusted.</summary>
/// <param name="Fit">The fit, to all the years but the held-out ones.</param>
public sealed record RiskStudy(RiskFit Fit)
{
    /// <summary>The columns that the errors are clustered by, with commas between them.</summary>
    public string? Cluster { get; private init; }

    public ClusteredErrors? Errors { get; private init; }

    /// <summary>The columns whose values make the cells of the dispersion, with commas between them.</summary>
    public string? Cells { get; private init; }

    /// <summary>Null where there are too few cells to measure it.</summary>
    public Dispersion? Dispersion { get; private init; }

    /// <summary>The last years, which the fit has not seen; null if none is held out.</summary>
    public YearRange? HeldOutYears { get; private init; }

    /// <summary>How well the fit matches the held-out years, or else its own.</summary>
    public Calibration Calibration => HeldOut ?? Fit.Calibration;

    /// <summary>The Brier score, on the same years, of giving every herd the rate of the fitted years.</summary>
    public double BrierOfConstantRate => Calibration.BrierOfConstant((double)Fit.Breakdowns / Fit.HerdYears);

    private Calibration? HeldOut { get; init; }

    /// <summary>Fits the risk, and checks it.</summary>
    /// <param name="population">The herds.</param>
    /// <param name="years">All the years, with the held-out ones.</param>
    /// <param name="terms">What the risk is fitted on.</param>
    /// <param name="cluster">Columns of the register, or "year", to cluster by. If empty, they are chosen.</param>
    /// <param name="holdOut">How many of the last years to score on, and not fit to. It may be 0.</param>
    /// <param name="warn">Is told of what is left out, and of any doubt.</param>
    /// <exception cref="BadInputException">The records cannot give the fit, the clusters or the scores.</exception>
    public static RiskStudy Make(
        Population population,
        YearRange years,
        RiskTerms terms,
        IReadOnlyList<string> cluster,
        int holdOut,
        Action<string> warn
    )
    {
        (YearRange fitted, YearRange? heldOut) = Split(years, holdOut);
        RiskFit fit = FitTo(population, fitted, terms, heldOut, warn);
        Calibration? scores = heldOut is null ? null : Score(fit, population, heldOut, warn);

        List<RiskRow> rows = fit.RowsIn(population, fitted).FindAll(row => row.IsComplete);
        var clustering = new Clustering(fit, rows, warn);
        string[] columns = [.. cluster.Distinct()];
        (string clusterName, ClusteredErrors errors) = clustering.ErrorsBy(columns);
        (string cellName, Dispersion? dispersion) = clustering.DispersionOver(columns);
        return new RiskStudy(fit)
        {
            Cluster = clusterName,
            Errors = errors,
            Cells = cellName,
            Dispersion = dispersion,
            HeldOutYears = heldOut,
            HeldOut = scores,
        };
    }

    private static (YearRange Fitted, YearRange? HeldOut) Split(YearRange years, int holdOut)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(holdOut);
        if (holdOut == 0)
        {
            return (years, null);
        }

        int lastFitted = years.Last - holdOut;
        if (lastFitted < years.First)
        {
            throw new BadInputException(
                $"--hold-out {holdOut} leaves no year of {years} to fit to. Hold out fewer, or give more --years."
            );
        }

        return (new YearRange(years.First, lastFitted), new YearRange(lastFitted + 1, years.Last));
    }

    private static RiskFit FitTo(
        Population population,
        YearRange years,
        RiskTerms terms,
        YearRange? heldOut,
        Action<string> warn
    )
    {
        try
        {
            return new RiskFit(population, years, terms, warn);
        }
        catch (BadInputException error) when (heldOut is not null)
        {
            throw new BadInputException($"with {heldOut} held out, {error.Message}", error);
        }
    }

    /// <summary>
    /// Scores every herd year at risk, as the model would predict it. Fits with different terms are then scored on the
    /// same herd years, and can be compared.
    /// </summary>
    private static Calibration Score(RiskFit fit, Population population, YearRange years, Action<string> warn)
    {
        List<RiskRow> rows = fit.RowsIn(population, years);
        if (rows.Count == 0)
        {
            throw new BadInputException(
                $"no herd year of {years} has a known size and breakdowns, so --hold-out has nothing to score. "
                    + "End --years with the last year that is on record."
            );
        }

        int incomplete = rows.Count(row => !row.IsComplete);
        if (incomplete > 0)
        {
            string herdYears = Wording.Count(incomplete, "held-out herd year");
            warn($"a term or the group has no value in {herdYears}, and is taken at its mean there.");
        }

        Calibration scores = Calibration.Of(fit.Regression, RiskRow.Count(rows)) with { IsHeldOut = true };
        if (scores.Observed < RiskData.FewestBreakdowns)
        {
            warn(
                $"{years} has only {Wording.Count(scores.Observed, "herd year")} with a breakdown, "
                    + "so the held-out scores say little. Hold out more years."
            );
        }

        return scores;
    }
}
