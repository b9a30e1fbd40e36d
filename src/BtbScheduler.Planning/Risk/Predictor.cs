using System.Globalization;
using BtbScheduler.Core.Names;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>The variable that one coefficient of the regression multiplies.</summary>
/// <param name="Name">As it is reported.</param>
/// <param name="Of">Gives its value for a herd year; null where the register lacks it.</param>
internal sealed record Predictor(string Name, Func<Herd, HerdYear, double?> Of)
{
    private const int MostLevels = 60;

    private static readonly string[] FromRecords = [RiskTerms.LogSize, RiskTerms.HighRiskImport];

    public static Predictor Intercept { get; } = new(RiskTerms.Intercept, (_, _) => 1);

    /// <summary>
    /// A column of numbers is one predictor. Any other gives one for each value but the first in the alphabet.
    /// </summary>
    /// <exception cref="BadInputException">No herd has the column, or it has too many values.</exception>
    public static IEnumerable<Predictor> For(string term, IReadOnlyList<Herd> herds) =>
        term switch
        {
            RiskTerms.LogSize => [new(term, (_, year) => Math.Log(1 + (year.Size ?? 0)))],
            RiskTerms.HighRiskImport => [new(term, (_, year) => year.HadHighRiskImport == true ? 1 : 0)],
            _ => ForColumn(term, herds),
        };

    private static IEnumerable<Predictor> ForColumn(string column, IReadOnlyList<Herd> herds)
    {
        string[] levels = HerdColumns.ValuesOf(column, herds, FromRecords);

        // The number of an area or a county is only a name.
        bool isNumeric = column is not ("area" or "county") && levels.All(text => Number(text) is not null);
        if (isNumeric)
        {
            return [new(column, (herd, _) => Number(herd.Holding.Attribute(column)))];
        }

        if (levels.Length > MostLevels)
        {
            throw new BadInputException(
                $"{Wording.Quote(column)} has {levels.Length:N0} values, too many for a term. "
                    + "Give it as the group instead."
            );
        }

        if (levels.Length == 1)
        {
            // The fit will leave this constant out, and say so.
            return [new(column, (_, _) => 1)];
        }

        return levels
            .Skip(1)
            .Select(level => new Predictor($"{column}={level}", (herd, _) => Indicator(herd, column, level)));
    }

    /// <summary>Returns 1 if a herd has a value in a column, 0 if it has another, and null if it has none.</summary>
    private static double? Indicator(Herd herd, string column, string level)
    {
        if (herd.Holding.Attribute(column) is not { } own)
        {
            return null;
        }

        return NameComparer.Instance.Equals(own, level) ? 1 : 0;
    }

    private static double? Number(string? text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }
}
