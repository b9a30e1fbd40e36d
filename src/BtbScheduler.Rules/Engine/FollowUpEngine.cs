using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using NRules;
using NRules.RuleModel;
using NRules.RuleModel.Builders;

namespace BtbScheduler.Rules.Engine;

/// <summary>A rule set's follow-ups as an NRules network.</summary>
/// <remarks>A herd and an event go in as facts, and orders for tests come out.</remarks>
internal sealed class FollowUpEngine
{
    private static readonly ConditionalWeakTable<RuleSet, FollowUpEngine> Engines = [];

    private readonly RuleSet ruleSet;
    private readonly ISessionFactory network;
    private readonly ILookup<string, Term> questionsByEvent;

    // As with intervals, the rules fire once for all herds that answer their questions alike.
    private readonly ConcurrentDictionary<(string Event, string Answers), FollowUp[]> orders = new();

    private FollowUpEngine(RuleSet ruleSet, ISessionFactory network, ILookup<string, Term> questionsByEvent)
    {
        this.ruleSet = ruleSet;
        this.network = network;
        this.questionsByEvent = questionsByEvent;
    }

    /// <summary>The one engine of a rule set, which remembers what it has ordered.</summary>
    public static FollowUpEngine Of(RuleSet ruleSet) => Engines.GetValue(ruleSet, Compile);

    /// <summary>The follow-ups that a herd owes after an event, in the order of the file.</summary>
    /// <param name="eventName">An event, or a follow-up that has been met with a clear test.</param>
    /// <param name="valueOf">Gives the herd's facts, its rules and its routine interval.</param>
    public IReadOnlyList<FollowUp> OwedAfter(string eventName, Func<string, Value> valueOf)
    {
        IEnumerable<bool?> truths = questionsByEvent[eventName].Select(question => question.Evaluate(valueOf).Truth);
        string answers = string.Join(',', truths);
        return orders.GetOrAdd((eventName, answers), _ => Fire(new JudgedHerd(eventName, valueOf), eventName));
    }

    private static FollowUpEngine Compile(RuleSet ruleSet)
    {
        ISessionFactory network = NRulesBuilding.Compile(ruleSet.FollowUps.Select(Production));
        ILookup<string, Term> questionsByEvent = ruleSet
            .FollowUps.Where(followUp => followUp.When is not null)
            .SelectMany(followUp => followUp.When!.Root.Atoms(), (followUp, term) => (followUp.After, Term: term))
            .ToLookup(question => question.After, question => question.Term);
        return new FollowUpEngine(ruleSet, network, questionsByEvent);
    }

    // A condition that is unknown owes the test, so that missing data never spares a herd.
    private static bool IsOwedBy(JudgedHerd herd, FollowUp followUp) =>
        followUp.When is null || followUp.When.Holds(herd.ValueOf) is true or null;

    private static IRuleDefinition Production(FollowUp followUp)
    {
        var builder = new RuleBuilder();
        builder.Name($"{followUp.Name} is owed");

        PatternBuilder eventPattern = builder.LeftHandSide().Pattern(typeof(HerdEvent), "happened");
        ParameterExpression happened = eventPattern.Declaration.ToParameterExpression();
        eventPattern.Require(happened, (HerdEvent it) => it.Name == followUp.After);

        PatternBuilder herdPattern = builder.LeftHandSide().Pattern(typeof(JudgedHerd), "herd");
        ParameterExpression herd = herdPattern.Declaration.ToParameterExpression();

        // Another event's condition must not be tried at all, since it may read facts that this event lacks.
        herdPattern.Require(herd, (JudgedHerd it) => it.EventName == followUp.After && IsOwedBy(it, followUp));

        return builder.BuildWithAction(happened, (IContext context, HerdEvent _) =>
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

    /// <summary>A herd whose rules and interval have been decided, with the facts of one of its events.</summary>
    private sealed record JudgedHerd(string EventName, Func<string, Value> ValueOf);

    private sealed record HerdEvent(string Name);

    private sealed record TestOrder(FollowUp FollowUp);
}
