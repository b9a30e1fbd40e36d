using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Rules.Engine;

/// <summary>What a rule set makes of one herd, and why.</summary>
public sealed class Decision
{
    private readonly CaseLayout layout;
    private readonly Value[] facts;
    private readonly Outcome outcome;
    private readonly bool assuming;

    internal Decision(CaseLayout layout, Value[] facts, Outcome outcome, bool assuming)
    {
        this.layout = layout;
        this.facts = facts;
        this.outcome = outcome;
        this.assuming = assuming;
        Interval = HangsOnUnknown ? RuleSet.WhenUndecided(PossibleIntervals) : PossibleIntervals[0];
    }

    public RuleSet RuleSet => layout.RuleSet;

    public TestInterval Interval { get; private set; }

    /// <summary>The intervals that the herd could have, whatever its unknown facts turned out to be.</summary>
    public IReadOnlyList<TestInterval> PossibleIntervals => outcome.Intervals;

    public bool HangsOnUnknown => PossibleIntervals.Count > 1;

    /// <summary>Null where a rule that carries points could not be decided.</summary>
    public int? Points => outcome.Points is [var points] ? points : null;

    /// <summary>The facts that the rule set reads and the records do not give.</summary>
    public IEnumerable<string> UnknownFacts => RuleSet.Facts.Keys.Where(name => !ValueOf(name).IsKnown);

    /// <summary>The facts that the records give only in part, because they have a gap.</summary>
    public IEnumerable<string> PartialFacts => RuleSet.Facts.Keys.Where(name => Fact(name).IsPartial);

    /// <summary>The facts whose text a condition cannot use, as where it compares "large" with a number.</summary>
    public IEnumerable<string> UnusableFacts =>
        RuleSet.Conditions.SelectMany(condition => UnusableIn(condition.Root)).Distinct();

    /// <summary>The facts that the records do not give, and that <c>if_missing</c> does.</summary>
    public IEnumerable<string> AssumedFacts => RuleSet.IfMissing.Keys.Where(IsAssumed);

    /// <summary>One line: the rules that hold, then the facts that decided it.</summary>
    public string Reasons
    {
        get
        {
            string shown = string.Join(
                ", ",
                RuleSet.Facts.Keys.Where(name => !IsAssumed(name)).Select(name => $"{name} {Show(name)}")
            );
            return shown.Length == 0 ? Grounds : $"{Grounds} ({shown})";
        }
    }

    /// <summary>The sentences that a keeper reads: those of the rules that hold, and then the interval's. Null for none.</summary>
    public string? Because
    {
        get
        {
            IEnumerable<string?> ofRules = RuleSet
                .Rules.Where(rule => Holds(rule) == true)
                .Select(rule => rule.Because);
            string? ofInterval = HangsOnUnknown ? null : RuleSet.Intervals[outcome.Choices[^1]].Because;
            string sentences = string.Join(' ', ofRules.Append(ofInterval).OfType<string>().Distinct());
            return sentences.Length > 0 ? sentences : null;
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
            else if (
                RuleSet.Intervals[outcome.Choices[^1]].When is { } when
                && when.Names.Any(RuleSet.Facts.ContainsKey)
            )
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
    public bool? Holds(Rule rule) => ValueOf(rule.Name).Truth;

    /// <summary>One of <see cref="RuleSet.Facts"/>, as the records give it.</summary>
    public Value Fact(string name) => facts[layout.SlotOf(name)];

    /// <summary>Each line of <c>intervals</c> that was tried, and whether it matched; null for "it might".</summary>
    public IEnumerable<(IntervalChoice Choice, bool? Matched)> ChoicesTried()
    {
        bool? ifPossible = outcome.Choices.Length == 1 ? true : null;
        return RuleSet
            .Intervals.Take(outcome.Choices[^1] + 1)
            .Select((choice, index) => (choice, outcome.Choices.Contains(index) ? ifPossible : false));
    }

    /// <summary>The value of a fact, a parameter, a rule or the points, as a person would write it.</summary>
    public string Show(string name) =>
        name == RuleSet.PointsName
            ? Wording.List(outcome.Points.Select(points => $"{points}"))
            : RuleSet.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Text
                ?? layout.Formatter.Format(ValueOf(name), RuleSet.Facts.GetValueOrDefault(name, FactType.Truth));

    /// <summary>The follow-ups that the herd owes after an event. One whose condition is unknown is owed.</summary>
    /// <param name="eventName">One of <see cref="HerdEvents"/>, or a follow-up that has been met with a clear test.</param>
    /// <param name="routine">The herd's routine interval, which an override may have changed from <see cref="Interval"/>.</param>
    public IReadOnlyList<FollowUp> FollowUpsAfter(string eventName, TestInterval routine) =>
        FollowUpEngine.Of(RuleSet).OwedAfter(eventName, name => ValueOf(name, routine));

    /// <summary>A follow-up's condition with the herd's values put in, and whether it holds. Null is unknown.</summary>
    public (string? Values, bool? Holds) Weigh(FollowUp followUp, TestInterval routine)
    {
        if (followUp.When is not { } when)
        {
            return (null, true);
        }

        string values = when.Substitute(name => name == FollowUp.IntervalName ? $"{routine.Months}" : Show(name));
        return (values, when.Holds(name => ValueOf(name, routine)));
    }

    /// <summary>Keeps a gap in the records from giving the herd longer than its figures would as they stand.</summary>
    internal Decision NoLongerThan(TestInterval onRecord)
    {
        if (!onRecord.IsExempt && onRecord.Months < Interval.Months)
        {
            Interval = onRecord;
        }

        return this;
    }

    internal Value ValueOf(string name) => layout.ValueOf(name, facts, outcome.Findings, assuming);

    private Value ValueOf(string name, TestInterval routine) =>
        name == FollowUp.IntervalName ? Value.Of(routine.Months) : ValueOf(name);

    private IEnumerable<string> UnusableIn(Term term)
    {
        if (term is Logic or Negation)
        {
            return term.Parts.SelectMany(UnusableIn);
        }

        string[] read = [.. term.Names.Where(RuleSet.Facts.ContainsKey)];
        bool isUnusable =
            read.Length > 0
            && !term.Names.Any(RuleSet.IsConclusion)
            && Array.TrueForAll(read, name => Fact(name) is { IsKnown: true, IsPartial: false })
            && term.Evaluate(ValueOf).Truth is null;
        return isUnusable ? read.Where(name => Fact(name).Text is not null) : [];
    }

    private bool IsAssumed(string name) => assuming && RuleSet.IfMissing.ContainsKey(name) && !Fact(name).IsKnown;
}
