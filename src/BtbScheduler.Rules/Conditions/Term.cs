using BtbScheduler.Core.Names;
using Fractions;

namespace BtbScheduler.Rules.Conditions;

/// <summary>A node of a parsed condition. Evaluation is three-valued: what hangs on an unknown is unknown.</summary>
internal abstract record Term
{
    /// <summary>The facts, parameters and rules that it reads.</summary>
    public IEnumerable<string> Names => this is Reference it ? [it.Name] : Parts.SelectMany(part => part.Names);

    /// <summary>The terms directly within it.</summary>
    public IEnumerable<Term> Parts =>
        this switch
        {
            Negation it => [it.Operand],
            Logic it => [it.Left, it.Right],
            Arithmetic it => [it.Left, it.Right],
            Comparison it => [it.Left, it.Right],
            Membership it => [it.Item, .. it.Choices],
            _ => [],
        };

    public abstract Value Evaluate(Func<string, Value> valueOf);
}

internal sealed record Literal(Value Value, FactType Type) : Term
{
    /// <summary>Whether it was written with a per cent sign.</summary>
    public bool IsPercentage { get; init; }

    public override Value Evaluate(Func<string, Value> valueOf) => Value;
}

internal sealed record Reference(string Name) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf) => valueOf(Name);
}

internal sealed record Negation(Term Operand) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf) => Value.Of(!Operand.Evaluate(valueOf).Truth);
}

internal sealed record Logic(string Operator, Term Left, Term Right) : Term
{
    // On bool?, & and | are Kleene's: false and unknown is false; true or unknown is true.
    public override Value Evaluate(Func<string, Value> valueOf) =>
        Value.Of(
            Operator == "and"
                ? Left.Evaluate(valueOf).Truth & Right.Evaluate(valueOf).Truth
                : Left.Evaluate(valueOf).Truth | Right.Evaluate(valueOf).Truth
        );
}

internal sealed record Arithmetic(string Operator, Term Left, Term Right) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf)
    {
        Value left = Left.Evaluate(valueOf);
        Value right = Right.Evaluate(valueOf);
        Value onRecord =
            left.OnRecord.Number is { } x && right.OnRecord.Number is { } y ? Value.Of(Apply(x, y)) : Value.Unknown;
        if (!onRecord.IsKnown || !(left.IsPartial || right.IsPartial))
        {
            return onRecord;
        }

        Bounds divisor = right.Range!.Value;
        Bounds? bounds =
            Operator == "/" && divisor.HoldsZero ? null : Bounds.Combine(left.Range!.Value, divisor, Apply);
        return bounds is { } known ? onRecord.Within(Value.Of(known.Least), Value.Of(known.Most)) : Value.Unknown;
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

internal sealed record Comparison(string Operator, Term Left, Term Right) : Term
{
    public bool IsEquality => Operator is "==" or "!=";

    public static bool? AreEqual(Value left, Value right) =>
        (left.Text, right.Text) switch
        {
            ({ } a, { } b) => NameComparer.Instance.Equals(a, b),
            _ when left.IsTruth || right.IsTruth => !(left.Truth ^ right.Truth),
            _ when left.IsPartial || right.IsPartial => left.Range is { } x && right.Range is { } y
                ? Bounds.AreEqual(x, y)
                : null,
            _ => Value.Order(left, right) is { } order ? order == 0 : null,
        };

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

internal sealed record Membership(Term Item, IReadOnlyList<Term> Choices) : Term
{
    public override Value Evaluate(Func<string, Value> valueOf)
    {
        Value item = Item.Evaluate(valueOf);
        return Value.Of(
            Choices
                .SelectMany(choice => choice.Evaluate(valueOf).Items)
                .Aggregate((bool?)false, (found, choice) => found | Comparison.AreEqual(item, choice))
        );
    }
}
