using BtbScheduler.Core.Names;
using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Checks;

/// <summary>Finds comparisons that are sound, but that can hardly be what their author meant.</summary>
internal sealed class LikelyMistakes(RuleSet ruleSet)
{
    /// <summary>Finds the mistakes in numbers, which the rule file shows by itself.</summary>
    public IEnumerable<string> InNumbers() => Find(term => ShareMistakes(term).Concat(CountMistakes(term)));

    /// <param name="textsOf">Gives every text that the herds have for a fact; null where that cannot be told.</param>
    public IEnumerable<string> InTexts(Func<string, IReadOnlyCollection<string>?> textsOf) =>
        Find(term => TextMistakes(term, textsOf));

    private static IEnumerable<Term> AllWithin(Term term) => term.Parts.SelectMany(AllWithin).Prepend(term);

    private IEnumerable<string> Find(Func<Term, IEnumerable<string>> mistakesIn)
    {
        IEnumerable<(Condition? When, YamlValue? Place)> conditions = ruleSet
            .Rules.Select(rule => ((Condition?)rule.When, rule.Place))
            .Concat(ruleSet.Intervals.Select(choice => (choice.When, choice.Place)));
        foreach ((Condition? when, YamlValue? place) in conditions)
        {
            if (when is null)
            {
                continue;
            }

            foreach (string mistake in AllWithin(when.Root).SelectMany(mistakesIn).Distinct())
            {
                yield return place!.Error(mistake).Message;
            }
        }
    }

    /// <summary>Each fact that a term compares directly with a fixed value, and that value's term.</summary>
    private IEnumerable<(string Fact, Term Other)> FixedComparisons(Term term)
    {
        IEnumerable<(Term, Term)> sides = term switch
        {
            ValueComparison comparison => [(comparison.Left, comparison.Right), (comparison.Right, comparison.Left)],
            Membership membership => membership.Choices.Select(choice => (membership.Item, choice)),
            _ => [],
        };
        foreach ((Term one, Term other) in sides)
        {
            bool isFixed = other.Names.All(name => ruleSet.ParameterNamed(name) is not null);
            if (one is Reference fact && ruleSet.Facts.ContainsKey(fact.Name) && isFixed)
            {
                yield return (fact.Name, other);
            }
        }
    }

    private Value ValueOf(Term fixedTerm) => fixedTerm.Evaluate(name => ruleSet.ParameterNamed(name)!.Value);

    // Up to 1, a bare number is a plain way to write a share.
    private IEnumerable<string> ShareMistakes(Term term)
    {
        foreach (
            (string fact, Term other) in FixedComparisons(term)
                .Where(pair => ruleSet.Facts[pair.Fact] == FactType.Share)
        )
        {
            bool isBare =
                other is Literal { IsPercentage: false }
                || (other is Reference parameter && !ruleSet.ParameterNamed(parameter.Name)!.Text.EndsWith('%'));
            if (isBare && ValueOf(other).Number is { } number && number > Fraction.One)
            {
                double bare = number.ToDouble();
                yield return $"{fact} is a share, so {bare} means {bare * 100:0.##}%. "
                    + $"Write {bare}%, or {bare * 100:0.##}% if that is meant.";
            }
        }
    }

    private IEnumerable<string> CountMistakes(Term term)
    {
        int years = ruleSet.LookBackYears;
        if (term is not ValueComparison)
        {
            yield break;
        }

        foreach ((string fact, Term other) in FixedComparisons(term))
        {
            if (MostOf(fact) is not { } most || ValueOf(other).Number is not { } threshold || threshold < most)
            {
                continue;
            }

            bool?[] answers =
            [
                .. Enumerable.Range(0, most + 1).Select(count => AnswerAt(term, fact, count)).Distinct(),
            ];
            if (answers.Length == 1 && answers[0] is { } isAlwaysTrue)
            {
                yield return $"{fact} cannot pass {most} in a look-back of {Wording.Count(years, "year")}, "
                    + $"so this comparison is {(isAlwaysTrue ? "always" : "never")} true. "
                    + "Lower its number, or lengthen look_back.";
            }
        }
    }

    private bool? AnswerAt(Term comparison, string fact, int count) =>
        comparison.Evaluate(name => name == fact ? Value.Of(count) : ruleSet.ParameterNamed(name)!.Value).Truth;

    /// <summary>The most that a fact can be within the look-back; null if it has no limit.</summary>
    private int? MostOf(string fact) =>
        fact switch
        {
            "high_risk_import_years" or "years_of_history" => ruleSet.LookBackYears,

            // It goes on to the as-of date, which may be up to a year after the look-back.
            "months_without_cattle" when ruleSet.Facts[fact] != FactType.Column => 12 * (ruleSet.LookBackYears + 1),
            _ => null,
        };

    // A list may well name places that one store lacks, so it is a mistake only if none of it is there, or an item is
    // nearly there.
    private IEnumerable<string> TextMistakes(Term term, Func<string, IReadOnlyCollection<string>?> textsOf)
    {
        foreach (IGrouping<string, Term> fact in FixedComparisons(term).GroupBy(pair => pair.Fact, pair => pair.Other))
        {
            string[] texts =
            [
                .. fact.SelectMany(other => ValueOf(other).Items).Select(item => item.Text).OfType<string>(),
            ];
            IReadOnlyCollection<string>? known = texts.Length > 0 ? textsOf(fact.Key) : null;
            if (known is null || known.Count == 0)
            {
                continue;
            }

            string[] absent = [.. texts.Except(known, NameComparer.Instance)];
            bool allAreAbsent = absent.Length == texts.Length;
            foreach (string text in absent)
            {
                string problem = $"no herd has the {fact.Key} {Wording.Quote(text)}.";
                bool isCode = text.Any(char.IsAsciiDigit);
                string? nearest = isCode ? null : Wording.Nearest(text, known.Except(texts, NameComparer.Instance));
                if (nearest is not null)
                {
                    yield return $"{problem} Did you mean {Wording.Quote(nearest)}?";
                }
                else if (allAreAbsent && text == absent[0])
                {
                    yield return $"{problem} Check its spelling against the records.";
                }
            }
        }
    }
}
