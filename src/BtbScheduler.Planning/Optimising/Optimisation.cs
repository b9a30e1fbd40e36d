using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Sweeps;

namespace BtbScheduler.Planning.Optimising;

/// <summary>The best rule set that a search found, what no rule set could beat, and how well the finding holds up.</summary>
public sealed class Optimisation
{
    private const double ManyEmptied = 0.1;

    private readonly Quest quest;

    /// <param name="template">The rule set whose ranges are searched; null to discover one.</param>
    /// <param name="baseline">The rule set to do no worse than.</param>
    /// <param name="window">The winner is chosen on all its years.</param>
    /// <param name="settings">The model.</param>
    /// <param name="search">What is sought.</param>
    /// <param name="warn">Takes each warning.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="BadInputException">There is nothing to search, or the records are too few for the model.</exception>
    public Optimisation(
        RuleSet? template,
        RuleSet baseline,
        FactWindow window,
        ComparisonSettings settings,
        SearchSettings search,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        Require(template, baseline, settings, Search = search);
        List<string> said = [],
            aside = [];
        var replay = new Replay(
            new PastYears(window, settings.Model.Freedom.DiscardYears, said.Add),
            settings with
            {
                Rolling = false,
            },
            cancellation
        );
        int heldOut = HeldOutCheck.YearsOf(replay, search, said.Add);
        Task<HeldOutCheck?> check = Task.Run(
            () => heldOut == 0 ? null : HeldOutCheck.Make(template, baseline, replay, search, heldOut, aside.Add),
            cancellation
        );
        quest = new Quest(template, baseline, replay, search);
        (Contender winner, Contender usual) = (new(quest.Winner), new(baseline));
        Comparison = replay.Compare([.. new[] { winner, new(template ?? baseline), usual }.Distinct()], usual);
        Stresses =
        [
            .. Stress.Checks.Select(each => (each.Name, each.Stress, replay.Under(each.Stress, winner, usual))),
        ];
        HeldOut = check.GetAwaiter().GetResult();
        Array.ForEach(
            [
                .. said.Concat(aside.Except(said).Select(warning => $"in the held-out check, {warning}"))
                    .Union(Doubts(replay.Past)),
            ],
            warn
        );
    }

    public SearchSettings Search { get; }

    /// <summary>The winner, the template as it was written, and the baseline, all through the rule engine.</summary>
    public Comparison Comparison { get; }

    /// <summary>If none is feasible, the nearest.</summary>
    public RuleSetResult Winner => Comparison.Results[0];

    public bool IsFeasible => quest.IsFeasible;

    /// <summary>The winner's text.</summary>
    public string RuleFile => quest.RuleFile;

    /// <summary>The winner's values, on one line.</summary>
    public string Choice => quest.Best.Candidate.Summary;

    /// <summary>The most latent infection allowed or, with a budget, the most effort.</summary>
    public double Limit =>
        quest.Table.Read(quest.Limit.CornerOf(default)) is var limit && Search.Budget is null
            ? limit.Latent
            : limit.Effort;

    /// <summary>How far the winner is over the limit; 0 or less if it is feasible.</summary>
    public double Excess =>
        (Search.Budget is null ? Winner.Outcome.LatentMean.Mean : Search.Measure.Of(Winner)) - Limit;

    public long Candidates => quest.Searched.Tried;

    /// <summary>How many rule sets the ranges hold; null for a discovery.</summary>
    public double? Grid => quest.Searched.Grid;

    public bool IsExhaustive => Candidates == Grid;

    /// <summary>The candidates that no other beats on both counts, from the least effort.</summary>
    public IEnumerable<(TradeOff Point, string Choice)> Curve =>
        quest.Searched.Front.Entries.Select(entry => (quest.Table.Read(entry.Score), entry.Candidate.Summary));

    /// <summary>The curve with each herd given its own best interval.</summary>
    public IEnumerable<TradeOff> BoundCurve => quest.Bound.Curve.Select(quest.Table.Read);

    /// <summary>That curve at the limit; null if no intervals at all could keep within it.</summary>
    public TradeOff? Bound => quest.Bound.At(quest.Limit) is { } score ? quest.Table.Read(score) : null;

    /// <summary>The winner's gain over the baseline, as a share of the bound's; null where the bound gains nothing.</summary>
    public double? ShareOfBound
    {
        get
        {
            (double usual, double won, double? least) = Search.Budget is null
                ? (Search.Measure.OfBaseline(Winner), Search.Measure.Of(Winner), Bound?.Effort)
                : (Winner.Baseline.LatentMean.Mean, Winner.Outcome.LatentMean.Mean, Bound?.Latent);
            return IsFeasible && usual - least > 1e-9 * usual ? (usual - won) / (usual - least) : null;
        }
    }

    /// <summary>Null where no year was held out.</summary>
    public HeldOutCheck? HeldOut { get; }

    /// <summary>The winner against the baseline, with both under each stress.</summary>
    public IReadOnlyList<(string Name, Stress Stress, RuleSetResult Result)> Stresses { get; }

    private static void Require(RuleSet? template, RuleSet baseline, ComparisonSettings settings, SearchSettings search)
    {
        if (search.Measure == Measure.Cost && (settings.Model.Costs ?? new()) == new Costs())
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

        _ = template is null ? null : SearchAxis.Of(template);
    }

    private IEnumerable<string> Doubts(PastYears past)
    {
        int emptied = past.HerdsWithCattle - past.Herds.Count(herd => herd.In(past.Years[^1]).HasCattle);
        if (emptied > ManyEmptied * past.HerdsWithCattle)
        {
            yield return $"{emptied:N0} of {past.HerdsWithCattle:N0} herds have no cattle on record in {past.Years[^1]}, the year whose "
                + "effort counts. Their earlier tests seem free, which flatters the bound and may flatter the winner. Try fewer years.";
        }

        if (Grid is not null && !IsExhaustive)
        {
            yield return $"the search was not exhaustive: it made {Candidates:N0} tries among {Grid:N0} rule sets, so a better one may "
                + "exist. Raise --candidates, or narrow the ranges.";
        }

        if (quest.Best.Candidate.AtEnds.ToArray() is [_, ..] ends)
        {
            yield return $"the range of {Wording.List(ends, "and")} ends at the value chosen. A wider one may do better.";
        }
    }
}
