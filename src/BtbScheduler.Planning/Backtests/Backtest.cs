using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Backtests;

/// <summary>
/// Where the real incidents fell among the intervals that rule sets would have given, knowing only the past.
/// </summary>
/// <param name="Results">One for each rule set, in the order given.</param>
/// <param name="Baseline">The rule set that "tested less" is against.</param>
/// <param name="Years">The years in which any herd counts.</param>
/// <param name="IsSynthetic">Whether the herds are made up.</param>
internal sealed record Backtest(IReadOnlyList<BacktestResult> Results, RuleSet Baseline, int[] Years, bool IsSynthetic)
{
    /// <summary>Assigns the herds afresh as each year began, and counts that year's incidents.</summary>
    /// <exception cref="BadInputException">The records show the incidents of no herd year.</exception>
    public static Backtest Run(
        IReadOnlyList<RuleSet> ruleSets,
        RuleSet baseline,
        Population population,
        YearRange years,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        ObservedYear[] observed = ObservedYear.Collect(population, years, warn);
        int[] counted = Array.ConvertAll(observed, year => year.Year);
        RuleSet[] all = [.. ruleSets.Union([baseline])];
        Dictionary<RuleSet, Tally> tallies = all.ToDictionary(rules => rules, _ => new Tally(population.Herds.Count));
        foreach (ObservedYear year in observed)
        {
            Dictionary<RuleSet, IReadOnlyList<Decision>> decisions = Decide(all, population, year, cancellation);
            foreach (RuleSet rules in all)
            {
                tallies[rules].Add(year, decisions[rules], decisions[baseline]);
            }
        }

        foreach (RuleSet rules in all)
        {
            BacktestWarnings.Give(rules, population, counted[0], tallies[rules].Undecided, warn);
        }

        BacktestResult[] results = [.. ruleSets.Select(rules => tallies[rules].ResultFor(rules))];
        return new Backtest(results, baseline, counted, population.IsSynthetic);
    }

    /// <summary>Rule sets that look back over as many years share their facts.</summary>
    private static Dictionary<RuleSet, IReadOnlyList<Decision>> Decide(
        RuleSet[] ruleSets,
        Population population,
        ObservedYear year,
        CancellationToken cancellation
    )
    {
        Herd[] herds = Array.ConvertAll(year.Herds, each => population.Herds[each.Index]);
        Dictionary<RuleSet, IReadOnlyList<Decision>> decisions = [];
        foreach (IGrouping<int, RuleSet> sharing in ruleSets.GroupBy(rules => rules.LookBackYears))
        {
            var known = FactWindow.Before(population, year.Year, lookBackYears: sharing.Key);
            var facts = new FactTable(known, herds, shared: sharing.SelectMany(rules => rules.Facts.Keys));
            foreach (RuleSet rules in sharing)
            {
                decisions[rules] = Assignment.Decide(rules, facts, warn: _ => { }, cancellation);
            }
        }

        return decisions;
    }

    /// <summary>One rule set's counts, as the years are added.</summary>
    private sealed class Tally(int herds)
    {
        /// <summary>For each interval, each herd's incidents and years on it.</summary>
        private readonly Dictionary<TestInterval, (int Events, int Years)[]> herdsByInterval = [];
        private readonly List<JudgedIncident> incidents = [];

        /// <summary>The herd years whose interval hung on a fact that was not known.</summary>
        public int Undecided { get; private set; }

        public void Add(ObservedYear year, IReadOnlyList<Decision> decisions, IReadOnlyList<Decision> ofBaseline)
        {
            foreach ((ObservedHerd herd, Decision decision, Decision usual) in year.Herds.Zip(decisions, ofBaseline))
            {
                if (!herdsByInterval.TryGetValue(decision.Interval, out (int Events, int Years)[]? counts))
                {
                    counts = new (int, int)[herds];
                    herdsByInterval[decision.Interval] = counts;
                }

                counts[herd.Index].Years++;
                counts[herd.Index].Events += herd.Incidents.Length;
                Undecided += decision.HangsOnUnknown ? 1 : 0;
                foreach (ObservedIncident incident in herd.Incidents)
                {
                    incidents.Add(new JudgedIncident(incident, decision.Interval, usual.Interval, decision.Reasons));
                }
            }
        }

        public BacktestResult ResultFor(RuleSet rules)
        {
            IEnumerable<BacktestClass> classes = TestInterval
                .All.Reverse()
                .Where(herdsByInterval.ContainsKey)
                .Select(interval => ClassOf(interval, herdsByInterval[interval]));
            return new BacktestResult(rules, [.. classes], incidents);
        }

        private BacktestClass ClassOf(TestInterval interval, (int Events, int Years)[] counts) =>
            new(
                interval,
                counts.Sum(herd => herd.Years),
                [.. incidents.Where(incident => incident.Interval == interval)],
                IncidenceRate.Of(counts)
            );
    }
}
