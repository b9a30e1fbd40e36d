using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising;

/// <summary>A second search that knows only the earlier years, and how its winner does in the later ones.</summary>
/// <param name="Choice">That winner's values, on one line.</param>
/// <param name="Earlier">
/// The years that it was chosen on. Its risk is fitted to them, and herds' facts come from them.
/// </param>
/// <param name="Chosen">Its figures there.</param>
/// <param name="Later">The years that were held out.</param>
/// <param name="Judged">Its figures there, with the same intervals.</param>
public sealed record HeldOutCheck(
    string Choice,
    YearRange Earlier,
    RuleSetResult Chosen,
    YearRange Later,
    RuleSetResult Judged
)
{
    /// <summary>How many of the last years to hold out; 0 where none can be.</summary>
    /// <exception cref="BadInputException">More were asked for than can be spared.</exception>
    internal static int YearsToHoldOut(Replay whole, SearchSettings search, Action<string> warn)
    {
        int spare = whole.Past.Reported.Length - 1;
        if (search.HeldOutYears > spare)
        {
            throw new BadInputException(
                $"--hold-out: only {Wording.Count(spare, "year")} of {whole.Past.Window.Years} can be held out, "
                    + "since the earlier search needs some too. Hold out fewer, or cover more years."
            );
        }

        if (spare == 0 && search.HeldOutYears is null)
        {
            warn(
                $"{whole.Past.Window.Years} is too short to hold any year out, "
                    + "so nothing checks the winner on years that it has not seen."
            );
        }

        int oneThird = Math.Max(1, whole.Past.Years.Length / 3);
        return search.HeldOutYears ?? Math.Min(spare, oneThird);
    }

    /// <summary>Searches on all but the last years, and judges the winner on those.</summary>
    /// <returns>Null, with a warning, if the earlier years are not enough for a search.</returns>
    internal static HeldOutCheck? Make(
        RuleSet? template,
        RuleSet baseline,
        Replay whole,
        SearchSettings search,
        int years,
        Action<string> warn
    )
    {
        FactWindow window = whole.Past.Window;
        int[] modelled = whole.Past.Years;
        int discarded = whole.Settings.Model.Freedom.DiscardYears;
        var earlier = new YearRange(window.Years.First, modelled[^(years + 1)]);
        var later = new YearRange(modelled[^years], window.Years.Last);
        try
        {
            FactWindow known = Within(earlier);
            var choosing = new Replay(new PastYears(known, discarded, warn), whole.Settings, whole.Cancellation);
            var run = SearchRun.Run(template, baseline, choosing, search);

            // The years that the model discards are taken from before the held-out ones, so that all of those count.
            FactWindow judged = Within(new YearRange(modelled[^(years + discarded)], later.Last));
            var judgedYears = new PastYears(judged, discarded, warn)
            {
                Known = known,
                RiskYears = YearsToFitRiskOn(later, whole, warn),
            };
            var judging = new Replay(judgedYears, whole.Settings, whole.Cancellation);
            return new HeldOutCheck(
                run.Best.Candidate.Rules.Summary,
                earlier,
                ResultIn(choosing),
                later,
                ResultIn(judging)
            );

            RuleSetResult ResultIn(Replay replay) =>
                replay.Compare([new Contender(run.Winner)], new Contender(baseline)).Results[0];
        }
        catch (BadInputException error)
        {
            warn($"nothing could be chosen on {earlier} alone: {error.Message}");
            return null;
        }

        FactWindow Within(YearRange part) =>
            new(window.Population, part, YearRange.EndOf(part.Last)) { InForceOn = window.InForceOn };
    }

    /// <summary>The held-out years, if they give a fit of their own, and otherwise all the years.</summary>
    /// <remarks>
    /// Judged by the risk that it was chosen for, the winner would be flattered by that fit's errors.
    /// </remarks>
    private static YearRange YearsToFitRiskOn(YearRange later, Replay whole, Action<string> warn)
    {
        FactWindow window = whole.Past.Window;
        Introduction introduction = whole.Settings.Model.Introduction;
        bool isFitted = introduction.FitsOn(window.Population, window.Years);
        if (!isFitted || introduction.FitsOn(window.Population, later))
        {
            return later;
        }

        warn(
            $"the breakdowns of {later} give no fit of their own, "
                + "so those years are judged by the risk fitted to all years."
        );
        return window.Years;
    }
}
