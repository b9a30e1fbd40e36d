using BtbScheduler.Rules.Conditions;
using NRules;

namespace BtbScheduler.Rules.Engine;

/// <summary>A rule set compiled to an NRules network, ready to judge herds.</summary>
public sealed class RuleEngine
{
    // A join costs the square of the herds in a session, so many small sessions beat one large one.
    private const int HerdsPerSession = 32;

    private readonly ISessionFactory network;
    private readonly ValueFormatter formatter;

    public RuleEngine(RuleSet ruleSet)
    {
        RuleSet = ruleSet;
        network = new RuleCompiler().Compile(Productions.For(ruleSet));
        formatter = new ValueFormatter(ruleSet);
    }

    public RuleSet RuleSet { get; }

    /// <summary>One decision for each herd, in the same order. Only the facts that the rule set reads are asked for.</summary>
    public IReadOnlyList<Decision> Decide<THerd>(
        IEnumerable<THerd> herds, Func<THerd, string, Value> factOf, CancellationToken cancellation = default) =>
        [.. herds.Chunk(HerdsPerSession).AsParallel().AsOrdered().WithCancellation(cancellation).SelectMany(chunk =>
        {
            HerdCase[] cases = [.. chunk.Select(herd => Open(name => factOf(herd, name)))];
            ISession session = network.CreateSession();
            session.InsertAll(cases);
            session.Fire();
            return cases.Select(herd => new Decision(RuleSet, herd, formatter));
        })];

    /// <summary>The rule file's examples that do not get the interval they expect.</summary>
    public IReadOnlyList<(Example Example, Decision Decision)> FailingExamples() =>
        [.. RuleSet.Examples
            .Zip(Decide(RuleSet.Examples, (example, name) => example.Facts.GetValueOrDefault(name)))
            .Where(pair => pair.First.Expect != pair.Second.Interval)];

    private HerdCase Open(Func<string, Value> factOf)
    {
        Dictionary<string, Value> values = RuleSet.Facts.Keys.ToDictionary(name => name, factOf);
        foreach (Parameter parameter in RuleSet.Parameters)
        {
            values[parameter.Name] = parameter.Value;
        }

        return new HerdCase(values);
    }
}
