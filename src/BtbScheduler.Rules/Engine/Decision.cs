using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Rules.Engine;

/// <summary>What a rule set makes of one herd, and why.</summary>
public sealed class Decision
{
    private readonly CaseLayout layout;
    private readonly Value[] facts;
    private readonly FiringResult result;
    private readonly bool usesAssumptions;

    internal Decision(CaseLayout layout, Value[] facts, FiringResult result, bool usesAssumptions)
    {
        this.layout = layout;
        this.facts = facts;
        this.result = result;
        this.usesAssumptions = usesAssumptions;
        Interval = HangsOnUnknown ? RuleSet.WhenUndecided(PossibleIntervals) : PossibleIntervals[0];
    }

    public RuleSet RuleSet => layout.RuleSet;

    public TestInterval Interval { get; private set; }

    /// <summary>The intervals that the herd could have, whatever its unknown facts turned out to be.</summary>
    public IReadOnlyList<TestInterval> PossibleIntervals => result.Intervals;

    public bool HangsOnUnknown => PossibleIntervals.Count > 1;

    /// <summary>The herd's score; null where a rule that carries points could not be decided.</summary>
    public int? Points => result.Points.Length == 1 ? result.Points[0] : null;

    /// <summary>The facts that the rule set reads and the records do not give.</summary>
    public IEnumerable<string> UnknownFacts => RuleSet.Facts.Keys.Where(name => !ValueOf(name).IsKnown);

    /// <summary>The facts that the records give only in part, because they have a gap.</summary>
    public IEnumerable<string> PartialFacts => RuleSet.Facts.Keys.Where(name => Fact(name).IsPartial);

    /// <summary>The facts whose text a condition cannot use, as where it compares "large" with a number.</summary>
    public IEnumerable<string> UnusableFacts =>
        RuleSet.Conditions.SelectMany(condition => condition.Root.Atoms()).SelectMany(UnusableIn).Distinct();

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

    /// <summary>The sentences that a keeper reads; null for none.</summary>
    /// <remarks>Those of the rules that hold come first, and then the interval's.</remarks>
    public string? Because
    {
        get
        {
            IEnumerable<string?> ofRules = RulesThatHold.Select(rule => rule.Because);
            string? ofInterval = HangsOnUnknown ? null : LastChoice.Because;
            string sentences = string.Join(' ', ofRules.Append(ofInterval).OfType<string>().Distinct());
            return sentences.Length > 0 ? sentences : null;
        }
    }

    private IEnumerable<Rule> RulesThatHold => RuleSet.Rules.Where(rule => Holds(rule) == true);

    /// <summary>
    /// The last line of <c>intervals</c> that could apply. With every fact known, it is the one that does.
    /// </summary>
    private IntervalChoice LastChoice => RuleSet.Intervals[result.Choices[^1]];

    /// <summary>What the interval rests on: the rules that hold, and any condition on facts that chose it.</summary>
    private string Grounds
    {
        get
        {
            List<string> grounds = [.. RulesThatHold.Select(rule => rule.Name)];
            if (HangsOnUnknown)
            {
                grounds.Add("if_unknown");
            }
            else if (LastChoice.When is { } when && when.Names.Any(RuleSet.Facts.ContainsKey))
            {
                grounds.Add(when.Text);
            }

            if (grounds.Count > 0)
            {
                return string.Join(", ", grounds);
            }

            if (RuleSet.Intervals.Count == 1)
            {
                return "the same for every herd";
            }

            return RuleSet.Rules.Any(rule => Holds(rule) is null) ? "no rule is known to hold" : "no rule holds";
        }
    }

    /// <summary>Whether a rule holds for the herd; null where that hangs on an unknown fact.</summary>
    public bool? Holds(Rule rule) => ValueOf(rule.Name).Truth;

    /// <summary>Whether a follow-up's condition holds on the herd's own facts, whatever the event's are.</summary>
    public bool? Holds(FollowUp followUp, TestInterval routine) =>
        followUp.When is { } when
            ? when.Holds(name => IsOfEvent(name, followUp.After) ? Value.Unknown : ValueOf(name, routine))
            : true;

    /// <summary>One of <see cref="RuleSet.Facts"/>, as the records give it.</summary>
    public Value Fact(string name) => facts[layout.SlotOf(name)];

    /// <summary>Each line of <c>intervals</c> that was tried, and whether it matched; null for "it might".</summary>
    public IEnumerable<(IntervalChoice Choice, bool? Matched)> ChoicesTried()
    {
        bool? ifPossible = result.Choices.Length == 1 ? true : null;
        return RuleSet
            .Intervals.Take(result.Choices[^1] + 1)
            .Select((choice, index) => (choice, result.Choices.Contains(index) ? ifPossible : false));
    }

    /// <summary>The value of a fact, a parameter, a rule or the points, as a person would write it.</summary>
    public string Show(string name)
    {
        if (name == Identifiers.Points)
        {
            return Wording.List(result.Points.Select(points => $"{points}"));
        }

        if (RuleSet.ParameterNamed(name) is { } parameter)
        {
            return parameter.Text;
        }

        // A name that is no fact is a rule, which is true or false.
        FactType type = RuleSet.Facts.GetValueOrDefault(name, FactType.Truth);
        return layout.Formatter.Format(ValueOf(name), type);
    }

    /// <summary>The follow-ups that the herd owes after an event. One whose condition is unknown is owed.</summary>
    /// <param name="eventName">
    /// One of <see cref="HerdEvents"/>, or a follow-up that has been met with a clear test.
    /// </param>
    /// <param name="routine">
    /// The herd's routine interval, which an override may have changed from <see cref="Interval"/>.
    /// </param>
    public IReadOnlyList<FollowUp> FollowUpsAfter(string eventName, TestInterval routine) =>
        FollowUpsAfter(eventName, routine, factOfEvent: _ => Value.Unknown);

    /// <summary>A follow-up's condition with the herd's values put in, and whether it holds. Null is unknown.</summary>
    /// <remarks>The facts of an event stay as names, since they differ from one event to the next.</remarks>
    public (string? Values, bool? Holds) Weigh(FollowUp followUp, TestInterval routine)
    {
        return (followUp.When?.Substitute(ShowOrName), Holds(followUp, routine));

        string ShowOrName(string name)
        {
            if (name == FollowUp.IntervalName)
            {
                return $"{routine.Months}";
            }

            return IsOfEvent(name, followUp.After) ? name : Show(name);
        }
    }

    /// <summary>The follow-ups that the herd owes after one event, whose own facts are given.</summary>
    /// <param name="eventName">One of <see cref="HerdEvents"/>.</param>
    /// <param name="routine">The herd's routine interval.</param>
    /// <param name="factOfEvent">Gives each of the <see cref="EventFacts"/> that the event has.</param>
    public IReadOnlyList<FollowUp> FollowUpsAfter(
        string eventName,
        TestInterval routine,
        Func<string, Value> factOfEvent
    )
    {
        IReadOnlyList<FollowUp> owed = FollowUpEngine.Of(RuleSet).OwedAfter(eventName, ValueWithEvent);
        if (eventName != HerdEvents.NearbyIncident || factOfEvent(EventFacts.Distance).ToDouble() is not { } distance)
        {
            return owed;
        }

        return [.. owed.Where(followUp => distance <= followUp.WithinKilometres)];

        Value ValueWithEvent(string name)
        {
            if (!IsOfEvent(name, eventName))
            {
                return ValueOf(name, routine);
            }

            Value onRecord = factOfEvent(name);
            return onRecord.IsKnown ? onRecord : RuleSet.IfMissingInEvents.GetValueOrDefault(name);
        }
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

    internal Value ValueOf(string name) => layout.ValueOf(name, facts, result.RuleResults, usesAssumptions);

    private Value ValueOf(string name, TestInterval routine) =>
        name == FollowUp.IntervalName ? Value.Of(routine.Months) : ValueOf(name);

    // A rule file's own names hide those of an event.
    private bool IsOfEvent(string name, string eventName) =>
        EventFacts.Of(eventName).Contains(name) && RuleSet.ParameterNamed(name) is null && !RuleSet.IsConclusion(name);

    private IEnumerable<string> UnusableIn(Term term)
    {
        string[] factsRead = [.. term.Names.Where(RuleSet.Facts.ContainsKey)];
        if (factsRead.Length == 0 || term.Names.Any(RuleSet.IsConclusion))
        {
            return [];
        }

        // A comparison that has all its facts and still no answer must have met text that it cannot use.
        bool hasAllFacts = Array.TrueForAll(factsRead, name => Fact(name).IsKnown && !Fact(name).IsPartial);
        bool isUnusable = hasAllFacts && term.Evaluate(ValueOf).Truth is null;
        return isUnusable ? factsRead.Where(name => Fact(name).Text is not null) : [];
    }

    private bool IsAssumed(string name) =>
        usesAssumptions && RuleSet.IfMissing.ContainsKey(name) && !Fact(name).IsKnown;
}
