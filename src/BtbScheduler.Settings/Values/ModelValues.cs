using BtbScheduler.Core.Numbers;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Settings.Values;

namespace BtbScheduler.Records.Settings;

/// <summary>Reads the values of a model, from a file or from options.</summary>
/// <remarks>Each method throws <see cref="FormatException"/> with the remedy.</remarks>
public static class ModelValues
{
    public static Probability Share(string name, string text)
    {
        if (Percentages.ReadNearest(text) is not { } share || share < 0 || share > 1)
        {
            throw new FormatException(
                $"'{name}' is {Wording.Quote(text)}. Give a number from 0 to 1, or a percentage such as 95%."
            );
        }

        return new Probability(share);
    }

    public static Probability DesignPrevalence(string text)
    {
        Probability share = Share("design_prevalence", text);
        if (share.Value == 0)
        {
            throw new FormatException(
                "'design_prevalence' must be above 0, since no surveillance can rule out every infection."
            );
        }

        return share;
    }

    public static Eligible Eligible(string text) =>
        text.ToLowerInvariant() switch
        {
            "all" => Planning.Evaluation.Eligible.All,
            "last-test" => Planning.Evaluation.Eligible.AsLastTest,
            _ => Planning.Evaluation.Eligible.Share(EligibleShare(text)),
        };

    public static Costs WithCost(Costs? costs, string name, string text) =>
        name switch
        {
            "visit" => (costs ?? new()) with { Visit = Amount(name, text) },
            "animal" => (costs ?? new()) with { Animal = Amount(name, text) },
            "false_positive" => (costs ?? new()) with { FalsePositive = Amount(name, text) },
            _ => throw Unknown("cost", name, "visit", "animal", "false_positive"),
        };

    public static Budget Budget(string text)
    {
        if (Percentages.ReadNearest(text) is not { } amount || amount < 0)
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is no budget. "
                    + "Give an amount such as 2000, or a share of the baseline's such as 80%."
            );
        }

        return new Budget(amount, IsShareOfBaseline: Percentages.IsPercentage(text));
    }

    public static Targets WithTarget(Targets targets, string name, string text) =>
        name switch
        {
            "verdict" => targets with { Verdict = VerdictNamed(text) },
            "long_run_verdict" => targets with { LongRunVerdict = VerdictNamed(text) },
            "system_sensitivity" => targets with { SystemSensitivity = Share(name, text) },
            "p_free" => targets with { Freedom = Share(name, text) },
            "latent_mean" => targets with { LatentMean = Amount(name, text) },
            _ => throw Unknown(
                "target",
                name,
                "verdict",
                "long_run_verdict",
                "system_sensitivity",
                "p_free",
                "latent_mean"
            ),
        };

    public static double Confidence(string text)
    {
        if (Percentages.ReadNearest(text) is not { } level || level <= 0 || level >= 1)
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is no confidence. Give a number between 0 and 1, or a percentage such as 95%."
            );
        }

        return level;
    }

    /// <summary>Reads how many times less sensitive an inspection is.</summary>
    public static double Fold(string text)
    {
        if (PlainNumber(text) is not { } fold || fold < 1)
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is no reduction. Give a number from 1 up, such as 3 for a third as sensitive."
            );
        }

        return fold;
    }

    public static IntervalMethod Method(string text)
    {
        string[] names = [.. Enum.GetNames<IntervalMethod>().Select(name => name.ToLowerInvariant())];
        int index = Array.IndexOf(names, text.ToLowerInvariant());
        if (index < 0)
        {
            throw Unknown("method", text, names);
        }

        return (IntervalMethod)index;
    }

    /// <summary>Reads a whole number, which may be written as 1e6. Both limits are inclusive.</summary>
    public static long Whole(string text, long least, long most)
    {
        if (PlainNumber(text) is not { } number || !double.IsInteger(number) || number < least || number > most)
        {
            throw new FormatException($"{Wording.Quote(text)} is not a whole number from {least} to {most}.");
        }

        return (long)number;
    }

    /// <summary>Reads values that are separated by commas.</summary>
    public static T[] Each<T>(string text, Func<string, T> read) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries).Select(read)];

    public static UncertainProbability Distribution(string name, string text) => DistributionReader.Read(name, text);

    /// <summary>Null for a percentage, or for text that is no number.</summary>
    private static double? PlainNumber(string text) =>
        Percentages.IsPercentage(text) ? null : Percentages.ReadNearest(text);

    private static double Amount(string name, string text)
    {
        if (PlainNumber(text) is not { } amount || amount < 0)
        {
            throw new FormatException(
                $"'{name}' is {Wording.Quote(text)}. Give a plain number, 0 or more, such as 1200.50."
            );
        }

        return amount;
    }

    private static Probability EligibleShare(string text)
    {
        if (Percentages.ReadNearest(text) is not { } share || share <= 0 || share > 1)
        {
            throw new FormatException(
                $"'eligible' is {Wording.Quote(text)}. Use all, last-test, or a share above 0 such as 60%."
            );
        }

        return new Probability(share);
    }

    private static Verdict VerdictNamed(string text) =>
        Verdict.All.FirstOrDefault(verdict =>
            text.Equals($"{verdict}", StringComparison.OrdinalIgnoreCase)
            || text.Equals(verdict.InWords, StringComparison.OrdinalIgnoreCase)
        ) ?? throw Unknown("verdict", text, [.. Verdict.All.Select(verdict => $"{verdict}")]);

    private static FormatException Unknown(string what, string name, params string[] known) =>
        new($"there is no {what} {Wording.Quote(name)}. {Wording.Suggest(name, known)}");
}
