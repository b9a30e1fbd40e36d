using System.Text.RegularExpressions;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Settings.Values;

/// <summary>Reads a number, or a distribution such as "beta(2, 90)".</summary>
internal static partial class DistributionReader
{
    /// <summary>A normal distribution is taken to end so many deviations above its mean.</summary>
    private const int DeviationsToEnd = 8;

    /// <summary>Reads a distribution that lies within 0 and 1.</summary>
    /// <exception cref="FormatException">The message gives the remedy.</exception>
    public static UncertainProbability Read(string name, string text)
    {
        (string kind, double?[] numbers) = Split(text);
        return Create(name, text, kind, numbers);
    }

    /// <summary>Reads a distribution that may pass 1, as one that does not and the scale to multiply it by.</summary>
    /// <exception cref="FormatException">The message gives the remedy.</exception>
    public static (UncertainProbability Shape, double Scale) ReadScaled(string name, string text)
    {
        (string kind, double?[] numbers) = Split(text);
        double scale = ScaleOf(kind, numbers);
        double?[] scaled = Array.ConvertAll(numbers, number => number / scale);
        return (Create(name, text, kind, scaled), scale);
    }

    /// <summary>The kind is empty for a plain number. An argument that is no number is null.</summary>
    private static (string Kind, double?[] Numbers) Split(string text)
    {
        Match call = Call().Match(text);
        string arguments = call.Success ? call.Groups["arguments"].Value : text;
        double?[] numbers = [.. arguments.Split(',', StringSplitOptions.TrimEntries).Select(Percentages.ReadNearest)];
        return (call.Groups["kind"].Value.ToLowerInvariant(), numbers);
    }

    private static double ScaleOf(string kind, double?[] numbers)
    {
        double largest = numbers.Max() ?? 0;
        if (kind == "beta" || largest <= 1)
        {
            return 1;
        }

        if (kind != "normal")
        {
            return largest;
        }

        return numbers[0] is { } mean && numbers[^1] is { } deviation ? mean + (DeviationsToEnd * deviation) : 1;
    }

    private static UncertainProbability Create(string name, string text, string kind, double?[] numbers)
    {
        try
        {
            return (kind, numbers) switch
            {
                ("", [{ } value]) => UncertainProbability.Exactly(value),
                ("beta", [{ } a, { } b]) => UncertainProbability.Beta(a, b),
                ("pert", [{ } min, { } mode, { } max]) => UncertainProbability.Pert(min, mode, max),
                ("triangular", [{ } min, { } mode, { } max]) => UncertainProbability.Triangular(min, mode, max),
                ("uniform", [{ } min, { } max]) => UncertainProbability.Uniform(min, max),
                ("normal", [{ } mean, { } deviation]) => UncertainProbability.Normal(mean, deviation),
                _ => throw new FormatException(
                    $"'{name}' is {Wording.Quote(text)}. Use a number, beta(a, b), pert(min, mode, max), "
                        + "triangular(min, mode, max), uniform(min, max) or normal(mean, sd)."
                ),
            };
        }
        catch (ArgumentException error)
        {
            throw new FormatException($"in '{name}', {error.Message}.", error);
        }
    }

    [GeneratedRegex(@"^(?<kind>[a-zA-Z]+) *\((?<arguments>.*)\)$")]
    private static partial Regex Call();
}
