using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Modelling;

/// <summary>The evaluation of a list, for people to read.</summary>
internal static class ForecastText
{
    public static void Write(Forecast forecast, IReadOnlyList<HerdFreedom> riskiest, TextWriter output)
    {
        var text = new ResultText([.. ForecastReport.Outlooks(forecast).Select(outlook => outlook.Result)]);
        ResultText.WriteSyntheticLabel(ForecastReport.IsSynthetic(forecast), output);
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

        string targets = ForecastReport.TargetStatus(forecast) is { } status ? $" Targets: {status}." : "";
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
            ForecastReport.Years(forecast),
            ("Rule set", row => row.Name),
            ("Year", row => row.Result.Year),
            ("Herd tests", row => ResultText.Figure(row.Result.Effort.HerdTests, "N0")),
            ("Latent infections", row => text.Figure(row.Result.Latent)),
            ("System sensitivity", row => ResultText.Percent(row.National.Sensitivity)),
            ($"Fewer than {forecast.DesignHerds:N0}\ninfected", row =>
                ResultText.Chance(row.National.BelowDesign ?? 0)
            ),
            ("Country free,\nif nothing is found", row =>
                ForecastReport.FreedomOf(row.National) is { } free
                    ? ResultText.Percent(free)
                    : new TextFormat.Figure("withheld")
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

        if (
            !forecast.IsFreedomTodayWithheld
            && ForecastReport.Years(forecast).Any(row => row.National.IsFreedomWithheld)
        )
        {
            output.WriteLine(
                $"The country's freedom is withheld for some years. {FreedomSentences.WhyWithheld(forecast)}"
            );
        }

        output.WriteLine(FreedomSentences.OfAfterBreakdown(forecast.AfterBreakdown));
        output.WriteLine(ResultText.VerdictScale(forecast.Baseline.Result.Name));
        output.WriteLine(FreedomSentences.WhyCompareDiffers);
    }
}
