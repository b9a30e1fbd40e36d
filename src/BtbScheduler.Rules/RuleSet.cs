using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Parameters;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules;

/// <summary>A testing policy, as read from a rule file.</summary>
public sealed class RuleSet
{
    private IReadOnlyList<Parameter> parameters = [];
    private IReadOnlyList<IntervalChoice> intervals = [];
    private IReadOnlyList<FollowUp>? followUps;
    private IncidentRules? incidents;

    internal RuleSet() { }

    public required string Name { get; init; }

    public required string File { get; init; }

    public required string? Description { get; init; }

    public required string? Source { get; init; }

    public required int LookBackYears { get; init; }

    public required IReadOnlyList<Parameter> Parameters
    {
        get => parameters;
        init => parameters = value;
    }

    public required IReadOnlyList<Rule> Rules { get; init; }

    public required IReadOnlyList<IntervalChoice> Intervals
    {
        get => intervals;
        init => intervals = value;
    }

    /// <summary>The interval of a herd that cannot be decided; null where the file leaves it to the default.</summary>
    public required TestInterval? IfUnknown { get; init; }

    public required IReadOnlyList<Example> Examples { get; init; }

    /// <summary>The facts that the conditions read, in order of first use.</summary>
    public required IReadOnlyDictionary<string, FactType> Facts { get; init; }

    /// <summary>
    /// The facts that it was checked against. With <see cref="Sources"/>, this is enough to read it again.
    /// </summary>
    public IReadOnlyDictionary<string, FactType> Catalogue { get; internal init; } = new Dictionary<string, FactType>();

    /// <summary>What is assumed of a fact that the records do not give. No assumption exempts a herd.</summary>
    public IReadOnlyDictionary<string, Value> IfMissing { get; internal init; } = new Dictionary<string, Value>();

    public Schedule Schedule { get; internal init; } = new();

    /// <summary>
    /// The tests that events call for. A file that lists none has one check test after each incident.
    /// </summary>
    public IReadOnlyList<FollowUp> FollowUps => followUps ??= FollowUpSections.FollowUpsWith(Parameters);

    public IncidentRules Incidents => incidents ??= FollowUpSections.IncidentsWith(Parameters);

    /// <summary>Its own text, and then that of each rule set that it extends.</summary>
    public IReadOnlyList<RuleSource> Sources { get; internal init; } = [];

    /// <summary>The values that <see cref="With"/> has given, by parameter.</summary>
    public IReadOnlyDictionary<string, string> Changes { get; private set; } = new Dictionary<string, string>();

    /// <summary>The days on which a parameter takes a new value, in order.</summary>
    public IEnumerable<DateOnly> ChangeDays =>
        Parameters.SelectMany(parameter => parameter.History.Skip(1)).Select(value => value.From).Distinct().Order();

    /// <summary>The part of <c>if_missing</c> that is about the facts of events.</summary>
    internal IReadOnlyDictionary<string, Value> IfMissingInEvents { get; init; } = new Dictionary<string, Value>();

    internal FollowUpSections FollowUpSections { get; init; } = FollowUpSections.Default;

    /// <summary>Whether any parameter's value depends on the date.</summary>
    public bool HasDatedParameters => Parameters.Any(parameter => parameter.History.Count > 0);

    /// <summary>The conditions that decide the interval, and not those of follow-ups.</summary>
    internal IEnumerable<Condition> Conditions =>
        Rules.Select(rule => rule.When).Concat(Intervals.Select(choice => choice.When)).OfType<Condition>();

    /// <summary>The rule set with the parameters in force on a day.</summary>
    /// <exception cref="BadInputException">A parameter has no value yet.</exception>
    public RuleSet On(DateOnly day) => HasDatedParameters ? Replacing(parameter => parameter.On(day)) : this;

    /// <summary>The rule set with one parameter changed for all dates. A list is written with commas.</summary>
    /// <exception cref="BadInputException">There is no such parameter, or the text is no value for it.</exception>
    public RuleSet With(string name, string text)
    {
        Parameter old = ParameterNamed(name) ?? throw NoSuchParameter(name);
        if (ValueReader.Parse(text, old.Type) is not { } read || !SuitsIntervals(name, read.Value))
        {
            throw new BadInputException($"{Wording.Quote(text)} is no value for {name}. Give one like {old.Text}.");
        }

        Parameter replacement = old with { Value = read.Value, Text = read.Text, History = [] };
        RuleSet changed = Replacing(parameter => parameter.Name == name ? replacement : parameter);
        changed.Changes = new Dictionary<string, string>(Changes) { [name] = text };
        changed.CheckFollowUps();
        return changed;
    }

    /// <summary>
    /// The interval for a herd that could have any of <paramref name="possible"/>, for want of a fact.
    /// </summary>
    /// <remarks>
    /// The default is four years, but no longer than the herd could have earned with its records complete.
    /// </remarks>
    internal TestInterval WhenUndecided(IEnumerable<TestInterval> possible)
    {
        if (IfUnknown is { } stated)
        {
            return stated;
        }

        return possible
            .Select(interval => interval.IsExempt ? TestInterval.FourYears : interval)
            .MaxBy(interval => interval.Months);
    }

    internal Parameter? ParameterNamed(string? name) => Parameters.FirstOrDefault(parameter => parameter.Name == name);

    /// <summary>Whether a name is the points or a rule, which are known only once rules have fired.</summary>
    internal bool IsConclusion(string name) => name == Identifiers.Points || Rules.Any(rule => rule.Name == name);

    /// <summary>The rule set as it stands in each period between two changes of its parameters.</summary>
    internal IEnumerable<RuleSet> Periods()
    {
        // The first period starts once every parameter has a value.
        DateOnly start = Parameters
            .SelectMany(parameter => parameter.History.Take(1))
            .Select(value => value.From)
            .DefaultIfEmpty()
            .Max();
        return ChangeDays.Where(day => day > start).Prepend(start).Select(On);
    }

    /// <exception cref="BadInputException">
    /// In some period, a follow-up or the rules for incidents cannot be read.
    /// </exception>
    internal void CheckFollowUps()
    {
        foreach (RuleSet period in Periods())
        {
            // Each is checked as it is first read.
            _ = period.FollowUps;
            _ = period.Incidents;
        }
    }

    private RuleSet Replacing(Func<Parameter, Parameter> replace)
    {
        var copy = (RuleSet)MemberwiseClone();
        copy.parameters = [.. Parameters.Select(replace)];
        copy.followUps = null;
        copy.incidents = null;
        copy.intervals = [.. Intervals.Select(copy.WithCurrentInterval)];
        return copy;
    }

    /// <summary>A line of <c>intervals</c> with the value that its parameter now has, if it names one.</summary>
    private IntervalChoice WithCurrentInterval(IntervalChoice choice)
    {
        if (ParameterNamed(choice.Parameter) is not { } parameter)
        {
            return choice;
        }

        return choice with
        {
            Every = TestInterval.TryParse(parameter.Value.Text!)!.Value,
        };
    }

    /// <summary>False where a line of <c>intervals</c> names the parameter, and the value is no interval.</summary>
    private bool SuitsIntervals(string parameter, Value value)
    {
        bool givesInterval = Intervals.Any(choice => choice.Parameter == parameter);
        return !givesInterval || TestInterval.TryParse(value.Text!) is not null;
    }

    private BadInputException NoSuchParameter(string name)
    {
        string[] known = [.. Parameters.Select(parameter => parameter.Name)];
        string remedy = known.Length == 0 ? "Add it under 'parameters' in a rule file." : Wording.Suggest(name, known);
        return new BadInputException($"{Name} has no parameter {Wording.Quote(name)}. {remedy}");
    }
}
