using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using BtbScheduler.Rules.Conditions;
using NRules;

namespace BtbScheduler.Rules.Engine;

/// <summary>A rule set compiled to an NRules network, ready to judge herds.</summary>
public sealed class RuleEngine
{
    private static readonly ConditionalWeakTable<RuleSet, RuleEngine> Engines = [];

    private readonly ISessionFactory network;
    private readonly CaseLayout layout;

    // The rules cannot tell apart two herds whose facts answer their questions alike, so they fire once for both.
    private readonly ConcurrentDictionary<string, FiringResult> resultsByAnswers = new();

    public RuleEngine(RuleSet ruleSet)
    {
        RuleSet = ruleSet;
        network = NRulesBuilding.Compile(Productions.For(ruleSet));
        layout = new CaseLayout(ruleSet);
        WarmUp();
    }

    public RuleSet RuleSet { get; }

    /// <summary>The one engine of a rule set, which remembers what it has decided.</summary>
    public static RuleEngine Of(RuleSet ruleSet) => Engines.GetValue(ruleSet, rules => new RuleEngine(rules));

    /// <summary>One decision for each herd, in the same order.</summary>
    /// <remarks>Only the facts that the rule set reads are asked for.</remarks>
    public IReadOnlyList<Decision> Decide<THerd>(
        IEnumerable<THerd> herds,
        Func<THerd, string, Value> factOf,
        CancellationToken cancellation = default
    )
    {
        IReadOnlyList<THerd> all = herds as IReadOnlyList<THerd> ?? [.. herds];
        var decisions = new Decision[all.Count];
        if (RuleSet.Facts.Count == 0)
        {
            Array.Fill(decisions, DecideHerd([]));
            return decisions;
        }

        if (all.Count == 1)
        {
            return [DecideHerd(layout.FactsOf(all[0], factOf))];
        }

        Parallel.For(0, all.Count, new ParallelOptions { CancellationToken = cancellation }, index =>
        {
            decisions[index] = DecideHerd(layout.FactsOf(all[index], factOf));
        });
        return decisions;
    }

    /// <summary>The rule file's examples that do not get the interval, or the follow-ups, that they expect.</summary>
    public IReadOnlyList<(Example Example, Decision Decision)> FailingExamples()
    {
        List<(Example Example, Decision Decision)> failing = [];
        foreach (IGrouping<DateOnly?, Example> examples in RuleSet.Examples.GroupBy(example => example.On))
        {
            RuleEngine engine = examples.Key is { } day ? new RuleEngine(RuleSet.On(day)) : this;
            IReadOnlyList<Decision> decisions = engine.Decide(examples, FactOf);
            foreach ((Example example, Decision decision) in examples.Zip(decisions))
            {
                if (example.Expect != decision.Interval || !OwesAsExpected(example, decision))
                {
                    failing.Add((example, decision));
                }
            }
        }

        return [.. failing.OrderBy(failure => failure.Example.Line)];

        static Value FactOf(Example example, string name) => example.Facts.GetValueOrDefault(name);
    }

    /// <summary>Judges one herd under the same rules with other values for their parameters.</summary>
    internal Decision DecideAs(RuleSet variant, Func<string, Value> factOf)
    {
        var variantLayout = new CaseLayout(variant);
        Value[] herdFacts = variantLayout.FactsOf(factOf, (herd, name) => herd(name));
        return AssumeUnlessExempt(herdFacts, DecideAfresh);

        Decision DecideAfresh(Value[] facts, bool useAssumptions)
        {
            FiringResult result = Fire(new HerdCase(variantLayout, facts, useAssumptions));
            return new Decision(variantLayout, facts, result, useAssumptions);
        }
    }

    private static bool OwesAsExpected(Example example, Decision decision)
    {
        if (example.After is null)
        {
            return true;
        }

        IEnumerable<string> owed = decision
            .FollowUpsAfter(example.After, decision.Interval, example.Facts.GetValueOrDefault)
            .Select(test => test.Name);
        return owed.ToHashSet().SetEquals(example.Owes);
    }

    /// <summary>
    /// Decides with the assumptions of <c>if_missing</c>, and again without if the herd is then exempt.
    /// </summary>
    /// <remarks>Missing data never exempts a herd, so an exemption must stand without what was assumed.</remarks>
    private static Decision AssumeUnlessExempt(Value[] facts, Decider decide)
    {
        Decision decision = decide(facts, useAssumptions: true);
        if (decision.Interval.IsExempt && decision.AssumedFacts.Any())
        {
            return decide(facts, useAssumptions: false);
        }

        return decision;
    }

    // The first firing is by far the slowest, and would hold up every thread. This one is for a herd with no facts.
    private void WarmUp() => DecideHerd(new Value[RuleSet.Facts.Count]);

    private Decision DecideHerd(Value[] facts)
    {
        Decision decision = AssumeUnlessExempt(facts, DecideFromCache);
        bool hasDefaultInterval = decision.HangsOnUnknown && RuleSet.IfUnknown is null;
        if (!hasDefaultInterval || !Array.Exists(facts, fact => fact.IsPartial))
        {
            return decision;
        }

        // A gap in the records must not give the herd longer than its figures would as they stand.
        Value[] factsOnRecord = Array.ConvertAll(facts, fact => fact.OnRecord);
        Decision onRecord = AssumeUnlessExempt(factsOnRecord, DecideFromCache);
        return decision.NoLongerThan(onRecord.Interval);
    }

    /// <summary>Fires the rules only if no earlier herd has answered their questions in the same way.</summary>
    private Decision DecideFromCache(Value[] facts, bool useAssumptions)
    {
        string answers = layout.Answers(facts, useAssumptions);
        if (!resultsByAnswers.TryGetValue(answers, out FiringResult? result))
        {
            result = resultsByAnswers.GetOrAdd(answers, Fire(new HerdCase(layout, facts, useAssumptions)));
        }

        return new Decision(layout, facts, result, useAssumptions);
    }

    private FiringResult Fire(HerdCase herd)
    {
        ISession session = network.CreateSession();
        session.Insert(herd);
        session.Fire();
        return new FiringResult(
            herd.RuleResults,
            Points: [.. herd.PossiblePoints.Order()],
            Choices: [.. herd.PossibleChoices],
            Intervals: [.. herd.PossibleChoices.Select(index => RuleSet.Intervals[index].Every).Distinct()]
        );
    }

    private delegate Decision Decider(Value[] facts, bool useAssumptions);
}
