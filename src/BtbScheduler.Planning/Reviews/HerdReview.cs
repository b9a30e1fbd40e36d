using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Reviews;

/// <summary>
/// Gathers the doubts about one open herd, and says whether settling one could bring it a test sooner.
/// </summary>
internal sealed class HerdReview(HerdPlan plan, FactWindow window, StoreDoubts doubts)
{
    private readonly List<ReviewFinding> findings = [];

    public HerdPlan Plan => plan;

    public FactWindow Window => window;

    public StoreDoubts Doubts => doubts;

    public Herd Herd => plan.Herd;

    public Decision Decision => plan.Assignment.Decision;

    /// <summary>False where an officer's override stands in place of the rules, so that no fact matters.</summary>
    public bool IsByRules => plan.Assignment.Override is null || plan.Assignment.OverrideLapses;

    public IReadOnlyList<ReviewFinding> Findings => findings;

    public void Add(string finding, string detail) => findings.Add(new ReviewFinding(Herd.Id.Text, finding, detail));

    /// <summary>Whether a decision leaves open an interval that is shorter than the herd has.</summary>
    public bool CouldBeShorter(Decision decision) =>
        decision.PossibleIntervals.Any(interval => Decision.Interval.IsLongerThan(interval));

    /// <summary>
    /// Whether the herd could have a shorter interval if some of its facts were other than they seem.
    /// </summary>
    /// <param name="facts">The facts that are in doubt.</param>
    /// <param name="doubted">
    /// Gives what such a fact could be, from what it seems. By default it could be anything.
    /// </param>
    public bool RestsOn(string[] facts, Func<Value, Value>? doubted = null)
    {
        if (!IsByRules || !Array.Exists(facts, Decision.RuleSet.Facts.ContainsKey))
        {
            return false;
        }

        doubted ??= Anything;
        Decision inDoubt = RuleEngine.Of(Decision.RuleSet).Decide([Decision], FactInDoubt)[0];
        return CouldBeShorter(inDoubt);

        Value FactInDoubt(Decision made, string name) =>
            facts.Contains(name) ? doubted(made.Fact(name)) : made.Fact(name);
    }

    /// <summary>Whether the herd could owe a test sooner if records of one kind were missing or wrong.</summary>
    public bool RestsOn(RecordTopic topic)
    {
        // An exempt herd would owe tests if a record that was missed showed an incident or a restocking, whatever the
        // rules read.
        if (plan.IsExempt && topic != RecordTopic.Cattle)
        {
            return true;
        }

        return RestsOn(doubts.FactsOf(topic));
    }

    /// <summary>A number could be any from 0 up, and any other fact is unknown.</summary>
    private static Value Anything(Value fact) =>
        fact.OnRecord.ToDouble() is null ? Value.Unknown : fact.OnRecord.Within(Value.Of(0), Value.Infinite);
}
