namespace BtbScheduler.Rules.Conditions;

/// <summary>Finds unknown names and mixed types when a rule file is read, before any herd is judged by it.</summary>
internal sealed class TypeChecker(IReadOnlyDictionary<string, FactType> names)
{
    public static string Describe(FactType type) =>
        type switch
        {
            FactType.Number => "a number",
            FactType.Text => "text",
            FactType.List => "a list",
            _ => "true or false",
        };

    public void RequireTruth(Term term) =>
        Require(term, FactType.Truth, "Compare it with something, as in 'herd_size > 100'.");

    private static string Describe(Term term, FactType type) =>
        term is Reference reference ? $"{reference.Name} ({Describe(type)})" : Describe(type);

    private FactType TypeOf(Term term)
    {
        switch (term)
        {
            case Literal literal:
                return literal.Type;
            case Reference reference:
                return TypeOfName(reference.Name);
            case Arithmetic arithmetic:
                RequireNumbers(arithmetic.Operator, arithmetic.Left, arithmetic.Right);
                return FactType.Number;
            case Negation negation:
                RequireTruth(negation.Operand);
                break;
            case Logic logic:
                RequireTruth(logic.Left);
                RequireTruth(logic.Right);
                break;
            case ValueComparison { IsEquality: true } equality:
                RequireAlike(equality.Left, [equality.Right]);
                break;
            case ValueComparison comparison:
                RequireNumbers(comparison.Operator, comparison.Left, comparison.Right);
                break;
            case Membership membership:
                RequireAlike(membership.Item, membership.Choices.Where(choice => TypeOf(choice) != FactType.List));
                break;
        }

        return FactType.Truth;
    }

    private FactType TypeOfName(string name)
    {
        if (names.TryGetValue(name, out FactType type))
        {
            return type == FactType.Share ? FactType.Number : type;
        }

        if (name == Identifiers.Points)
        {
            throw new FormatException(
                "only the conditions under 'intervals' can read points. Read other rules by name."
            );
        }

        throw UnknownFactException.For(name, names.Keys);
    }

    private void RequireNumbers(string symbol, Term left, Term right)
    {
        string remedy = $"Use '{symbol}' only with numbers, and '==' or 'in' for the rest.";
        Require(left, FactType.Number, remedy);
        Require(right, FactType.Number, remedy);
    }

    private void Require(Term term, FactType wanted, string remedy)
    {
        FactType found = TypeOf(term);
        if (found != wanted && found != FactType.Column)
        {
            throw new FormatException(
                $"found {Describe(term, found)} in a place that needs {Describe(wanted)}. {remedy}"
            );
        }
    }

    private void RequireAlike(Term left, IEnumerable<Term> others)
    {
        Term? list = others.Prepend(left).FirstOrDefault(term => TypeOf(term) == FactType.List);
        if (list is not null)
        {
            throw new FormatException(
                $"{Describe(list, FactType.List)} can only follow 'in', as in 'county in high_risk_counties'."
            );
        }

        FactType first = TypeOf(left);
        foreach (Term other in others)
        {
            FactType second = TypeOf(other);
            if (first != second && first != FactType.Column && second != FactType.Column)
            {
                throw new FormatException(
                    $"cannot compare {Describe(left, first)} with {Describe(other, second)}. "
                        + "Write text in quotes, as in \"06\", and numbers without."
                );
            }
        }
    }
}
