using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules;

/// <summary>A named condition. One with no points is a flag for other conditions to read.</summary>
public sealed record Rule(string Name, Condition When, int Points)
{
    /// <summary>The sentence that a keeper reads where the rule holds.</summary>
    public string? Because { get; init; }

    internal YamlValue? Place { get; init; }
}

/// <summary>One line of <c>intervals</c>. The last has no condition.</summary>
public sealed record IntervalChoice(Condition? When, TestInterval Every)
{
    /// <summary>The parameter that gives <see cref="Every"/>, if one does.</summary>
    public string? Parameter { get; internal init; }

    /// <summary>The sentence that a keeper reads where this line applies.</summary>
    public string? Because { get; init; }

    internal YamlValue? Place { get; init; }
}

/// <summary>A test that a rule file carries. Facts that it leaves out are unknown.</summary>
public sealed record Example(long Line, IReadOnlyDictionary<string, Value> Facts, TestInterval Expect)
{
    /// <summary>The day whose parameters it is run with; null for the latest.</summary>
    public DateOnly? On { get; internal init; }

    /// <summary>An event that the herd has had, or a follow-up that it has met; null for an example of intervals alone.</summary>
    public string? After { get; internal init; }

    /// <summary>The names of all the follow-ups that the herd should then owe.</summary>
    public IReadOnlyList<string> Owes { get; internal init; } = [];
}

/// <summary>The text of a rule file, and the name to give it in messages.</summary>
public sealed record RuleSource(string File, string Text);

/// <summary>A testing policy, as read from a rule file.</summary>
public sealed class RuleSet
{
    internal const string PointsName = "points";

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

    /// <summary>Null where the file leaves it to the default.</summary>
    public required TestInterval? IfUnknown { get; init; }

    public required IReadOnlyList<Example> Examples { get; init; }

    /// <summary>The facts that the conditions read, in order of first use.</summary>
    public required IReadOnlyDictionary<string, FactType> Facts { get; init; }

    /// <summary>The facts that it was checked against. With <see cref="Sources"/>, this is enough to read it again.</summary>
    public IReadOnlyDictionary<string, FactType> Catalogue { get; internal init; } = new Dictionary<string, FactType>();

    /// <summary>What is assumed of a fact that the records do not give. No assumption exempts a herd.</summary>
    public IReadOnlyDictionary<string, Value> IfMissing { get; internal init; } = new Dictionary<string, Value>();

    public Schedule Schedule { get; internal init; } = new();

    /// <summary>The tests that events call for. A file that lists none has one check test after each incident.</summary>
    public IReadOnlyList<FollowUp> FollowUps => followUps ??= FollowUpSections.FollowUpsWith(Parameters);

    public IncidentRules Incidents => incidents ??= FollowUpSections.IncidentsWith(Parameters);

    /// <summary>Its own text, and then that of each rule set that it extends.</summary>
    public IReadOnlyList<RuleSource> Sources { get; internal init; } = [];

    /// <summary>The values that <see cref="With"/> has given, by parameter.</summary>
    public IReadOnlyDictionary<string, string> Changes { get; private set; } = new Dictionary<string, string>();

    /// <summary>The days on which a parameter takes a new value, in order.</summary>
    public IEnumerable<DateOnly> ChangeDays =>
        Parameters.SelectMany(parameter => parameter.History.Skip(1)).Select(value => value.From).Distinct().Order();

    internal FollowUpSections FollowUpSections { get; init; } = FollowUpSections.Default;

    /// <summary>Those that decide the interval.</summary>
    internal IEnumerable<Condition> Conditions =>
        Rules.Select(rule => rule.When).Concat(Intervals.Select(choice => choice.When)).OfType<Condition>();

    /// <summary>The rule set with the parameters in force on a day.</summary>
    /// <exception cref="BadInputException">A parameter has no value yet.</exception>
    public RuleSet On(DateOnly day) =>
        Parameters.Any(parameter => parameter.History.Count > 0) ? Replacing(parameter => parameter.On(day)) : this;

    /// <summary>The rule set with one parameter changed for all dates. A list is written with commas.</summary>
    /// <exception cref="BadInputException">There is no such parameter, or the text is no value for it.</exception>
    public RuleSet With(string name, string text)
    {
        Parameter old = Parameters.FirstOrDefault(parameter => parameter.Name == name)
            ?? throw new BadInputException(
                $"{Name} has no parameter {Wording.Quote(name)}. "
                    + (
                        Parameters.Count == 0
                            ? "Add it under 'parameters' in a rule file."
                            : Wording.Suggest(name, [.. Parameters.Select(parameter => parameter.Name)])
                    )
            );
        bool isInterval = Intervals.Any(choice => choice.Parameter == name);
        if (
            ValueReader.Parse(text, old.Type) is not { } read
            || (isInterval && TestInterval.TryParse(read.Value.Text!) is null)
        )
        {
            throw new BadInputException($"{Wording.Quote(text)} is no value for {name}. Give one like {old.Text}.");
        }

        RuleSet changed = Replacing(each =>
            each.Name == name ? old with { Value = read.Value, Text = read.Text, History = [] } : each
        );
        changed.Changes = new Dictionary<string, string>(Changes) { [name] = text };
        changed.CheckFollowUps();
        return changed;
    }

    /// <summary>The interval for a herd that could have any of <paramref name="possible"/>, for want of a fact.</summary>
    /// <remarks>The default is four years, but no longer than the herd could have earned with its records complete.</remarks>
    internal TestInterval WhenUndecided(IEnumerable<TestInterval> possible) =>
        IfUnknown
        ?? possible
            .Select(interval => interval.IsExempt ? TestInterval.FourYears : interval)
            .MaxBy(interval => interval.Months);

    /// <summary>Whether a name is the points or a rule, which are known only once rules have fired.</summary>
    internal bool IsConclusion(string name) => name == PointsName || Rules.Any(rule => rule.Name == name);

    /// <summary>The rule set as it stands in each period between two changes of its parameters.</summary>
    internal IEnumerable<RuleSet> Periods()
    {
        DateOnly start = Parameters
            .SelectMany(parameter => parameter.History.Take(1))
            .Select(value => value.From)
            .DefaultIfEmpty()
            .Max();
        return ChangeDays.Where(day => day > start).Prepend(start).Select(On);
    }

    /// <exception cref="BadInputException">In some period, a follow-up or the rules for incidents cannot be read.</exception>
    internal void CheckFollowUps()
    {
        foreach (RuleSet period in Periods())
        {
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
        copy.intervals =
        [
            .. Intervals.Select(choice =>
                copy.parameters.FirstOrDefault(parameter => parameter.Name == choice.Parameter) is { } given
                    ? choice with
                    {
                        Every = TestInterval.TryParse(given.Value.Text!)!.Value,
                    }
                    : choice
            ),
        ];
        return copy;
    }
}
