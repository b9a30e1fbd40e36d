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
    private readonly ConcurrentDictionary<string, Outcome> outcomes = new();

    public RuleEngine(RuleSet ruleSet)
    {
        RuleSet = ruleSet;
        network = Productions.Compile(Productions.For(ruleSet));
        layout = new CaseLayout(ruleSet);

        // The first firing is by far the slowest, and would hold up every thread.
        Decide(new Value[ruleSet.Facts.Count]);
    }

    public RuleSet RuleSet { get; }

    /// <summary>The one engine of a rule set, which remembers what it has decided.</summary>
    public static RuleEngine Of(RuleSet ruleSet) => Engines.GetValue(ruleSet, rules => new RuleEngine(rules));

    /// <summary>One decision for each herd, in the same order. Only the facts that the rule set reads are asked for.</summary>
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
            Array.Fill(decisions, Decide([]));
            return decisions;
        }

        if (all.Count == 1)
        {
            return [Decide(layout.FactsOf(all[0], factOf))];
        }

        Parallel.For(0, all.Count, new ParallelOptions { CancellationToken = cancellation }, index =>
            decisions[index] = Decide(layout.FactsOf(all[index], factOf))
        );
        return decisions;
    }

    /// <summary>The rule file's examples that do not get the interval, or the follow-ups, that they expect.</summary>
    public IReadOnlyList<(Example Example, Decision Decision)> FailingExamples() =>
        [
            .. RuleSet
                .Examples.GroupBy(example => example.On)
                .SelectMany(day =>
                    day.Zip(
                        (day.Key is { } on ? new RuleEngine(RuleSet.On(on)) : this).Decide(day, (example, name) =>
                            example.Facts.GetValueOrDefault(name)
                        )
                    )
                )
                .Where(pair => pair.First.Expect != pair.Second.Interval || !OwesAsExpected(pair.First, pair.Second))
                .OrderBy(pair => pair.First.Line),
        ];

    /// <summary>Judges one herd under the same rules with other values for their parameters.</summary>
    internal Decision DecideAs(RuleSet variant, Func<string, Value> factOf)
    {
        var own = new CaseLayout(variant);
        Value[] facts = own.FactsOf(factOf, (herd, name) => herd(name));
        return Safely(facts, (_, assuming) =>
            new Decision(own, facts, Fire(new HerdCase(own, facts, assuming)), assuming)
        );
    }

    private static bool OwesAsExpected(Example example, Decision decision) =>
        example.After is null
        || decision
            .FollowUpsAfter(example.After, decision.Interval)
            .Select(owed => owed.Name)
            .ToHashSet()
            .SetEquals(example.Owes);

    // Missing data never exempts a herd, so an exemption must stand without what was assumed.
    private static Decision Safely(Value[] facts, Func<Value[], bool, Decision> decide) =>
        decide(facts, true) is var decision && decision.Interval.IsExempt && decision.AssumedFacts.Any()
            ? decide(facts, false)
            : decision;

    private Decision Decide(Value[] facts)
    {
        Decision decision = Safely(facts, Decide);
        if (!decision.HangsOnUnknown || RuleSet.IfUnknown is not null || !Array.Exists(facts, fact => fact.IsPartial))
        {
            return decision;
        }

        return decision.NoLongerThan(Safely(Array.ConvertAll(facts, fact => fact.OnRecord), Decide).Interval);
    }

    private Decision Decide(Value[] facts, bool assuming)
    {
        string answers = layout.Answers(facts, assuming);
        Outcome outcome = outcomes.GetValueOrDefault(answers)
            ?? outcomes.GetOrAdd(answers, Fire(new HerdCase(layout, facts, assuming)));
        return new Decision(layout, facts, outcome, assuming);
    }

    private Outcome Fire(HerdCase herd)
    {
        ISession session = network.CreateSession();
        session.Insert(herd);
        session.Fire();
        return new Outcome(
            herd.Findings,
            [.. herd.PossiblePoints.Order()],
            [.. herd.PossibleChoices],
            [.. herd.PossibleChoices.Select(index => RuleSet.Intervals[index].Every).Distinct()]
        );
    }
}
