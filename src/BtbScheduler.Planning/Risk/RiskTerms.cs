using System.Globalization;
using BtbScheduler.Core.Names;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>What the risk of a breakdown is fitted on. There is always an intercept.</summary>
public sealed record RiskTerms
{
    public const string Intercept = "intercept",
        LogSize = "log_size",
        HighRiskImport = "high_risk_import";

    /// <summary>Those three, and columns of the register.</summary>
    public IReadOnlyList<string> Names { get; init; } = [LogSize, HighRiskImport];

    /// <summary>A column of the register, each of whose values gets a random intercept; null for none.</summary>
    public string? Group { get; init; }
}

/// <summary>One coefficient's value for a herd year; null where the register lacks it.</summary>
/// <param name="Name">As it is reported.</param>
/// <param name="Of">Gives the value.</param>
internal sealed record Predictor(string Name, Func<Herd, HerdYear, double?> Of)
{
    private const int MostLevels = 60;

    private static readonly string[] FromRecords = [RiskTerms.LogSize, RiskTerms.HighRiskImport];

    public static Predictor Intercept { get; } = new(RiskTerms.Intercept, (_, _) => 1);

    /// <summary>A column of numbers is one predictor. Any other gives one for each value but the first in the alphabet.</summary>
    /// <exception cref="BadInputException">No herd has the column, or it has too many values.</exception>
    public static IEnumerable<Predictor> For(string term, IReadOnlyList<Herd> herds) =>
        term switch
        {
            RiskTerms.LogSize => [new(term, (_, year) => Math.Log(1 + (year.Size ?? 0)))],
            RiskTerms.HighRiskImport => [new(term, (_, year) => year.HadHighRiskImport == true ? 1 : 0)],
            _ => Levels(term, herds, FromRecords) switch
            {
                var all when all.All(text => Number(text) is not null) && term is not ("area" or "county") =>
                [
                    new(term, (herd, _) => Number(herd.Holding.Attribute(term))),
                ],
                { Length: > MostLevels } all => throw new BadInputException(
                    $"{Wording.Quote(term)} has {all.Length:N0} values, too many for a term. Give it as the group instead."
                ),
                [_] => [new(term, (_, _) => 1)],
                var all => all.Skip(1)
                    .Select(level => new Predictor($"{term}={level}", (herd, _) => herd.Holding.Attribute(term)
                            is not { } own
                            ? null
                        : NameComparer.Instance.Equals(own, level) ? 1
                        : 0)),
            },
        };

    /// <summary>The values that some herds have in a column, in order.</summary>
    /// <exception cref="BadInputException">They have none.</exception>
    public static string[] Levels(string column, IReadOnlyList<Herd> herds, string[] otherNames)
    {
        string[] levels =
        [
            .. herds
                .Select(herd => herd.Holding.Attribute(column))
                .OfType<string>()
                .Distinct(NameComparer.Instance)
                .Order(StringComparer.OrdinalIgnoreCase),
        ];
        return levels.Length > 0
            ? levels
            : throw new BadInputException(
                $"no herd has a value for {Wording.Quote(column)}. "
                    + Wording.Suggest(
                        column,
                        [.. otherNames.Concat(herds.SelectMany(herd => herd.Holding.Attributes)).Distinct()]
                    )
            );
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;
}
