using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Engine;

/// <summary>Rounds values for display, but never onto or across a threshold: 24.96% is not shown as 25%.</summary>
internal sealed class ValueFormatter(RuleSet ruleSet)
{
    private const int MostDecimals = 12;

    private readonly Fraction[] thresholds =
    [
        .. ruleSet.Conditions.Concat(ruleSet.FollowUpSections.Conditions).SelectMany(condition => condition.Numbers),
        .. ruleSet.Parameters.Select(parameter => parameter.Value.Number).OfType<Fraction>(),
    ];

    public string Format(Value value, FactType type)
    {
        if (!value.IsKnown)
        {
            return "unknown";
        }

        if (value.IsPartial && value.Range is { } bounds)
        {
            return FormatPartial(value.OnRecord, bounds, type);
        }

        if (value.IsTruth)
        {
            return value.Truth == true ? "true" : "false";
        }

        if (value.Text is { } text)
        {
            return $"\"{text}\"";
        }

        if (value.Number is not { } number || number.IsInfinity)
        {
            return "infinite";
        }

        return type == FactType.Share ? $"{Round(number, scale: 100)}%" : Round(number, scale: 1);
    }

    private string FormatPartial(Value onRecord, Bounds bounds, FactType type)
    {
        string least = Format(Value.Of(bounds.Least), type);
        if (!bounds.Most.IsInfinity)
        {
            return $"{least} to {Format(Value.Of(bounds.Most), type)}";
        }

        bool couldBeAnything = bounds.Least.IsZero && onRecord.Number is { IsZero: false };
        return couldBeAnything ? "uncertain" : $"at least {least}";
    }

    private string Round(Fraction number, int scale)
    {
        // Most facts are counts, which need no rounding.
        if (scale == 1 && number.Denominator.IsOne)
        {
            return $"{number.Numerator}";
        }

        int decimals = 0;
        Fraction shown;
        do
        {
            decimals++;
            shown = Fraction.Round(number * scale, decimals, MidpointRounding.AwayFromZero);
        } while (decimals < MostDecimals && !IsOnSameSideOfThresholds(shown / scale, number));

        return $"{shown.ToDouble():0.############}";
    }

    private bool IsOnSameSideOfThresholds(Fraction rounded, Fraction exact) =>
        thresholds.All(limit => Math.Sign(rounded.CompareTo(limit)) == Math.Sign(exact.CompareTo(limit)));
}
