using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Modelling;

/// <summary>The evaluation of a list: in total, by year, and herd by herd.</summary>
public static class ForecastReport
{
    /// <summary>
    /// A row for the list, and one for the baseline if that is another rule set. It has every key of a comparison.
    /// </summary>
    /// <param name="forecast">The results.</param>
    /// <param name="top">How many herds to name as the likeliest to hide infection.</param>
    public static Report Of(Forecast forecast, int top = Forecast.DefaultRiskiest)
    {
        IReadOnlyList<HerdFreedom> riskiest = forecast.Riskiest(top);
        AfterBreakdownRisk afterBreakdown = forecast.AfterBreakdown;
        return new Report(
            Table.Of(
                Outlooks(forecast),
                [
                    .. ResultColumns.Of<Outlook>(row => row.Result, forecast.Baseline.Result.Name),
                    ("year", _ => forecast.Years.First),
                    ("as_of", _ => forecast.List.Plan.AsOf),
                    .. ResultColumns.WithInterval<Outlook>("latent_today", _ => forecast.LatentToday),
                    ("design_prevalence", _ => forecast.Settings.Model.National.DesignPrevalence.Value),
                    ("system_sensitivity", row => row.Sensitivity),
                    .. ResultColumns.WithInterval<Outlook>("p_free_today", _ =>
                        forecast.IsFreedomTodayWithheld ? null : forecast.FreedomToday
                    ),
                    .. ResultColumns.WithInterval<Outlook>("p_free", row => FreedomOf(row.National[^1])),
                    ("riskiest_herds", row => row == forecast.Plan ? Ids(riskiest) : null),
                    ("riskiest_exempt", row =>
                        row == forecast.Plan ? Ids(riskiest.Where(herd => herd.Interval.IsExempt)) : null
                    ),
                    ("targets", row => row == forecast.Plan ? TargetStatus(forecast) : null),
                    ResultColumns.Data<Outlook>(IsSynthetic(forecast)),
                    .. ResultColumns.LongRun<Outlook>(row => row.Result),
                    ("design_herds", _ => forecast.DesignHerds),
                    ("p_below_design", _ => forecast.BelowDesignToday),
                    ("p_below_design_end", row => row.National[^1].BelowDesign),
                    ("p_free_withheld", row =>
                        forecast.IsFreedomTodayWithheld || row.IsFreedomWithheld
                            ? FreedomSentences.WhyWithheld(forecast)
                            : null
                    ),
                    ("after_breakdown", _ => afterBreakdown.Chance.Mean),
                    ("after_breakdown_low", _ => afterBreakdown.IsEstimated ? afterBreakdown.Chance.Low : null),
                    ("after_breakdown_high", _ => afterBreakdown.IsEstimated ? afterBreakdown.Chance.High : null),
                    ("after_breakdown_source", _ => SourceOf(afterBreakdown)),
                ]
            ),
            output => ForecastText.Write(forecast, riskiest, output)
        );

        static string? Ids(IEnumerable<HerdFreedom> herds)
        {
            string ids = string.Join("; ", herds.Select(herd => herd.Herd.Id));
            return ids.Length > 0 ? ids : null;
        }
    }

    public static Report ByYear(Forecast forecast) =>
        new(
            Table.Of(
                Years(forecast),
                [
                    .. ResultColumns.ByYear<YearRow>(row => row.Name, row => row.Result),
                    .. ResultColumns.WithInterval<YearRow>("system_sensitivity", row => row.National.Sensitivity),
                    .. ResultColumns.WithInterval<YearRow>("p_free", row => FreedomOf(row.National)),
                    ResultColumns.Data<YearRow>(IsSynthetic(forecast)),
                    ("latent_long_run", row => row.Result.LatentLongRun),
                    ("p_below_design", row => row.National.BelowDesign),
                ]
            )
        );

    public static Report ByHerd(Forecast forecast) =>
        new(
            Table.Of(
                forecast.Herds,
                ("herd_id", row => row.Herd.Id.Text),
                ("p_free", row => row.FreeToday),
                ("p_free_end", row => row.FreeAtEnd),
                ("interval_months", row => row.Interval.Months),
                ("due_date", row => row.Due),
                ("last_test", row => row.LastTest),
                ("animals", row => row.Animals),
                ("area", row => row.Area),
                ("breakdown_since", row => row.BreakdownSince),
                ResultColumns.Data<HerdFreedom>(IsSynthetic(forecast))
            )
        );

    /// <summary>What someone who reads nothing else should be told.</summary>
    public static IEnumerable<string> Warnings(Forecast forecast, int top = Forecast.DefaultRiskiest)
    {
        IReadOnlyList<HerdFreedom> riskiest = forecast.Riskiest(top);
        string[] exempt = [.. riskiest.Where(herd => herd.Interval.IsExempt).Select(herd => herd.Herd.Id.Text)];
        foreach (string target in forecast.MissedTargets)
        {
            yield return $"{forecast.Plan.Result.Name} misses a target: {target}.";
        }

        foreach (string warning in forecast.Settings.Model.National.Further?.Run.Warnings ?? [])
        {
            yield return warning;
        }

        if (exempt.Length > 0)
        {
            yield return $"of the {Wording.Count(riskiest.Count, "herd")} likeliest to hide infection, "
                + $"the list exempts {Wording.List(exempt, "and")}.";
        }

        RuleSetResult result = forecast.Plan.Result;
        if (
            result.LongRun is { } longRun
            && longRun.Verdict.IsWorseThan(result.Verdict)
            && longRun.Verdict.IsWorseThan(Verdict.Similar)
        )
        {
            string years = Wording.Count(forecast.Settings.LongRunYears, "year");
            yield return $"infection builds up under {result.Name}: after {years} "
                + $"the verdict is {ResultText.VerdictWithChange(longRun.Verdict, longRun.Ratio)}.";
        }

        if (forecast.IsFreedomTodayWithheld || forecast.Plan.IsFreedomWithheld)
        {
            string which = forecast.Plan.IsFreedomWithheld ? "p_free" : "p_free_today";
            yield return $"{which} is withheld. {FreedomSentences.WhyWithheld(forecast)}";
        }

        double found = forecast.Plan.Result.Outcome.Detected.Mean / Forecast.YearsAhead;
        if (found >= forecast.DesignHerds && !forecast.Plan.IsFreedomWithheld)
        {
            yield return "p_free holds only if no infection is found, "
                + $"and the model expects {found:N1} herds a year to be. "
                + $"That is above the design prevalence of {Wording.Count(forecast.DesignHerds, "herd")}.";
        }
    }

    internal static Estimate? FreedomOf(NationalYear year) => year.IsFreedomWithheld ? null : year.Freedom;

    private static string SourceOf(AfterBreakdownRisk risk) =>
        risk switch
        {
            { IsEstimated: true } => "estimated",
            { IsGiven: true } => "model",
            _ => "default",
        };

    internal static bool IsSynthetic(Forecast forecast) => forecast.List.Window.Population.IsSynthetic;

    /// <summary>"missed" or "met"; null if the model sets no target.</summary>
    internal static string? TargetStatus(Forecast forecast)
    {
        if (forecast.MissedTargets.Count > 0)
        {
            return "missed";
        }

        bool hasTargets = forecast.Settings.Model.Targets != new Targets();
        return hasTargets ? "met" : null;
    }

    /// <summary>The list's outlook, and the baseline's if that is another rule set.</summary>
    internal static Outlook[] Outlooks(Forecast forecast) =>
        forecast.Plan.Result.Name == forecast.Baseline.Result.Name
            ? [forecast.Plan]
            : [forecast.Plan, forecast.Baseline];

    internal static YearRow[] Years(Forecast forecast) =>
        [
            .. Outlooks(forecast)
                .SelectMany(row =>
                    row.Result.ByYear.Zip(row.National, (year, national) =>
                        new YearRow(row.Result.Name, year, national)
                    )
                ),
        ];

    internal sealed record YearRow(string Name, YearResult Result, NationalYear National);
}
