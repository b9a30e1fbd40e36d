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

    public string Format(Value value, FactType type) =>
        value switch
        {
            { IsKnown: false } => "unknown",
            { IsPartial: true, Range: { } bounds } => FormatPartial(value.OnRecord, bounds, type),
            { IsTruth: true } => value.Truth == true ? "true" : "false",
            { Text: { } text } => $"\"{text}\"",
            { Number: { IsInfinity: false } number } => type == FactType.Share
                ? $"{Round(number, 100)}%"
                : Round(number, 1),
            _ => "infinite",
        };

    private string FormatPartial(Value onRecord, Bounds bounds, FactType type)
    {
        string least = Format(Value.Of(bounds.Least), type);
        if (!bounds.Most.IsInfinity)
        {
            return $"{least} to {Format(Value.Of(bounds.Most), type)}";
        }

        return bounds.Least.IsZero && onRecord.Number?.IsZero == false ? "uncertain" : $"at least {least}";
    }

    private string Round(Fraction number, int scale)
    {
        // Most facts are counts, which need no rounding.
        if (scale == 1 && number.Denominator.IsOne)
        {
            return $"{number.Numerator}";
        }

        for (int decimals = 1; ; decimals++)
        {
            Fraction shown = Fraction.Round(number * scale, decimals, MidpointRounding.AwayFromZero);
            Fraction read = shown / scale;
            if (
                decimals == MostDecimals
                || thresholds.All(limit => Math.Sign(read.CompareTo(limit)) == Math.Sign(number.CompareTo(limit)))
            )
            {
                return $"{shown.ToDouble():0.############}";
            }
        }
    }
}
