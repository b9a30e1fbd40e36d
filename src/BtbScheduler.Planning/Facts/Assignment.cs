using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Facts;

/// <summary>A herd, and the interval that a rule set gives it.</summary>
public sealed record Assignment(Herd Herd, Decision Decision)
{
    public TestInterval Interval => Override is null || OverrideLapses ? Decision.Interval : Override.Interval;

    public HerdOverride? Override { get; private init; }

    /// <summary>One line: any override, and then what the rules made of the herd.</summary>
    public string Reasons =>
        Override is null ? Decision.Reasons : $"{Override}. The rules give {Decision.Interval}: {Decision.Reasons}";

    /// <summary>
    /// Whether the override asks for less than the rules and ends within the list's year, so it only puts their test
    /// off.
    /// </summary>
    internal bool OverrideLapses { get; private init; }

    /// <summary>Puts herds before the rule engine, and warns of those that missing data left undecided.</summary>
    public static IReadOnlyList<Assignment> Make(
        RuleSet rules,
        FactWindow window,
        IReadOnlyList<Herd> herds,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        var facts = new FactTable(window, herds, shared: []);
        IReadOnlyList<Decision> decisions = Decide(rules, facts, warn, cancellation);
        return [.. herds.Zip(decisions, (herd, decision) => new Assignment(herd, decision))];
    }

    internal static IReadOnlyList<Decision> Decide(
        RuleSet rules,
        FactTable table,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        FactWindow window = table.Window;
        RuleSet inForce = rules.On(window.InForceOn);
        IReadOnlyList<Decision> decisions = RuleEngine
            .Of(inForce)
            .Decide(table.Rows(inForce.Incidents), (herd, name) => herd.Fact(name), cancellation);
        WarnOfUndecided(rules, [.. decisions.Where(decision => decision.HangsOnUnknown)], warn);
        string[] absent =
        [
            .. rules.IfMissing.Keys.Where(fact => !decisions.Any(decision => decision.Fact(fact).IsKnown)),
        ];
        if (absent.Length > 0)
        {
            warn($"no herd has {Wording.List(absent)}, so {rules.Name} assumes what it gives under if_missing.");
        }

        return decisions;
    }

    /// <summary>Applies an override, for a list whose year ends on a day.</summary>
    internal Assignment Under(HerdOverride made, DateOnly lastDay) =>
        this with
        {
            Override = made,
            OverrideLapses = made.Expires < lastDay && made.Interval.IsLongerThan(Decision.Interval),
        };

    private static void WarnOfUndecided(RuleSet rules, Decision[] undecided, Action<string> warn)
    {
        if (undecided.Length == 0)
        {
            return;
        }

        List<string> causes = CausesOfUndecided(rules, undecided);
        if (causes.Count == 0)
        {
            causes.Add("for want of a value that its conditions can use");
        }

        string herds = Wording.Count(undecided.Length, "herd");
        warn($"{rules.Name} gives if_unknown to {herds}, {string.Join(", and ", causes)}.");
    }

    private static List<string> CausesOfUndecided(RuleSet rules, Decision[] undecided)
    {
        string[] unknown = NamesIn(decision => decision.UnknownFacts);
        string[] partial = NamesIn(decision => decision.PartialFacts);
        List<string> causes = [];
        if (unknown.Length > 0)
        {
            causes.Add($"for want of {Wording.List(unknown)}");
        }

        if (partial.Length > 0)
        {
            causes.Add($"because a gap in the records leaves {Wording.List(partial, "and")} uncertain");
        }

        foreach (string fact in rules.Facts.Where(fact => fact.Value == FactType.Column).Select(fact => fact.Key))
        {
            Decision? example = Array.Find(undecided, decision =>
                decision.Fact(fact).IsKnown && decision.UnusableFacts.Contains(fact)
            );
            if (example is not null)
            {
                causes.Add($"because its conditions cannot use the {fact} {example.Show(fact)}");
            }
        }

        return causes;

        string[] NamesIn(Func<Decision, IEnumerable<string>> facts) =>
            [.. undecided.SelectMany(facts).Distinct().Order(StringComparer.Ordinal)];
    }
}
