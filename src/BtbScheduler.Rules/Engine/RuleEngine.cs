using BtbScheduler.Rules.Conditions;
using NRules;

namespace BtbScheduler.Rules.Engine;

/// <summary>A rule set compiled to an NRules network, ready to judge herds.</summary>
public sealed class RuleEngine
{
    // A join costs the square of the herds in a session, so many small sessions beat one large one.
    private const int HerdsPerSession = 32;

    private readonly ISessionFactory network;
    private readonly CaseLayout layout;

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
        [.. herds.Chunk(HerdsPerSession).AsParallel().AsOrdered().WithCancellation(cancellation).SelectMany(chunk =>
            Fire([.. chunk.Select(herd => new HerdCase(layout, name => factOf(herd, name), assuming: true))]).Select(Confirmed))];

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
    private Decision Confirmed(Decision decision) => decision.Interval.IsExempt && decision.AssumedFacts.Any()
        ? Fire([new HerdCase(layout, decision.Fact, assuming: false)])[0]
        : decision;

    private Decision[] Fire(HerdCase[] cases)
    {
        ISession session = network.CreateSession();
        session.InsertAll(cases);
        session.Fire();
        return Array.ConvertAll(cases, herd => new Decision(layout, herd));
    }
}
