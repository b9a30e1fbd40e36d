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
            output => WriteText(forecast, riskiest, output)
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
            yield return $"p_free is withheld. {FreedomSentences.WhyWithheld(forecast)}";
        }

        double found = forecast.Plan.Result.Outcome.Detected.Mean / Forecast.YearsAhead;
        if (found >= forecast.DesignHerds && !forecast.Plan.IsFreedomWithheld)
        {
            yield return "p_free holds only if no infection is found, "
                + $"and the model expects {found:N1} herds a year to be. "
                + $"That is above the design prevalence of {Wording.Count(forecast.DesignHerds, "herd")}.";
        }
    }

    private static Estimate? FreedomOf(NationalYear year) => year.IsFreedomWithheld ? null : year.Freedom;

    private static string SourceOf(AfterBreakdownRisk risk) =>
        risk switch
        {
            { IsEstimated: true } => "estimated",
            { IsGiven: true } => "model",
            _ => "default",
        };

    private static bool IsSynthetic(Forecast forecast) => forecast.List.Window.Population.IsSynthetic;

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
    private static Outlook[] Outlooks(Forecast forecast) =>
        forecast.Plan.Result.Name == forecast.Baseline.Result.Name
            ? [forecast.Plan]
            : [forecast.Plan, forecast.Baseline];

    private static YearRow[] Years(Forecast forecast) =>
        [
            .. Outlooks(forecast)
                .SelectMany(row =>
                    row.Result.ByYear.Zip(row.National, (year, national) =>
                        new YearRow(row.Result.Name, year, national)
                    )
                ),
        ];

    private static void WriteText(Forecast forecast, IReadOnlyList<HerdFreedom> riskiest, TextWriter output)
    {
        var text = new ResultText([.. Outlooks(forecast).Select(outlook => outlook.Result)]);
        ResultText.WriteSyntheticLabel(IsSynthetic(forecast), output);
        WriteHeadline(forecast, text, output);
        output.WriteLine();
        TextFormat.Write(text.Totals(forecast.Years, "a year"), output);
        text.WriteLongRun(forecast.Settings, output);
        text.WriteDifferences(forecast.Baseline.Result.Name, output);
        output.WriteLine();
        TextFormat.Write(YearsForPeople(forecast, text), output);
        output.WriteLine();
        TextFormat.Write(HerdsForPeople(forecast, riskiest), output);
        output.WriteLine();
        WriteAssumptions(forecast, output);
    }

    private static void WriteHeadline(Forecast forecast, ResultText text, TextWriter output)
    {
        RuleSetResult result = forecast.Plan.Result;
        string baseline = forecast.Baseline.Result.Name;
        string verdict =
            $"The list for {forecast.Years.First} under {result.Name}, against {baseline}: {result.Verdict.InWords}.";
        if (result.LongRun is { } longRun)
        {
            verdict += $" In the long run: {longRun.Verdict.InWords}.";
        }

        string targets = TargetStatus(forecast) is { } status ? $" Targets: {status}." : "";
        output.WriteLine(Wording.OneLine(verdict) + targets);

        int open = forecast.Herds.Count(herd => herd.BreakdownSince is not null);
        string apartFromOpen = open > 0 ? $", apart from {open:N0} with an open breakdown" : "";
        output.WriteLine(
            $"On {forecast.List.Plan.AsOf:O}, {text.Figure(forecast.LatentToday)} of {forecast.Herds.Count:N0} herds "
                + $"are expected to hide infection{apartFromOpen}."
        );

        foreach (string sentence in FreedomSentences.OfToday(forecast))
        {
            output.WriteLine(sentence);
        }
    }

    private static Table YearsForPeople(Forecast forecast, ResultText text) =>
        Table.Of(
            Years(forecast),
            ("Rule set", row => row.Name),
            ("Year", row => row.Result.Year),
            ("Herd tests", row => ResultText.Figure(row.Result.Effort.HerdTests, "N0")),
            ("Latent infections", row => text.Figure(row.Result.Latent)),
            ("System sensitivity", row => ResultText.Percent(row.National.Sensitivity)),
            ($"Fewer than {forecast.DesignHerds:N0}\ninfected", row =>
                ResultText.Figure(row.National.BelowDesign, "0.0%")
            ),
            ("Country free,\nif nothing is found", row =>
                FreedomOf(row.National) is { } free ? ResultText.Percent(free) : new TextFormat.Figure("withheld")
            )
        );

    private static Table HerdsForPeople(Forecast forecast, IReadOnlyList<HerdFreedom> riskiest) =>
        Table.Of(
            riskiest,
            ("Likeliest to\nhide infection", row => row.Herd.Id.Text),
            ("Free\ntoday", row => ResultText.Figure(row.FreeToday, "0.00%")),
            ($"Free after\n{forecast.Years.Last}", row => ResultText.Figure(row.FreeAtEnd, "0.00%")),
            ("Cattle", row => row.Animals),
            ("Last test", row => row.LastTest),
            ("Interval", row => row.Interval.IsExempt ? "EXEMPT" : $"{row.Interval}"),
            ("Due", row => row.Due)
        );

    private static void WriteAssumptions(Forecast forecast, TextWriter output)
    {
        output.WriteLine(ResultText.Sampling(forecast.Settings, forecast.Introduction));
        if (forecast.Settings.Model.National.Further is { } further)
        {
            string components = Wording.List(further.Components.Select(each => each.Name), "and");
            string tree = $"{further.Run.Tree.Name} ({further.Scenario.Name})";
            output.WriteLine(Wording.OneLine($"The country's figures include {components} from the tree {tree}."));
        }

        if (!forecast.IsFreedomTodayWithheld && Years(forecast).Any(row => row.National.IsFreedomWithheld))
        {
            output.WriteLine(
                $"The country's freedom is withheld for some years. {FreedomSentences.WhyWithheld(forecast)}"
            );
        }

        output.WriteLine(FreedomSentences.OfAfterBreakdown(forecast.AfterBreakdown));
        output.WriteLine(ResultText.VerdictScale(forecast.Baseline.Result.Name));
        output.WriteLine(FreedomSentences.WhyCompareDiffers);
    }

    private sealed record YearRow(string Name, YearResult Result, NationalYear National);
}
