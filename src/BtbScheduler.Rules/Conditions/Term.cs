using BtbScheduler.Core.Names;
using Fractions;

namespace BtbScheduler.Rules.Conditions;

/// <summary>A node of a parsed condition. Evaluation is three-valued: what hangs on an unknown is unknown.</summary>
internal abstract record Term
{
    /// <summary>The facts, parameters and rules that it reads.</summary>
    public IEnumerable<string> Names =>
        this is Reference reference ? [reference.Name] : Parts.SelectMany(part => part.Names);

    /// <summary>The terms directly within it.</summary>
    public IEnumerable<Term> Parts =>
        this switch
        {
            Negation negation => [negation.Operand],
            Logic logic => [logic.Left, logic.Right],
            Arithmetic arithmetic => [arithmetic.Left, arithmetic.Right],
            ValueComparison comparison => [comparison.Left, comparison.Right],
            Membership membership => [membership.Item, .. membership.Choices],
            _ => [],
        };

    public abstract Value Evaluate(Func<string, Value> valueOf);

    /// <summary>The comparisons and lone names that 'and', 'or' and 'not' join within it.</summary>
    public IEnumerable<Term> Atoms() => this is Logic or Negation ? Parts.SelectMany(part => part.Atoms()) : [this];
}

/// <summary>A number, text or truth that is written in the condition.</summary>
internal sealed record Literal(Value Value, FactType Type) : Term
{
    /// <summary>Whether it was written with a per cent sign.</summary>
    public bool IsPercentage { get; init; }

    public override Value Evaluate(Func<string, Value> valueOf) => Value;
}

/// <summary>The name of a fact, a parameter or a rule.</summary>
internal sealed record Reference(string Name) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf) => valueOf(Name);
}

internal sealed record Negation(Term Operand) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf) => Value.Of(!Operand.Evaluate(valueOf).Truth);
}

/// <summary>Two conditions that are joined by 'and' or 'or'.</summary>
internal sealed record Logic(string Operator, Term Left, Term Right) : Term
{
    // On bool?, & and | are Kleene's: false and unknown is false; true or unknown is true.
    public override Value Evaluate(Func<string, Value> valueOf)
    {
        bool? left = Left.Evaluate(valueOf).Truth;
        bool? right = Right.Evaluate(valueOf).Truth;
        return Value.Of(Operator == "and" ? left & right : left | right);
    }
}

internal sealed record Arithmetic(string Operator, Term Left, Term Right) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf)
    {
        Value left = Left.Evaluate(valueOf);
        Value right = Right.Evaluate(valueOf);
        if (left.OnRecord.Number is not { } leftNumber || right.OnRecord.Number is not { } rightNumber)
        {
            return Value.Unknown;
        }

        Value onRecord = Value.Of(Apply(leftNumber, rightNumber));
        bool isPartial = left.IsPartial || right.IsPartial;
        if (!onRecord.IsKnown || !isPartial)
        {
            return onRecord;
        }

        // A number that is known only within bounds gives a result within bounds.
        Bounds leftRange = left.Range!.Value;
        Bounds rightRange = right.Range!.Value;
        bool couldDivideByZero = Operator == "/" && rightRange.HoldsZero;
        if (couldDivideByZero || Bounds.Combine(leftRange, rightRange, Apply) is not { } range)
        {
            return Value.Unknown;
        }

        return onRecord.Within(Value.Of(range.Least), Value.Of(range.Most));
    }

    private Fraction Apply(Fraction left, Fraction right) =>
        Operator switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            _ => right.IsZero ? Fraction.NaN : left / right,
        };
}

internal sealed record ValueComparison(string Operator, Term Left, Term Right) : Term
{
    public bool IsEquality => Operator is "==" or "!=";

    /// <summary>Whether two values are equal; null where that cannot be told.</summary>
    public static bool? AreEqual(Value left, Value right)
    {
        if (left.Text is not null && right.Text is not null)
        {
            return NameComparer.Instance.Equals(left.Text, right.Text);
        }

        if (left.IsTruth || right.IsTruth)
        {
            return left.Truth is { } first && right.Truth is { } second ? first == second : null;
        }

        if (left.IsPartial || right.IsPartial)
        {
            return left.Range is { } x && right.Range is { } y ? Bounds.AreEqual(x, y) : null;
        }

        return Value.Order(left, right) is { } order ? order == 0 : null;
    }

    public override Value Evaluate(Func<string, Value> valueOf)
    {
        Value left = Left.Evaluate(valueOf);
        Value right = Right.Evaluate(valueOf);
        return Value.Of(
            Operator switch
            {
                "==" => AreEqual(left, right),
                "!=" => !AreEqual(left, right),
                "<" => IsLess(left, right),
                "<=" => !IsLess(right, left),
                ">" => IsLess(right, left),
                _ => !IsLess(left, right),
            }
        );
    }

    private static bool? IsLess(Value left, Value right)
    {
        if (left.IsPartial || right.IsPartial)
        {
            return left.Range is { } x && right.Range is { } y ? Bounds.IsLess(x, y) : null;
        }

        return Value.Order(left, right) is { } order ? order < 0 : null;
    }
}

/// <summary>A test of whether an item is 'in' a list.</summary>
internal sealed record Membership(Term Item, IReadOnlyList<Term> Choices) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf)
    {
        Value item = Item.Evaluate(valueOf);
        bool? found = false;
        foreach (Term choice in Choices)
        {
            foreach (Value listed in choice.Evaluate(valueOf).Items)
            {
                // As with 'or', one match makes it true, and otherwise one unknown makes it unknown.
                found |= ValueComparison.AreEqual(item, listed);
            }
        }

        return Value.Of(found);
    }
}
