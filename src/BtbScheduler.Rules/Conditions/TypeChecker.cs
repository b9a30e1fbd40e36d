namespace BtbScheduler.Rules.Conditions;

/// <summary>Finds unknown names and mixed types when a rule file is read, before any herd is judged by it.</summary>
internal sealed class TypeChecker(IReadOnlyDictionary<string, FactType> names)
{
    public static string DescribeUnknown(string name, IEnumerable<string> known) =>
        $"unknown fact {Wording.Quote(name)}. "
        + (
            Wording.Nearest(name, known) is { } nearest
                ? $"Did you mean '{nearest}'?"
                : "Put it in quotes if it is text, or import the register if it is a column there. 'btb rules facts' lists the facts."
        );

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
                return names.TryGetValue(reference.Name, out FactType type)
                    ? (type == FactType.Share ? FactType.Number : type)
                    : throw new FormatException(
                        reference.Name == RuleSet.PointsName
                            ? "only the conditions under 'intervals' can read points. Read other rules by name."
                            : DescribeUnknown(reference.Name, names.Keys)
                    );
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
            case Comparison { IsEquality: true } equality:
                RequireAlike(equality.Left, [equality.Right]);
                break;
            case Comparison comparison:
                RequireNumbers(comparison.Operator, comparison.Left, comparison.Right);
                break;
            case Membership membership:
                RequireAlike(membership.Item, membership.Choices.Where(choice => TypeOf(choice) != FactType.List));
                break;
        }

        return FactType.Truth;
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
        if (others.Prepend(left).FirstOrDefault(term => TypeOf(term) == FactType.List) is { } list)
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
