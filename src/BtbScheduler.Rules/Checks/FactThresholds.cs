using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Checks;

/// <summary>Notes what conditions compare each fact with, and so which of its values are worth trying.</summary>
internal sealed class FactThresholds(RuleSet ruleSet)
{
    /// <summary>
    /// Text that no condition names. It leaves a comparison with a number undecided, and so rules nothing out.
    /// </summary>
    private static readonly Value OtherText = Value.Of("\0");

    private readonly OrderedDictionary<string, List<Value>> comparedWith = [];
    private readonly Dictionary<Term, Reference> standIns = [];

    /// <summary>Notes a condition's thresholds, and returns it in a form that a search can follow.</summary>
    /// <remarks>
    /// A comparison that is not of one fact with fixed values is replaced by a made-up fact, which is free to be true
    /// or false.
    /// </remarks>
    public Term Analyse(Term term)
    {
        if (term is Negation negation)
        {
            return negation with { Operand = Analyse(negation.Operand) };
        }

        if (term is Logic logic)
        {
            return logic with { Left = Analyse(logic.Left), Right = Analyse(logic.Right) };
        }

        if (!term.Names.Any(ruleSet.Facts.ContainsKey))
        {
            return term;
        }

        switch (term)
        {
            case Reference fact:
                Note(fact, [Value.Of(true)]);
                return term;
            case ValueComparison { Left: Reference fact } comparison when IsFixed(comparison.Right):
                Note(fact, [ValueOf(comparison.Right)]);
                return term;
            case ValueComparison { Right: Reference fact } comparison when IsFixed(comparison.Left):
                Note(fact, [ValueOf(comparison.Left)]);
                return term;
            case Membership { Item: Reference fact } membership when membership.Choices.All(IsFixed):
                Note(fact, membership.Choices.SelectMany(choice => ValueOf(choice).Items));
                return term;
            default:
                return StandInFor(term);
        }
    }

    /// <summary>Each fact that has been noted, with values at, between and beyond its thresholds.</summary>
    public (string Fact, Value[] Values)[] ValuesToTry() =>
        [.. comparedWith.Select(fact => (fact.Key, ValuesToTry(fact.Key, fact.Value)))];

    private static IEnumerable<Fraction> NumbersAround(Fraction[] limits)
    {
        if (limits.Length == 0)
        {
            return [];
        }

        IEnumerable<Fraction> between = limits.Zip(limits.Skip(1), (low, high) => (low + high) / 2);
        return [0, limits[0] - 1, .. limits, .. between, limits[^1] + 1];
    }

    private bool IsFixed(Term term) => term.Names.All(name => ruleSet.ParameterNamed(name) is not null);

    private Value ValueOf(Term fixedTerm) => fixedTerm.Evaluate(name => ruleSet.ParameterNamed(name)!.Value);

    private void Note(Reference fact, IEnumerable<Value> others)
    {
        comparedWith.TryAdd(fact.Name, []);
        comparedWith[fact.Name].AddRange(others);
    }

    private Reference StandInFor(Term term)
    {
        if (!standIns.TryGetValue(term, out Reference? standIn))
        {
            standIn = new Reference($"#{standIns.Count}");
            standIns[term] = standIn;
            Note(standIn, [Value.Of(true)]);
        }

        return standIn;
    }

    private Value[] ValuesToTry(string fact, List<Value> others)
    {
        Value[] texts = [.. others.Where(other => other.Text is not null)];
        IEnumerable<Fraction?> numbers = others.Where(other => other.Text is null).Select(other => other.Number);
        Fraction[] limits = [.. numbers.OfType<Fraction>().Distinct().Order()];
        bool isUsedAsTruth = others.Exists(other => other.IsTruth);

        // No built-in fact is below zero.
        bool mayBeNegative = ruleSet.Facts.GetValueOrDefault(fact) == FactType.Column;
        List<Value> values =
        [
            .. NumbersAround(limits)
                .Where(number => mayBeNegative || !number.IsNegative)
                .Select(number => Value.Of(number)),
            .. texts,
        ];
        if (isUsedAsTruth)
        {
            values.Add(Value.Of(true));
            values.Add(Value.Of(false));
        }

        if (texts.Length > 0 || (limits.Length == 0 && !isUsedAsTruth))
        {
            values.Add(OtherText);
        }

        return [.. values];
    }
}
