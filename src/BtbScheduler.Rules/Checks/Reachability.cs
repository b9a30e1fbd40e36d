using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Checks;

/// <summary>Searches for a herd that gets each interval, by trying facts at, between and beyond their thresholds.</summary>
/// <remarks>It errs only towards "reachable": what it cannot analyse may be true or false, and a long search gives up.</remarks>
internal sealed class Reachability
{
    private const int MostTrials = 20_000;

    private readonly RuleSet ruleSet;
    private readonly Dictionary<string, Value> values;
    private readonly OrderedDictionary<string, List<Value>> comparedWith = [];
    private readonly Dictionary<Term, Reference> opaque = [];
    private readonly Dictionary<string, Term> rules;
    private readonly Term?[] choices;
    private readonly HashSet<int> reached = [];
    private int trials;

    private Reachability(RuleSet ruleSet)
    {
        this.ruleSet = ruleSet;
        values = ruleSet.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Value);
        rules = ruleSet.Rules.ToDictionary(rule => rule.Name, rule => Simplify(rule.When.Root));
        choices = [.. ruleSet.Intervals.Select(choice => choice.When is { } when ? Simplify(when.Root) : null)];
    }

    /// <summary>The positions in <c>intervals</c> that a herd with complete records could match.</summary>
    public static IEnumerable<int> ChoicesReached(RuleSet ruleSet)
    {
        var search = new Reachability(ruleSet);
        search.Try([.. search.comparedWith.Select(fact => (fact.Key, search.Trials(fact.Key, fact.Value)))]);
        return search.reached;
    }

    private void Try(ReadOnlySpan<(string Fact, Value[] Trials)> open)
    {
        HashSet<int> possible = PossibleChoices();
        if (possible.Count == 1 || open.IsEmpty || ++trials > MostTrials)
        {
            reached.UnionWith(possible);
            return;
        }

        foreach (Value value in open[0].Trials.TakeWhile(_ => !possible.IsSubsetOf(reached)))
        {
            values[open[0].Fact] = value;
            Try(open[1..]);
        }

        values.Remove(open[0].Fact);
    }

    private HashSet<int> PossibleChoices()
    {
        Dictionary<string, Value> findings = [];
        HashSet<int> scores = [0],
            possible = [];
        foreach (Rule rule in ruleSet.Rules)
        {
            bool? holds = ValueOf(rule.Name).Truth;
            scores =
            [
                .. holds == true ? [] : scores,
                .. holds == false ? [] : scores.Select(score => score + rule.Points),
            ];
        }

        foreach (int score in scores)
        {
            bool? holds = false;
            for (int index = 0; holds != true; index++)
            {
                holds = choices[index] is { } when
                    ? when.Evaluate(name => name == RuleSet.PointsName ? Value.Of(score) : ValueOf(name)).Truth
                    : true;
                possible.UnionWith(holds == false ? [] : [index]);
            }
        }

        return possible;

        Value ValueOf(string name) =>
            !rules.TryGetValue(name, out Term? rule) ? values.GetValueOrDefault(name)
            : findings.TryGetValue(name, out Value found) ? found
            : findings[name] = rule.Evaluate(ValueOf);
    }

    /// <summary>Notes what each fact is compared with, and puts a free truth in place of any other comparison.</summary>
    private Term Simplify(Term term) =>
        term switch
        {
            Negation negation => negation with { Operand = Simplify(negation.Operand) },
            Logic logic => logic with { Left = Simplify(logic.Left), Right = Simplify(logic.Right) },
            _ when !term.Names.Any(ruleSet.Facts.ContainsKey) => term,
            Reference fact => Note(term, fact, [Value.Of(true)]),
            Comparison { Left: Reference fact } it when IsFixed(it.Right) => Note(term, fact, [Fixed(it.Right)]),
            Comparison { Right: Reference fact } it when IsFixed(it.Left) => Note(term, fact, [Fixed(it.Left)]),
            Membership { Item: Reference fact } it when it.Choices.All(IsFixed) => Note(
                term,
                fact,
                it.Choices.SelectMany(choice => Fixed(choice).Items)
            ),
            _ => opaque.GetValueOrDefault(term)
                ?? Note(opaque[term] = new Reference($"#{opaque.Count}"), opaque[term], [Value.Of(true)]),
        };

    private bool IsFixed(Term term) => term.Names.All(values.ContainsKey);

    private Value Fixed(Term term) => term.Evaluate(name => values[name]);

    private Term Note(Term term, Reference fact, IEnumerable<Value> others)
    {
        comparedWith[fact.Name] = [.. comparedWith.GetValueOrDefault(fact.Name) ?? [], .. others];
        return term;
    }

    private Value[] Trials(string fact, List<Value> others)
    {
        Fraction[] limits =
        [
            .. others
                .Where(other => other.Text is null)
                .Select(other => other.Number)
                .OfType<Fraction>()
                .Distinct()
                .Order(),
        ];
        IEnumerable<Fraction> numbers =
            limits.Length == 0
                ? []
                :
                [
                    0,
                    limits[0] - 1,
                    .. limits,
                    .. limits.Zip(limits.Skip(1), (low, high) => (low + high) / 2),
                    limits[^1] + 1,
                ];
        Value[] texts = [.. others.Where(other => other.Text is not null)];
        FactType type = ruleSet.Facts.GetValueOrDefault(fact);
        return
        [
            // No built-in fact is below zero.
            .. numbers
                .Where(number => !number.IsNegative || type == FactType.Column)
                .Select(number => Value.Of(number)),
            .. texts,
            .. others.Exists(other => other.IsTruth) ? (Value[])[Value.Of(true), Value.Of(false)] : [],
            // Other text, which leaves a comparison with a number undecided, and so rules nothing out.
            .. texts.Length > 0 || (limits.Length == 0 && !others.Exists(other => other.IsTruth))
                ? (Value[])[Value.Of("\0")]
                : [],
        ];
    }
}
