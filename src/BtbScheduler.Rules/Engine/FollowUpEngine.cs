using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using NRules;
using NRules.RuleModel;
using NRules.RuleModel.Builders;

namespace BtbScheduler.Rules.Engine;

/// <summary>A rule set's follow-ups as an NRules network. A herd and an event go in as facts, and orders for tests come out.</summary>
internal sealed class FollowUpEngine
{
    private static readonly ConditionalWeakTable<RuleSet, FollowUpEngine> Engines = [];

    private readonly RuleSet ruleSet;
    private readonly ISessionFactory network;
    private readonly ILookup<string, Term> questionsByEvent;

    // As with intervals, the rules fire once for all herds that answer their questions alike.
    private readonly ConcurrentDictionary<(string Event, string Answers), FollowUp[]> orders = new();

    private FollowUpEngine(RuleSet ruleSet)
    {
        this.ruleSet = ruleSet;
        network = Productions.Compile(ruleSet.FollowUps.Select(Production));
        questionsByEvent = ruleSet
            .FollowUps.Where(followUp => followUp.When is not null)
            .SelectMany(followUp => Comparisons(followUp.When!.Root), (followUp, term) => (followUp.After, Term: term))
            .ToLookup(question => question.After, question => question.Term);
    }

    public static FollowUpEngine Of(RuleSet ruleSet) => Engines.GetValue(ruleSet, rules => new FollowUpEngine(rules));

    /// <summary>The follow-ups that a herd owes after an event, in the order of the file.</summary>
    /// <param name="eventName">An event, or a follow-up that has been met with a clear test.</param>
    /// <param name="valueOf">Gives the herd's facts, its rules and its routine interval.</param>
    public IReadOnlyList<FollowUp> OwedAfter(string eventName, Func<string, Value> valueOf)
    {
        string answers = string.Join(
            ',',
            questionsByEvent[eventName].Select(question => question.Evaluate(valueOf).Truth)
        );
        return orders.GetOrAdd((eventName, answers), _ => Fire(new JudgedHerd(valueOf), eventName));
    }

    private static IEnumerable<Term> Comparisons(Term term) =>
        term is Logic or Negation ? term.Parts.SelectMany(Comparisons) : [term];

    // A condition that is unknown owes the test, so that missing data never spares a herd.
    private static IRuleDefinition Production(FollowUp followUp)
    {
        var builder = new RuleBuilder();
        builder.Name($"{followUp.Name} is owed");

        PatternBuilder eventPattern = builder.LeftHandSide().Pattern(typeof(HerdEvent), "happened");
        ParameterExpression happened = eventPattern.Declaration.ToParameterExpression();
        eventPattern.Condition(Productions.Calling((HerdEvent it) => it.Name == followUp.After, happened));

        PatternBuilder herdPattern = builder.LeftHandSide().Pattern(typeof(JudgedHerd), "herd");
        ParameterExpression herd = herdPattern.Declaration.ToParameterExpression();
        herdPattern.Condition(Productions.Calling((JudgedHerd it) => followUp.When?.Holds(it.ValueOf) != false, herd));

        return Productions.Build(builder, happened, (IContext context, HerdEvent _) =>
            context.Insert(new TestOrder(followUp))
        );
    }

    private FollowUp[] Fire(JudgedHerd herd, string eventName)
    {
        ISession session = network.CreateSession();
        session.Insert(herd);
        session.Insert(new HerdEvent(eventName));
        session.Fire();
        HashSet<string> ordered = [.. session.Query<TestOrder>().AsEnumerable().Select(order => order.FollowUp.Name)];
        return [.. ruleSet.FollowUps.Where(followUp => ordered.Contains(followUp.Name))];
    }

    /// <summary>A herd whose rules and interval have been decided.</summary>
    private sealed record JudgedHerd(Func<string, Value> ValueOf);

    private sealed record HerdEvent(string Name);

    private sealed record TestOrder(FollowUp FollowUp);
}
