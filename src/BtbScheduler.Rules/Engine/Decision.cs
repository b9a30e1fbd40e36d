using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Rules.Engine;

/// <summary>What a rule set makes of one herd, and why.</summary>
public sealed class Decision
{
    private readonly HerdCase herd;
    private readonly ValueFormatter formatter;

    internal Decision(RuleSet ruleSet, HerdCase herd, ValueFormatter formatter)
    {
        RuleSet = ruleSet;
        this.herd = herd;
        this.formatter = formatter;
        PossibleIntervals = [.. herd.PossibleChoices.Select(index => ruleSet.Intervals[index].Every).Distinct()];
        Interval = HangsOnUnknown ? ruleSet.WhenUndecided(PossibleIntervals) : PossibleIntervals[0];
    }

    public RuleSet RuleSet { get; }

    public TestInterval Interval { get; }

    /// <summary>The intervals that the herd could have, whatever its unknown facts turned out to be.</summary>
    public IReadOnlyList<TestInterval> PossibleIntervals { get; }

    public bool HangsOnUnknown => PossibleIntervals.Count > 1;

    /// <summary>Null where a rule that carries points could not be decided.</summary>
    public int? Points => herd.PossiblePoints.Count == 1 ? herd.PossiblePoints.Single() : null;

    /// <summary>The facts that the rule set reads and the records do not give.</summary>
    public IEnumerable<string> UnknownFacts => RuleSet.Facts.Keys.Where(name => !herd.ValueOf(name).IsKnown);

    /// <summary>One line: the rules that hold, then the facts that decided it.</summary>
    public string Reasons
    {
        get
        {
            string facts = string.Join(", ", RuleSet.Facts.Keys.Select(name => $"{name} {Show(name)}"));
            return facts.Length == 0 ? Grounds : $"{Grounds} ({facts})";
        }
    }

    private string Grounds
    {
        get
        {
            List<string> grounds = [.. RuleSet.Rules.Where(rule => Holds(rule) == true).Select(rule => rule.Name)];
            if (HangsOnUnknown)
            {
                grounds.Add("if_unknown");
            }
            else if (RuleSet.Intervals[herd.PossibleChoices.Max].When is { } when && when.Names.Any(RuleSet.Facts.ContainsKey))
            {
                grounds.Add(when.Text);
            }

            return grounds.Count > 0 ? string.Join(", ", grounds)
                : RuleSet.Intervals.Count == 1 ? "the same for every herd"
                : RuleSet.Rules.Any(rule => Holds(rule) is null) ? "no rule is known to hold"
                : "no rule holds";
        }
    }

    /// <summary>Null where the rule hangs on an unknown fact.</summary>
    public bool? Holds(Rule rule) => herd.ValueOf(rule.Name).Truth;

    /// <summary>Each line of <c>intervals</c> that was tried, and whether it matched; null for "it might".</summary>
    public IEnumerable<(IntervalChoice Choice, bool? Matched)> ChoicesTried()
    {
        bool? ifPossible = herd.PossibleChoices.Count == 1 ? true : null;
        return RuleSet.Intervals
            .Take(herd.PossibleChoices.Max + 1)
            .Select((choice, index) => (choice, herd.PossibleChoices.Contains(index) ? ifPossible : false));
    }

    /// <summary>The value of a fact, a parameter, a rule or the points, as a person would write it.</summary>
    public string Show(string name) => name == RuleSet.PointsName
        ? Wording.List(herd.PossiblePoints.Order().Select(points => $"{points}"))
        : RuleSet.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Text
            ?? formatter.Format(herd.ValueOf(name), RuleSet.Facts.GetValueOrDefault(name, FactType.Truth));
}
