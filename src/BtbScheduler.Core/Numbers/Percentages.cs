using System.Globalization;
using System.Numerics;

namespace BtbScheduler.Core.Numbers;

/// <summary>Reads a number that may be written as a percentage, so that 2.7% and 0.027 are the same.</summary>
internal static class Percentages
{
    public static bool IsPercentage(string text) => text.AsSpan().TrimEnd().EndsWith('%');

    /// <summary>The exact value, or null if the text is no number.</summary>
    public static decimal? ReadExactly(string text) => Read<decimal>(text);

    /// <summary>The double that is nearest to the exact value, or null if the text is no number.</summary>
    public static double? ReadNearest(string text)
    {
        if (ReadExactly(text) is not { } exact)
        {
            return null;
        }

        // A cast from decimal can miss the nearest double. Parsing its digits cannot.
        return double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>The value, worked out in the given type of number; null if the text is no number.</summary>
    public static T? Read<T>(string text)
        where T : struct, INumber<T>
    {
        bool isPercentage = IsPercentage(text);
        ReadOnlySpan<char> digits = isPercentage ? text.AsSpan().TrimEnd()[..^1] : text;
        if (!T.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out T number))
        {
            return null;
        }

        return isPercentage ? number / T.CreateChecked(100) : number;
    }
}
