using BtbScheduler.Core.Names;
using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Checks;

/// <summary>Finds comparisons that are sound, but that can hardly be what their author meant.</summary>
internal sealed class Slips(RuleSet ruleSet)
{
    /// <summary>Those that the rule file shows by itself.</summary>
    public IEnumerable<string> InNumbers() => Find(term => ShareSlips(term).Concat(CountSlips(term)));

    /// <param name="textsOf">Gives every text that the herds have for a fact; null where that cannot be told.</param>
    public IEnumerable<string> InTexts(Func<string, IReadOnlyCollection<string>?> textsOf) =>
        Find(term => TextSlips(term, textsOf));

    private static IEnumerable<Term> AllWithin(Term term) => term.Parts.SelectMany(AllWithin).Prepend(term);

    private IEnumerable<string> Find(Func<Term, IEnumerable<string>> slipsOf)
    {
        IEnumerable<(Condition? When, YamlValue? Place)> conditions = ruleSet
            .Rules.Select(rule => ((Condition?)rule.When, rule.Place))
            .Concat(ruleSet.Intervals.Select(choice => (choice.When, choice.Place)));
        return from condition in conditions
            where condition.When is not null
            from slip in AllWithin(condition.When!.Root).SelectMany(slipsOf).Distinct()
            select condition.Place!.Error(slip).Message;
    }

    /// <summary>Each fact that a term compares directly with a fixed value, and that value's term.</summary>
    private IEnumerable<(string Fact, Term Other)> Pairs(Term term)
    {
        IEnumerable<(Term, Term)> sides = term switch
        {
            Comparison comparison => [(comparison.Left, comparison.Right), (comparison.Right, comparison.Left)],
            Membership membership => membership.Choices.Select(choice => (membership.Item, choice)),
            _ => [],
        };
        foreach ((Term one, Term other) in sides)
        {
            bool isFixed = other.Names.All(name => ParameterNamed(name) is not null);
            if (one is Reference fact && ruleSet.Facts.ContainsKey(fact.Name) && isFixed)
            {
                yield return (fact.Name, other);
            }
        }
    }

    private Parameter? ParameterNamed(string name) =>
        ruleSet.Parameters.FirstOrDefault(parameter => parameter.Name == name);

    private Value ValueOf(Term fixedTerm) => fixedTerm.Evaluate(name => ParameterNamed(name)!.Value);

    // Up to 1, a bare number is a plain way to write a share.
    private IEnumerable<string> ShareSlips(Term term)
    {
        foreach ((string fact, Term other) in Pairs(term).Where(pair => ruleSet.Facts[pair.Fact] == FactType.Share))
        {
            bool isBare =
                other is Literal { IsPercentage: false }
                || (other is Reference parameter && !ParameterNamed(parameter.Name)!.Text.EndsWith('%'));
            if (isBare && ValueOf(other).Number is { } number && number > Fraction.One)
            {
                double bare = number.ToDouble();
                yield return $"{fact} is a share, so {bare} means {bare * 100:0.##}%. "
                    + $"Write {bare}%, or {bare * 100:0.##}% if that is meant.";
            }
        }
    }

    private IEnumerable<string> CountSlips(Term term)
    {
        int years = ruleSet.LookBackYears;
        foreach ((string fact, Term other) in Pairs(term).Where(_ => term is Comparison))
        {
            if (MostOf(fact) is not { } most)
            {
                continue;
            }

            IEnumerable<bool?> answers = Enumerable
                .Range(0, most + 1)
                .Select(count =>
                    term.Evaluate(name => name == fact ? Value.Of(count) : ParameterNamed(name)!.Value).Truth
                );
            if (ValueOf(other).Number >= new Fraction(most) && answers.Distinct().ToArray() is [{ } always])
            {
                yield return $"{fact} cannot pass {most} in a look-back of {Wording.Count(years, "year")}, so this comparison is "
                    + $"{(always ? "always" : "never")} true. Lower its number, or lengthen look_back.";
            }
        }
    }

    /// <summary>The most that a fact can be within the look-back; null if it has no limit.</summary>
    private int? MostOf(string fact) =>
        fact switch
        {
            "high_risk_import_years" or "years_of_history" => ruleSet.LookBackYears,

            // It goes on to the as-of date, which may be up to a year after the look-back.
            "months_without_cattle" when ruleSet.Facts[fact] != FactType.Column => 12 * (ruleSet.LookBackYears + 1),
            _ => null,
        };

    // A list may well name places that one store lacks, so it is a slip only if none of it is there, or an item is nearly there.
    private IEnumerable<string> TextSlips(Term term, Func<string, IReadOnlyCollection<string>?> textsOf)
    {
        foreach (IGrouping<string, Term> fact in Pairs(term).GroupBy(pair => pair.Fact, pair => pair.Other))
        {
            string[] texts =
            [
                .. fact.SelectMany(other => ValueOf(other).Items).Select(item => item.Text).OfType<string>(),
            ];
            if (texts.Length == 0 || textsOf(fact.Key) is not { Count: > 0 } known)
            {
                continue;
            }

            string[] absent = [.. texts.Except(known, NameComparer.Instance)];
            foreach (string text in absent)
            {
                string? nearest = text.Any(char.IsAsciiDigit)
                    ? null
                    : Wording.Nearest(text, known.Except(texts, NameComparer.Instance));
                if (nearest is not null || absent.Length == texts.Length && text == absent[0])
                {
                    yield return $"no herd has the {fact.Key} {Wording.Quote(text)}. "
                        + (
                            nearest is null
                                ? "Check its spelling against the records."
                                : $"Did you mean {Wording.Quote(nearest)}?"
                        );
                }
            }
        }
    }
}
