using System.Collections.Concurrent;
using BtbScheduler.Rules.Conditions;
using NRules;

namespace BtbScheduler.Rules.Engine;

/// <summary>A rule set compiled to an NRules network, ready to judge herds.</summary>
public sealed class RuleEngine
{
    private const int HerdsInBatch = 256;

    private readonly ISessionFactory network;
    private readonly CaseLayout layout;

    // The rules cannot tell apart two herds whose facts answer their questions alike, so they fire once for both.
    private readonly ConcurrentDictionary<string, Outcome> outcomes = new();

    public RuleEngine(RuleSet ruleSet)
    {
        RuleSet = ruleSet;
        network = new RuleCompiler().Compile(Productions.For(ruleSet));
        layout = new CaseLayout(ruleSet);
    }

    public RuleSet RuleSet { get; }

    /// <summary>One decision for each herd, in the same order. Only the facts that the rule set reads are asked for.</summary>
    public IReadOnlyList<Decision> Decide<THerd>(
        IEnumerable<THerd> herds, Func<THerd, string, Value> factOf, CancellationToken cancellation = default) =>
        [.. herds.Chunk(HerdsInBatch).AsParallel().AsOrdered().WithCancellation(cancellation)
            .SelectMany(batch => Array.ConvertAll(batch, herd => Decide(layout.FactsOf(name => factOf(herd, name)))))];

    /// <summary>The rule file's examples that do not get the interval they expect.</summary>
    public IReadOnlyList<(Example Example, Decision Decision)> FailingExamples() =>
    [
        .. RuleSet.Examples.GroupBy(example => example.On)
            .SelectMany(day => day.Zip((day.Key is { } on ? new RuleEngine(RuleSet.On(on)) : this)
                .Decide(day, (example, name) => example.Facts.GetValueOrDefault(name))))
            .Where(pair => pair.First.Expect != pair.Second.Interval)
            .OrderBy(pair => pair.First.Line),
    ];

    // Missing data never exempts a herd, so an exemption must stand without what was assumed.
    private Decision Decide(Value[] facts) => Decide(facts, assuming: true) is var decision
        && decision.Interval.IsExempt && decision.AssumedFacts.Any()
        ? Decide(facts, assuming: false)
        : decision;

    private Decision Decide(Value[] facts, bool assuming)
    {
        string answers = layout.Answers(facts, assuming);
        Outcome outcome = outcomes.GetValueOrDefault(answers) ?? outcomes.GetOrAdd(answers, Fire(new HerdCase(layout, facts, assuming)));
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
            [.. herd.PossibleChoices.Select(index => RuleSet.Intervals[index].Every).Distinct()]);
    }
}
