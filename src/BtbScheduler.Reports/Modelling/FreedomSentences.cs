using BtbScheduler.Planning.Forecasts;

namespace BtbScheduler.Reports.Modelling;

/// <summary>What an evaluation says of the country and of its own assumptions, in plain words.</summary>
internal static class FreedomSentences
{
    public const string WhyCompareDiffers =
        "'btb compare' can give another verdict. It runs the routine intervals through past years, as if they had long "
        + "been in force. Here each herd starts from its real tests, so the lists differ only in the years ahead.";

    public static IEnumerable<string> OfToday(Forecast forecast)
    {
        string design =
            $"{forecast.Settings.Model.National.DesignPrevalence.Value:0.####%} of herds ({forecast.DesignHerds:N0})";
        yield return $"From the herds' own figures, the probability that fewer than {design} are infected is "
            + $"{ResultText.Chance(forecast.BelowDesignToday)}.";
        if (forecast.IsFreedomTodayWithheld)
        {
            yield return $"The country's probability of freedom today is withheld. {WhyWithheld(forecast)}";
        }
        else if (forecast.FreedomToday.High == 0)
        {
            yield return "The country cannot be called free: "
                + $"breakdowns in {forecast.List.Plan.AsOf.Year} have reached {design}.";
        }
        else
        {
            yield return "From its surveillance and a prior of its own, the country's probability of freedom is "
                + $"{ResultText.Percent(forecast.FreedomToday)}.";
        }
    }

    /// <summary>Why a national probability of freedom is not given.</summary>
    public static string WhyWithheld(Forecast forecast) =>
        $"It assumes a {forecast.Settings.Model.National.Introduction.Value:0.##%} "
        + $"yearly chance that the country reaches {Wording.Count(forecast.DesignHerds, "infected herd")}, "
        + "but the herds' own risks and incidents make it likely that so many are infected.";

    public static string OfAfterBreakdown(AfterBreakdownRisk risk)
    {
        const int Months = AfterBreakdownRisk.MonthsFollowed;
        if (risk.IsEstimated)
        {
            return $"When its breakdown ends, a herd is infected with probability {ResultText.Percent(risk.Chance)}, "
                + $"and each later clear test lowers that. This is estimated from the store: {risk.Recurred:N0} of "
                + $"{risk.Cleared:N0} cleared herds broke down again within {Months} months.";
        }

        string source = risk.IsGiven
            ? "This is the model file's figure."
            : $"This is a default, and no estimate: the store follows {Wording.Count(risk.Cleared, "cleared herd")} "
                + $"for {Months} months, and {AfterBreakdownRisk.FewestCleared} are needed.";
        return $"After a breakdown, a herd starts again as infected with probability {risk.Chance.Mean:0.#%}, "
            + $"and each clear test lowers that. {source}";
    }
}
