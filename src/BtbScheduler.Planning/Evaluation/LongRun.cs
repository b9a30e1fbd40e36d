using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Runs the freedom model with so many burn-in years that infection has time to build up.</summary>
/// <remarks>
/// A small herd that is never tested can hide infection for decades. After a short burn-in it still looks clean, so
/// exempting it looks cheaper than it is.
/// </remarks>
/// <param name="model">Its own burn-in is replaced.</param>
/// <param name="herds">Each herd's real years.</param>
/// <param name="settings">Gives the length of the run, and its draws.</param>
/// <param name="cancellation">Stops the run.</param>
internal sealed class LongRun(
    FreedomModel model,
    IReadOnlyList<HerdExposure[]> herds,
    ComparisonSettings settings,
    CancellationToken cancellation
)
{
    /// <summary>A warning is given if more than this share of today's herds has no burn-in.</summary>
    private const double ManyNewHerds = 0.1;

    private readonly int burnInYears = settings.LongRunYears;
    private readonly int realYears = herds[0].Length;

    /// <summary>Warns where the long run would show less of what builds up than its name promises.</summary>
    public static void WarnOfLimits(PastYears past, ComparisonSettings settings, Action<string> warn)
    {
        if (settings.LongRunYears == 0)
        {
            return;
        }

        int shortRunYears = settings.Model.Freedom.BurnInYears;
        if (settings.LongRunYears < shortRunYears)
        {
            warn($"the long run has fewer burn-in years than the model's own {shortRunYears}. Raise --long-run.");
        }

        int[] burnIn = [.. past.Years.Take(2)];
        Herd[] today = [.. past.Herds.Where(herd => herd.In(past.Years[^1]).HasCattle)];
        int fresh = today.Count(herd => !burnIn.Any(year => herd.In(year).HasCattle));
        if (fresh > ManyNewHerds * today.Length)
        {
            warn(
                $"{fresh:N0} of {today.Length:N0} herds have no cattle on "
                    + $"record in {YearRange.Describe(burnIn)}, which the long run "
                    + "repeats, so it shows nothing building up in them. Begin --years later to see that."
            );
        }
    }

    /// <summary>Gives each plan's long run, in order.</summary>
    public LongRunDraws[] Run(TestPlan[] plans, bool byHerd)
    {
        IReadOnlyList<PlanDraws> reported = Simulate(plans, burnInYears + model.DiscardYears, byHerd);

        // Only a chart needs every year, so that run waits until one asks.
        Lazy<IReadOnlyList<PlanDraws>> everyYear = new(() => Simulate(plans, yearsLeftOut: 0, byHerd: false));
        return [.. reported.Select((draws, plan) => new LongRunDraws(draws, () => MeansByYear(everyYear.Value[plan])))];
    }

    private double[] MeansByYear(PlanDraws draws) =>
        [.. Enumerable.Range(0, burnInYears + realYears).Select(year => draws.LatentIn(year).Mean)];

    private IReadOnlyList<PlanDraws> Simulate(TestPlan[] plans, int yearsLeftOut, bool byHerd)
    {
        var simulation = new FreedomSimulation(
            model with
            {
                BurnInYears = 0,
                DiscardYears = yearsLeftOut,
            },
            new ProjectedList<HerdExposure[], HerdExposure[]>(herds, WithBurnIn)
        );
        TestPlan[] longPlans = Array.ConvertAll(plans, WithBurnIn);
        return simulation.Sample(longPlans, settings.LongRunIterations, settings.Seed, byHerd, cancellation);
    }

    /// <summary>As in a short run, the burn-in is on the first and second year's data in turn.</summary>
    private HerdExposure[] WithBurnIn(HerdExposure[] years)
    {
        var all = new HerdExposure[burnInYears + realYears];
        int yearsRepeated = Math.Min(2, realYears);
        for (int year = 0; year < burnInYears; year++)
        {
            all[year] = years[year % yearsRepeated];
        }

        years.CopyTo(all, burnInYears);
        return all;
    }

    /// <summary>The burn-in is tested as the last year is.</summary>
    /// <remarks>
    /// Where intervals are given afresh each year, the first ones come from few records or none, and exempt no herd.
    /// </remarks>
    private TestPlan WithBurnIn(TestPlan plan) =>
        (herd, year) => plan(herd, year < burnInYears ? realYears - 1 : year - burnInYears);
}

/// <summary>One plan's long run.</summary>
/// <param name="Reported">The results of the years that a short run also reports.</param>
/// <param name="LatentInEveryYear">Works out the mean latent infection of each year, from the first of burn-in.</param>
internal sealed record LongRunDraws(PlanDraws Reported, Func<double[]> LatentInEveryYear);
