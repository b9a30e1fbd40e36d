using Fractions;

namespace BtbScheduler.Rules.Conditions;

/// <summary>The least and the most that a number could be, both inclusive. Either may be infinite.</summary>
internal readonly record struct Bounds(Fraction Least, Fraction Most)
{
    /// <summary>Null where the answer differs between some two numbers of the two ranges.</summary>
    public static bool? IsLess(Bounds left, Bounds right)
    {
        if (left.Most < right.Least)
        {
            return true;
        }

        return left.Least >= right.Most ? false : null;
    }

    /// <summary>False where the two share no number, and otherwise unknown.</summary>
    public static bool? AreEqual(Bounds left, Bounds right) =>
        left.Most < right.Least || right.Most < left.Least ? false : null;

    /// <summary>The range of a sum, difference, product or quotient; null where it has none.</summary>
    public static Bounds? Combine(Bounds left, Bounds right, Func<Fraction, Fraction, Fraction> operation)
    {
        Fraction[] corners =
        [
            operation(left.Least, right.Least),
            operation(left.Least, right.Most),
            operation(left.Most, right.Least),
            operation(left.Most, right.Most),
        ];
        return Array.Exists(corners, corner => corner.IsNaN) ? null : new Bounds(corners.Min(), corners.Max());
    }

    public bool HoldsZero => Least <= Fraction.Zero && Most >= Fraction.Zero;
}
