using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Facts;

/// <summary>A herd, and the interval that a rule set gives it.</summary>
public sealed record Assignment(Herd Herd, Decision Decision)
{
    public TestInterval Interval => Override is null || OverrideLapses ? Decision.Interval : Override.Interval;

    public HerdOverride? Override { get; private init; }

    /// <summary>One line: any override, and then what the rules made of the herd.</summary>
    public string Reasons => Override is null ? Decision.Reasons : $"{Override}. The rules give {Decision.Interval}: {Decision.Reasons}";

    /// <summary>The override asks for less than the rules and ends within the list's year, so it only puts their test off.</summary>
    internal bool OverrideLapses { get; private init; }

    /// <summary>Puts herds before the rule engine, and warns of those that missing data left undecided.</summary>
    public static IReadOnlyList<Assignment> Make(
        RuleSet rules, FactWindow window, IReadOnlyList<Herd> herds, Action<string> warn, CancellationToken cancellation = default) =>
        [.. herds.Zip(Decide(rules, new FactTable(window, herds, []), warn, cancellation), (herd, made) => new Assignment(herd, made))];

    internal static IReadOnlyList<Decision> Decide(RuleSet rules, FactTable table, Action<string> warn, CancellationToken cancellation)
    {
        FactWindow window = table.Window;
        RuleSet inForce = rules.On(window.InForceOn);
        IReadOnlyList<Decision> decisions =
            RuleEngine.Of(inForce).Decide(table.Rows(inForce.Incidents), (herd, name) => herd.Fact(name), cancellation);
        if (decisions.Where(decision => decision.HangsOnUnknown).ToArray() is [_, ..] undecided)
        {
            string[] facts = [.. undecided.SelectMany(decision => decision.UnknownFacts).Distinct().Order(StringComparer.Ordinal)];
            string lacking = facts.Length > 0 ? Wording.List(facts) : "a value that its conditions can use";
            warn($"{rules.Name} gives if_unknown to {Wording.Count(undecided.Length, "herd")}, for want of {lacking}.");
        }

        if (rules.IfMissing.Keys.Where(fact => !decisions.Any(decision => decision.Fact(fact).IsKnown)).ToArray() is [_, ..] absent)
        {
            warn($"no herd has {Wording.List(absent)}, so {rules.Name} assumes what it gives under if_missing.");
        }

        if (rules.Facts.ContainsKey("months_since_breakdown") && window.Population.BreakdownsKnownFrom > window.Years.First)
        {
            warn($"{rules.Name} looks back to {window.Years.First}, and breakdowns are on record only from "
                + $"{window.Population.BreakdownsKnownFrom}. A herd with none since then counts as never having had one.");
        }

        return decisions;
    }

    internal Assignment Under(HerdOverride made, DateOnly lastDay) => this with
    {
        Override = made,
        OverrideLapses = made.Expires < lastDay && !Decision.Interval.IsExempt
            && (made.Interval.IsExempt || made.IntervalMonths > Decision.Interval.Months),
    };
}
