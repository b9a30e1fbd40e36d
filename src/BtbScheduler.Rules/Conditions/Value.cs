using System.Globalization;
using System.Numerics;
using BtbScheduler.Core.Names;
using BtbScheduler.Core.Numbers;
using Fractions;

namespace BtbScheduler.Rules.Conditions;

/// <summary>A fact or the result of an expression: an exact number, text, true or false.</summary>
/// <remarks>
/// The default is unknown. Text reads as a number or a truth where it spells one, which is how a register's columns
/// get their type.
/// </remarks>
public readonly struct Value
{
    private static readonly object BoxedTrue = true;
    private static readonly object BoxedFalse = false;

    // Most facts are small counts, and a million herds would each box their own.
    private static readonly Quotient[] Counts = [.. Enumerable.Range(0, 2000).Select(count => new Quotient(count, 1))];

    /// <summary>Null, a bool, a string, a list of values, or a number: a Quotient, a Fraction or a Partial.</summary>
    private readonly object? content;

    private Value(object? content) => this.content = content;

    public static Value Unknown => default;

    /// <summary>Larger than any number, as in the months since something that never happened.</summary>
    public static Value Infinite { get; } = new(Fraction.PositiveInfinity);

    /// <summary>False where nothing at all is known. A number that is known only in part counts as known.</summary>
    public bool IsKnown => content is not null;

    /// <summary>
    /// Whether it is a number from records that have a gap, so that it is known only to lie within bounds.
    /// </summary>
    public bool IsPartial => content is Partial;

    /// <summary>
    /// For a partial number, the figure that the records give as they stand. Any other value is itself.
    /// </summary>
    public Value OnRecord => content is Partial part ? Of(part.OnRecord) : this;

    /// <summary>For a partial number, the least that it could be. Any other value is itself.</summary>
    public Value Least => content is Partial part ? Of(part.Bounds.Least) : this;

    /// <summary>For a partial number, the most that it could be. Any other value is itself.</summary>
    public Value Most => content is Partial part ? Of(part.Bounds.Most) : this;

    /// <summary>Null where the value is unknown, or is neither true nor false.</summary>
    public bool? Truth =>
        content switch
        {
            bool truth => truth,
            string text => ParseTruth(text),
            _ => null,
        };

    /// <summary>
    /// Text from which <see cref="FromExact"/> gives a fact back with nothing lost; null where it is unknown.
    /// </summary>
    public string? Exact =>
        content switch
        {
            bool truth => truth ? "true" : "false",
            Fraction or Quotient when Number is { } number => $"{number.Numerator}/{number.Denominator}",
            Partial part => $"{Of(part.Bounds.Least).Exact}~{OnRecord.Exact}~{Of(part.Bounds.Most).Exact}",
            string text => $"'{text}",
            Value[] items => string.Join(',', items.Select(item => item.Exact)),
            _ => null,
        };

    /// <summary>A list's values, or else this one.</summary>
    internal Value[] Items => content as Value[] ?? [this];

    internal Fraction? Number =>
        content switch
        {
            Fraction number => number,
            Quotient small => new Fraction(small.Dividend, small.Divisor),
            string text => ParseNumber(NameComparer.PlainNumber(text)),
            _ => null,
        };

    /// <summary>Null unless it is a number, whether exact or partial.</summary>
    internal Bounds? Range
    {
        get
        {
            if (content is Partial part)
            {
                return part.Bounds;
            }

            return Number is { } number ? new Bounds(number, number) : null;
        }
    }

    internal string? Text => content as string;

    internal bool IsTruth => content is bool;

    public static Value Of(long? number)
    {
        if (number is not { } known)
        {
            return Unknown;
        }

        return known >= 0 && known < Counts.Length ? new Value(Counts[known]) : Ratio(known, 1);
    }

    public static Value Of(bool? truth) => truth is { } known ? new(known ? BoxedTrue : BoxedFalse) : Unknown;

    public static Value Of(string? text) => string.IsNullOrEmpty(text) ? Unknown : new(text);

    /// <summary>An exact quotient; unknown where the divisor is 0.</summary>
    public static Value Ratio(long dividend, long divisor)
    {
        if (divisor == 0)
        {
            return Unknown;
        }

        bool isSmall = dividend is >= int.MinValue and <= int.MaxValue && divisor is > 0 and <= int.MaxValue;
        return isSmall
            ? new Value(new Quotient((int)dividend, (int)divisor))
            : new Value(new Fraction(dividend, divisor));
    }

    /// <summary>Reads what <see cref="Exact"/> wrote.</summary>
    public static Value FromExact(string? text) =>
        text switch
        {
            null => Unknown,
            ['\'', ..] => Of(text[1..]),
            "true" or "false" => Of(text == "true"),
            "1/0" => Infinite,
            _ => NumberFromExact(text),
        };

    /// <summary>
    /// This figure as a lower bound: the records have a gap, and what they lack could only add to it.
    /// </summary>
    public Value OrMore() => Within(this, Infinite);

    /// <summary>This figure as one that could truly be anything from a least to a most, both inclusive.</summary>
    public Value Within(Value least, Value most)
    {
        if (Number is not { } onRecord || least.Number is not { } low || most.Number is not { } high)
        {
            return Unknown;
        }

        return low >= high ? this : new Value(new Partial(new Bounds(low, high), onRecord));
    }

    /// <summary>Null unless it is an exact number. It is for charts and searches; rules compare exactly.</summary>
    public double? ToDouble() =>
        content is Quotient small ? (double)small.Dividend / small.Divisor : Number?.ToDouble();

    internal static Value ListOf(IEnumerable<string> items) => new(items.Select(Of).ToArray());

    internal static Value Of(Fraction? number)
    {
        if (number is not { } known || known.IsNaN)
        {
            return Unknown;
        }

        BigInteger dividend = known.Numerator;
        BigInteger divisor = known.Denominator;
        bool isSmall = dividend.GetBitLength() < 32 && divisor.Sign > 0 && divisor.GetBitLength() < 32;
        return isSmall ? new Value(new Quotient((int)dividend, (int)divisor)) : new Value(known);
    }

    /// <summary>Negative where the left is less; null unless both are numbers.</summary>
    internal static int? Order(Value left, Value right)
    {
        if (left.content is Quotient a && right.content is Quotient b)
        {
            return ((long)a.Dividend * b.Divisor).CompareTo((long)b.Dividend * a.Divisor);
        }

        return left.Number is { } x && right.Number is { } y ? x.CompareTo(y) : null;
    }

    /// <summary>Reads a decimal or a percentage exactly, so that 2.7% is 27/1000.</summary>
    internal static Fraction? ParseNumber(string text) =>
        Percentages.ReadExactly(text) is { } number ? Fraction.FromDecimal(number) : null;

    private static bool? ParseTruth(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "y" or "1" => true,
            "false" or "no" or "n" or "0" => false,
            _ => null,
        };

    /// <summary>Reads a fraction, or a partial number in the form least~on record~most.</summary>
    private static Value NumberFromExact(string text)
    {
        string[] parts = text.Split('~');
        if (parts.Length == 3)
        {
            return FromExact(parts[1]).Within(least: FromExact(parts[0]), most: FromExact(parts[2]));
        }

        return Of(Fraction.FromString(text, CultureInfo.InvariantCulture));
    }

    /// <summary>A fraction of two small numbers, whose divisor is above 0.</summary>
    /// <remarks>It is less than half the size of a boxed fraction, and far quicker to compare.</remarks>
    private sealed record Quotient(int Dividend, int Divisor);

    /// <summary>A number that is known only within bounds, and the figure that the records give for it.</summary>
    private sealed record Partial(Bounds Bounds, Fraction OnRecord);
}
