using System.Globalization;
using BtbScheduler.Core.Names;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>The variable that one coefficient of the regression multiplies.</summary>
/// <param name="Name">As it is reported.</param>
/// <param name="Of">Gives its value for a herd year; null where the records lack it.</param>
internal sealed record Predictor(string Name, Func<Herd, HerdYear, double?> Of)
{
    private const int MostLevels = 60;
    private const string RecordsOfMoves = "movements or stays";
    private const string RecordsOfTb = "tests, incidents or herd_years with 'breakdowns'";

    private static readonly string[] FromRecords =
    [
        RiskTerms.LogSize,
        RiskTerms.HighRiskImport,
        RiskTerms.RecentIncident,
        RiskTerms.LocalIncidence,
        RiskTerms.Purchases,
        RiskTerms.SourceHerds,
        RiskTerms.IngoingChain,
        RiskTerms.AnimalsFromIncidentHerds,
    ];

    public static Predictor Intercept { get; } = new(RiskTerms.Intercept, (_, _) => 1);

    /// <summary>For a term that reads earlier years, the records that it needs, in words. Otherwise null.</summary>
    public string? NeedsOfEarlierYears { get; private init; }

    /// <summary>
    /// A column of numbers is one predictor. Any other gives one for each value but the first in the alphabet.
    /// </summary>
    /// <exception cref="BadInputException">No herd has the column, or it has too many values.</exception>
    public static IEnumerable<Predictor> For(
        string term,
        IReadOnlyList<Herd> herds,
        Population population,
        EarlierYears earlier
    ) =>
        term switch
        {
            RiskTerms.LogSize => [new(term, (_, year) => Math.Log(1 + (year.Size ?? 0)))],
            RiskTerms.HighRiskImport => [new(term, (_, year) => year.HadHighRiskImport == true ? 1 : 0)],

            // A register may have had a column with one of the names below before it was a term.
            _ when population.RegisterColumns.Contains(term) => ForColumn(term, herds),
            RiskTerms.RecentIncident => [OfEarlierYears(term, earlier.RecentIncident, RecordsOfTb)],
            RiskTerms.LocalIncidence =>
            [
                OfEarlierYears(
                    term,
                    earlier.LocalIncidence,
                    $"the herd's location or area, and the other herds' {RecordsOfTb}"
                ),
            ],
            RiskTerms.Purchases => [OfEarlierYears(term, earlier.Purchases, RecordsOfMoves)],
            RiskTerms.SourceHerds => [OfEarlierYears(term, earlier.SourceHerds, RecordsOfMoves)],
            RiskTerms.IngoingChain => [OfEarlierYears(term, earlier.IngoingChain, RecordsOfMoves)],
            RiskTerms.AnimalsFromIncidentHerds =>
            [
                OfEarlierYears(term, earlier.AnimalsFromIncidentHerds, $"{RecordsOfMoves}, and tests or incidents"),
            ],
            _ => ForColumn(term, herds),
        };

    private static Predictor OfEarlierYears(string term, Func<Herd, int, double?> valueOf, string needs) =>
        new(term, (herd, year) => valueOf(herd, year.Year)) { NeedsOfEarlierYears = needs };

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
