using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising.Discovery;
using BtbScheduler.Planning.Optimising.Scoring;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Planning.Optimising;

/// <summary>One search over one span of years, with its winner read back from its own rule file.</summary>
internal sealed class SearchRun
{
    /// <summary>
    /// A discovery leaves thousands of near twins on its curve, too many to put before the rule engine.
    /// </summary>
    private const int MostOnDiscoveredCurve = 120;

    public required ScoreTable Table { get; init; }

    public required LowerBound Bound { get; init; }

    public required Limit Limit { get; init; }

    public required SearchResult Result { get; init; }

    /// <summary>The best candidate within the limit, or else the nearest to it.</summary>
    public required ParetoFront<ScoredCandidate>.Entry Best { get; init; }

    public required string RuleFile { get; init; }

    public required RuleSet Winner { get; init; }

    public required Replay Replay { get; init; }

    public bool IsFeasible => Limit.Allows(Best.Score);

    /// <summary>The candidates that no other beats on both counts, from the least effort.</summary>
    /// <remarks>
    /// Discovered ones are each put before the rule engine first, so this waits until it is asked for.
    /// </remarks>
    public IReadOnlyList<ScoredCandidate> Curve => field ??= CheckedCurve();

    /// <summary>Scores every herd, searches, and checks the winner's score with the rule engine.</summary>
    /// <param name="template">The rule set whose ranges are searched; null to discover one.</param>
    /// <param name="baseline">The rule set that sets the limit.</param>
    /// <param name="replay">The years and the model.</param>
    /// <param name="search">What is sought.</param>
    public static SearchRun Run(RuleSet? template, RuleSet baseline, Replay replay, SearchSettings search)
    {
        FactWindow window = replay.Past.Window;
        IEnumerable<Stress> stresses = search.IsRobust ? Stress.Checks.Select(check => check.Stress) : [];
        var table = ScoreTable.Simulate(replay, search.Measure, replay.MonthsUnder(baseline)[^1], stresses);
        Limit limit = LimitOf(search, table);
        var bound = LowerBound.Solve(table, limit);

        SearchResult result;
        if (template is null)
        {
            Dictionary<string, FactType> facts = TypesOf(search.Facts ?? ScorecardSearch.DefaultFacts, baseline);
            var discovery = ScorecardSearch.Prepare(facts, window, table, bound.Tightest, replay.Cancellation);
            result = discovery.Run(limit, search.Conditions, replay.Settings.Seed);
        }
        else
        {
            var grid = GridSearch.Prepare(template, window, table, replay.Cancellation);
            result = grid.Run(limit, search.Candidates, replay.Settings.Seed);
        }

        ParetoFront<ScoredCandidate>.Entry best = result.Front.Best(limit);
        string name = search.Name ?? (template is null ? "discovered" : $"{template.Name}-optimised");
        string records = window.Population.IsSynthetic ? "synthetic herds" : "the records";
        string description =
            $"Chosen for {Aim(search, baseline, limit, table)} on {records} of {window.Years}."
            + Conditions(search, replay.Settings);
        string ruleFile = best.Candidate.Rules.RuleFile(name, description);
        RuleSet winner = RuleFileParser.Parse(name, ruleFile, (template ?? baseline).Catalogue);
        EngineCheck.Confirm(best.Candidate, table.Sum(replay.MonthsUnder(winner)[^1]));
        return new SearchRun
        {
            Table = table,
            Bound = bound,
            Limit = limit,
            Result = result,
            Best = best,
            RuleFile = ruleFile,
            Winner = winner,
            Replay = replay,
        };
    }

    /// <summary>
    /// The budget, if there is one, and otherwise the baseline's latent infection with the tolerance.
    /// </summary>
    private static Limit LimitOf(SearchSettings search, ScoreTable table)
    {
        if (search.Budget is not { } budget)
        {
            return Limit.OnLatent(table, search.Tolerance);
        }

        long most = budget.IsShareOfBaseline
            ? (long)(budget.Amount * table.Baseline.Effort)
            : table.EffortOf(budget.Amount);
        return new Limit(IsOnEffort: true, most);
    }

    /// <exception cref="BadInputException">The baseline's catalogue lacks one of the facts.</exception>
    private static Dictionary<string, FactType> TypesOf(IReadOnlyList<string> facts, RuleSet baseline)
    {
        Dictionary<string, FactType> types = [];
        foreach (string fact in facts.Distinct())
        {
            if (!baseline.Catalogue.TryGetValue(fact, out FactType type))
            {
                string suggestion = Wording.Suggest(fact, [.. baseline.Catalogue.Keys]);
                throw new BadInputException($"--facts: there is no fact {Wording.Quote(fact)}. {suggestion}");
            }

            types.Add(fact, type);
        }

        return types;
    }

    /// <summary>What the search was after, as a phrase for the winner's description.</summary>
    private static string Aim(SearchSettings search, RuleSet baseline, Limit limit, ScoreTable table)
    {
        if (search.Budget is null)
        {
            string allowed = search.Tolerance > 0 ? $"at most {search.Tolerance:0.##%}" : "no";
            return $"the least {search.Measure} with {allowed} more latent infection than {baseline.Name}";
        }

        double budget = table.ReadEffort(limit.Most);
        return $"the least latent infection within {budget:0.##} a year in {search.Measure}";
    }

    /// <summary>Says in which runs the limit held, beside the short one.</summary>
    private static string Conditions(SearchSettings search, ComparisonSettings settings)
    {
        string longRun =
            settings.LongRunYears > 0
                ? $" It was also judged after {Wording.Count(settings.LongRunYears, "year")}."
                : " The long run was turned off.";
        return search.IsRobust ? $"{longRun} Every stress counted." : longRun;
    }

    private ScoredCandidate[] CheckedCurve()
    {
        ScoredCandidate[] all = [.. Result.Front.Entries.Select(entry => entry.Candidate)];
        bool isDiscovered = Result.Grid is null;
        if (!isDiscovered)
        {
            return all;
        }

        int stride = 1 + (all.Length / MostOnDiscoveredCurve);
        ScoredCandidate[] shown =
        [
            .. all.Where((each, index) => index % stride == 0 || each == all[^1] || each == Best.Candidate),
        ];
        EngineCheck.ConfirmAll(shown, Winner.Catalogue, Replay, Table);
        return shown;
    }
}
