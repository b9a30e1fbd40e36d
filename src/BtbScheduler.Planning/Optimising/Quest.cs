using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising.Discovery;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Planning.Optimising;

/// <summary>One search over one span of years, with its winner read back from its own rule file.</summary>
internal sealed class Quest
{
    /// <param name="template">Null to discover a rule set.</param>
    /// <param name="baseline">Sets the limit.</param>
    /// <param name="replay">The years and the model.</param>
    /// <param name="search">What is sought.</param>
    public Quest(RuleSet? template, RuleSet baseline, Replay replay, SearchSettings search)
    {
        FactWindow window = replay.Past.Window;
        Table = new ScoreTable(replay, search.Measure);
        Bound = new Bound(Table);
        Score usual = Table.Sum(replay.MonthsUnder(baseline)[^1]);
        Limit = search.Budget is { } budget
            ? new Limit(
                IsOnEffort: true,
                budget.IsShareOfBaseline ? (long)(budget.Amount * usual.Effort) : Table.EffortOf(budget.Amount)
            )
            : new Limit(IsOnEffort: false, usual.Latent + (long)(search.Tolerance * usual.Latent));
        Searched = template is null
            ? new ScorecardSearch(
                Readable(search.Facts ?? ScorecardSearch.DefaultFacts, baseline),
                window,
                Table,
                Bound,
                replay.Cancellation
            ).Run(Limit, search.Conditions, replay.Settings.Seed)
            : new GridSearch(template, window, Table, replay.Cancellation).Run(
                Limit,
                search.Candidates,
                replay.Settings.Seed
            );
        Best = Searched.Front.Best(Limit);
        string name = search.Name ?? (template is null ? "discovered" : $"{template.Name}-optimised");
        RuleFile = Best.Candidate.RuleFile(name, Describe(search, baseline, window));
        Winner = RuleFileParser.Parse(name, RuleFile, (template ?? baseline).Catalogue);
        if (Table.Sum(replay.MonthsUnder(Winner)[^1]) != Best.Score)
        {
            throw new InvalidOperationException(
                $"The rule engine does not confirm the search's score for {Best.Candidate.Summary}."
            );
        }
    }

    public ScoreTable Table { get; }

    public Bound Bound { get; }

    public Limit Limit { get; }

    public Searched Searched { get; }

    public Front<ICandidate>.Entry Best { get; }

    public bool IsFeasible => Limit.Allows(Best.Score);

    public string RuleFile { get; }

    public RuleSet Winner { get; }

    private static Dictionary<string, FactType> Readable(IReadOnlyList<string> facts, RuleSet like) =>
        facts
            .Distinct()
            .ToDictionary(
                fact => fact,
                fact =>
                    like.Catalogue.TryGetValue(fact, out FactType type)
                        ? type
                        : throw new BadInputException(
                            $"--facts: there is no fact {Wording.Quote(fact)}. {Wording.Suggest(fact, [.. like.Catalogue.Keys])}"
                        )
            );

    private string Describe(SearchSettings search, RuleSet baseline, FactWindow window) =>
        (
            search.Budget is null
                ? $"Chosen for the least {search.Measure} with "
                    + $"{(search.Tolerance > 0 ? $"at most {search.Tolerance:0.##%}" : "no")} more latent infection than {baseline.Name}"
                : $"Chosen for the least latent infection within {Table.Read(Limit.CornerOf(default)).Effort:0.##} a year in {search.Measure}"
        ) + $" on {(window.Population.IsSynthetic ? "synthetic herds" : "the records")} of {window.Years}.";
}
