using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Sweeps;

namespace BtbScheduler.Planning.Optimising;

/// <summary>A search on all the years, with the checks that are made on its winner.</summary>
/// <param name="Search">The search.</param>
/// <param name="Comparison">The winner, the template and the baseline, each through the rule engine.</param>
/// <param name="Stresses">The winner against the baseline, with both under each stress.</param>
/// <param name="HeldOut">The second search, on the earlier years alone; null where no year was held out.</param>
internal sealed record CheckedSearch(
    SearchRun Search,
    Comparison Comparison,
    IReadOnlyList<(string Name, Stress Stress, RuleSetResult Result)> Stresses,
    HeldOutCheck? HeldOut
)
{
    /// <summary>A warning is given if more than this share of herds has no cattle in the last year.</summary>
    private const double ManyEmptied = 0.1;

    /// <summary>Searches and checks. The warnings are given at the end, in an order that no thread affects.</summary>
    /// <exception cref="BadInputException">
    /// There is nothing to search, or the records are too few for the model.
    /// </exception>
    public static CheckedSearch Run(
        RuleSet? template,
        RuleSet baseline,
        FactWindow window,
        ComparisonSettings settings,
        SearchSettings search,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        CheckSettings(template, baseline, settings, search);
        List<string> warnings = [];
        var replay = Replay.Over(window, settings with { Rolling = false }, warnings.Add, cancellation);

        // The held-out check is a whole search too, so it runs beside the main one.
        List<string> heldOutWarnings = [];
        int heldOutYears = HeldOutCheck.YearsToHoldOut(replay, search, warnings.Add);
        Task<HeldOutCheck?> heldOutTask = Task.Run(CheckOnHeldOutYears, cancellation);

        var run = SearchRun.Run(template, baseline, replay, search);
        var winner = new Contender(run.Winner);
        var usual = new Contender(baseline);
        Contender[] contenders = [winner, new Contender(template ?? baseline), usual];
        Comparison comparison = replay.Compare([.. contenders.Distinct()], usual);
        List<(string Name, Stress Stress, RuleSetResult Result)> stresses = [];
        foreach ((string name, Stress stress) in Stress.Checks)
        {
            stresses.Add((name, stress, replay.Under(stress, winner, usual)));
        }

        HeldOutCheck? heldOut = heldOutTask.GetAwaiter().GetResult();
        IEnumerable<string> onlyHeldOut = heldOutWarnings
            .Except(warnings)
            .Select(warning => $"in the held-out check, {warning}");
        foreach (string warning in warnings.Concat(onlyHeldOut).Union(Doubts(run, replay.Past)))
        {
            warn(warning);
        }

        return new CheckedSearch(run, comparison, stresses.AsReadOnly(), heldOut);

        HeldOutCheck? CheckOnHeldOutYears() =>
            heldOutYears == 0
                ? null
                : HeldOutCheck.Make(template, baseline, replay, search, heldOutYears, heldOutWarnings.Add);
    }

    private static void CheckSettings(
        RuleSet? template,
        RuleSet baseline,
        ComparisonSettings settings,
        SearchSettings search
    )
    {
        bool hasPrices = settings.Model.Costs is { } costs && costs != new Costs();
        if (search.Measure == Measure.Cost && !hasPrices)
        {
            throw new BadInputException(
                "cost needs prices. Give them as in --cost visit=120 --cost animal=3, or under 'costs' in a model file."
            );
        }

        if (search.Name is { } name && (name == template?.Name || name == baseline.Name))
        {
            throw new BadInputException(
                $"--name: {Wording.Quote(name)} is taken by a rule set in the comparison. Choose another."
            );
        }

        if (template is not null)
        {
            // This refuses a template with nothing to search, before the model is run.
            _ = SearchAxis.Of(template);
        }
    }

    /// <summary>A warning for each reason to doubt that the winner is the best.</summary>
    private static IEnumerable<string> Doubts(SearchRun run, PastYears past)
    {
        int lastYear = past.Years[^1];
        int emptied = past.HerdsWithCattle - past.Herds.Count(herd => herd.In(lastYear).HasCattle);
        if (emptied > ManyEmptied * past.HerdsWithCattle)
        {
            yield return $"{emptied:N0} of {past.HerdsWithCattle:N0} herds have no cattle on record in {lastYear}, "
                + "the year whose effort counts. Their earlier tests seem free, which flatters the bound "
                + "and may flatter the winner. Try fewer years.";
        }

        if (run.Result.Grid is { } grid && run.Result.Tried != grid)
        {
            yield return $"the search was not exhaustive: it made {run.Result.Tried:N0} tries "
                + $"among {grid:N0} rule sets, so a better one may exist. Raise --candidates, or narrow the ranges.";
        }

        string[] atEnds = [.. run.Best.Candidate.Rules.ParametersAtEndOfRange];
        if (atEnds.Length > 0)
        {
            yield return $"the range of {Wording.List(atEnds, "and")} ends at the value chosen. "
                + "A wider one may do better.";
        }
    }
}
