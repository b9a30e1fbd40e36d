using System.Text.RegularExpressions;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;

namespace BtbScheduler.Records.Settings;

/// <summary>Reads the values of a model, from a file or from options. Each throws <see cref="FormatException"/> with the remedy.</summary>
public static partial class ModelValues
{
    public static Probability Share(string name, string text) =>
        Percentages.ReadNearest(text) is { } share and >= 0 and <= 1
            ? new Probability(share)
            : throw new FormatException(
                $"'{name}' is {Wording.Quote(text)}. Give a number from 0 to 1, or a percentage such as 95%."
            );

    public static Probability DesignPrevalence(string text) =>
        Share("design_prevalence", text) is { Value: > 0 } share
            ? share
            : throw new FormatException(
                "'design_prevalence' must be above 0, since no surveillance can rule out every infection."
            );

    public static Eligible Eligible(string text) =>
        text.ToLowerInvariant() switch
        {
            "all" => Planning.Evaluation.Eligible.All,
            "last-test" => Planning.Evaluation.Eligible.AsLastTest,
            _ => Percentages.ReadNearest(text) is { } share and > 0 and <= 1
                ? Planning.Evaluation.Eligible.Share(new Probability(share))
                : throw new FormatException(
                    $"'eligible' is {Wording.Quote(text)}. Use all, last-test, or a share above 0 such as 60%."
                ),
        };

    public static Costs WithCost(Costs? costs, string name, string text) =>
        name switch
        {
            "visit" => (costs ?? new()) with { Visit = Amount(name, text) },
            "animal" => (costs ?? new()) with { Animal = Amount(name, text) },
            "false_positive" => (costs ?? new()) with { FalsePositive = Amount(name, text) },
            _ => throw Unknown("cost", name, "visit", "animal", "false_positive"),
        };

    public static Budget Budget(string text) =>
        Percentages.ReadNearest(text) is { } amount and >= 0
            ? new Budget(amount, IsShareOfBaseline: Percentages.IsPercentage(text))
            : throw new FormatException(
                $"{Wording.Quote(text)} is no budget. Give an amount such as 2000, or a share of the baseline's such as 80%."
            );

    public static Targets WithTarget(Targets targets, string name, string text) =>
        name switch
        {
            "verdict" => targets with
            {
                Verdict = Verdict.All.FirstOrDefault(verdict =>
                    text.Equals($"{verdict}", StringComparison.OrdinalIgnoreCase)
                ) ?? throw Unknown("verdict", text, [.. Verdict.All.Select(verdict => $"{verdict}")]),
            },
            "system_sensitivity" => targets with { SystemSensitivity = Share(name, text) },
            "p_free" => targets with { Freedom = Share(name, text) },
            "latent_mean" => targets with { LatentMean = Amount(name, text) },
            _ => throw Unknown("target", name, "verdict", "system_sensitivity", "p_free", "latent_mean"),
        };

    public static double Confidence(string text) =>
        Percentages.ReadNearest(text) is { } level and > 0 and < 1
            ? level
            : throw new FormatException(
                $"{Wording.Quote(text)} is no confidence. Give a number between 0 and 1, or a percentage such as 95%."
            );

    public static double Fold(string text) =>
        !Percentages.IsPercentage(text) && Percentages.ReadNearest(text) is { } fold and >= 1
            ? fold
            : throw new FormatException(
                $"{Wording.Quote(text)} is no reduction. Give a number from 1 up, such as 3 for a third as sensitive."
            );

    public static IntervalMethod Method(string text) =>
        Enum.GetNames<IntervalMethod>().Select(name => name.ToLowerInvariant()).ToArray() is var names
        && Array.IndexOf(names, text.ToLowerInvariant()) is var index and >= 0
            ? (IntervalMethod)index
            : throw Unknown("method", text, names);

    /// <summary>It may be written as 1e6.</summary>
    public static long Whole(string text, long least, long most) =>
        !Percentages.IsPercentage(text)
        && Percentages.ReadNearest(text) is { } number
        && double.IsInteger(number)
        && number >= least
        && number <= most
            ? (long)number
            : throw new FormatException($"{Wording.Quote(text)} is not a whole number from {least} to {most}.");

    /// <summary>Values between commas.</summary>
    public static T[] Each<T>(string text, Func<string, T> read) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries).Select(read)];

    public static UncertainProbability Distribution(string name, string text) =>
        Distribution(name, text, stretch: false).Shape;

    /// <summary>A distribution that may pass 1, as one that does not and the scale to multiply it by.</summary>
    internal static (UncertainProbability Shape, double Scale) Stretched(string name, string text) =>
        Distribution(name, text, stretch: true);

    private static (UncertainProbability Shape, double Scale) Distribution(string name, string text, bool stretch)
    {
        Match call = Call().Match(text);
        string shape = call.Groups["shape"].Value.ToLowerInvariant();
        double?[] numbers = Each(call.Success ? call.Groups["arguments"].Value : text, Percentages.ReadNearest);
        double scale =
            !stretch || shape == "beta" || !(numbers.Max() > 1) ? 1
            : shape == "normal" ? (numbers[0] + (8 * numbers[^1])) ?? 1
            : numbers.Max()!.Value;
        try
        {
            return (
                (shape, Array.ConvertAll(numbers, number => number / scale)) switch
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
                },
                scale
            );
        }
        catch (ArgumentException error)
        {
            throw new FormatException($"in '{name}', {error.Message}.", error);
        }
    }

    private static double Amount(string name, string text) =>
        !Percentages.IsPercentage(text) && Percentages.ReadNearest(text) is { } amount and >= 0
            ? amount
            : throw new FormatException(
                $"'{name}' is {Wording.Quote(text)}. Give a plain number, 0 or more, such as 1200.50."
            );

    private static FormatException Unknown(string what, string name, params string[] known) =>
        new($"there is no {what} {Wording.Quote(name)}. {Wording.Suggest(name, known)}");

    [GeneratedRegex(@"^(?<shape>[a-zA-Z]+) *\((?<arguments>.*)\)$")]
    private static partial Regex Call();
}
