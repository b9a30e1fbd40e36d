using BtbScheduler.Core.Names;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Abattoirs;

/// <summary>So many animals from one home were slaughtered on one day, with a lesion or expressly without.</summary>
public sealed record InspectionResult(string Herd, DateOnly Day, bool HadLesion, int Animals);

/// <summary>One herd's animals at the abattoir.</summary>
public sealed record HerdInspections(Herd Herd, long Slaughtered, long Inspected, long Positive);

/// <summary>The herds that share a value, which is null for those that have none.</summary>
/// <param name="Name">That value.</param>
/// <param name="Population">Their cattle on 1 January, as a mean of the years.</param>
/// <param name="Inspected">Those with a result.</param>
/// <param name="Positive">Those with a lesion.</param>
public sealed record Stratum(string? Name, double Population, long Inspected, long Positive);

/// <summary>What meat inspection found in some years, herd by herd.</summary>
/// <remarks>
/// If any result of those years is a "no", an animal without a result was not inspected. Otherwise only lesions are
/// recorded, and all that were slaughtered count.
/// </remarks>
public sealed class Inspections
{
    private readonly ILookup<Herd?, InspectionResult> results;
    private readonly bool hasClearResults;

    /// <exception cref="BadInputException">The years lie outside the records.</exception>
    public Inspections(Population population, IEnumerable<InspectionResult> all, YearRange years, Action<string> warn)
    {
        population.Check(years, warn);
        Population = population;
        Years = years;
        results = all.Where(result => years.Contains(result.Day.Year))
            .ToLookup(result => population.TryFind(result.Herd));
        hasClearResults = results.Any(herd => herd.Any(result => !result.HadLesion));
    }

    public Population Population { get; }

    public YearRange Years { get; }

    public bool HasResults => results.Any(herd => herd.Key is not null);

    /// <param name="unrestricted">
    /// Leaves out the days after a positive test, until the breakdown closes, when reactors are culled.
    /// </param>
    public IEnumerable<HerdInspections> ByHerd(bool unrestricted) =>
        Population.Herds.Select(herd => InspectionsOf(herd, unrestricted));

    /// <param name="column">Of the register; null for one stratum of all herds.</param>
    /// <param name="only">Columns, and the value that a herd must have in each.</param>
    /// <exception cref="BadInputException">There is no such column, or no result.</exception>
    public IReadOnlyList<Stratum> Strata(string? column, IReadOnlyDictionary<string, string> only)
    {
        if (!HasResults)
        {
            throw new BadInputException(
                $"no slaughter record of {Years} has a result. Import slaughter records with a 'lesion' column."
            );
        }

        foreach (string name in only.Keys.Append(column).OfType<string>())
        {
            HerdColumns.Require(name, Population.Herds, []);
        }

        return
        [
            .. ByHerd(unrestricted: false)
                .Where(row => only.All(pair => NameComparer.Instance.Equals(ValueOf(row.Herd, pair.Key), pair.Value)))
                .GroupBy(row => ValueOf(row.Herd, column), NameComparer.Instance)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(StratumOf),
        ];
    }

    /// <summary>A herd's value in a column. It is empty if there is no column, or no value.</summary>
    private static string ValueOf(Herd herd, string? column) =>
        column is null ? "" : (herd.Holding.Attribute(column) ?? "");

    private Stratum StratumOf(IGrouping<string, HerdInspections> herds) =>
        new(
            Name: herds.Key is "" ? null : herds.Key,
            Population: herds.Sum(row => row.Herd.In(Years).Average(year => year.Size) ?? 0),
            Inspected: herds.Sum(row => row.Inspected),
            Positive: herds.Sum(row => row.Positive)
        );

    private HerdInspections InspectionsOf(Herd herd, bool unrestricted)
    {
        InspectionResult[] own =
        [
            .. results[herd].Where(result => !unrestricted || !herd.IsInBreakdown(result.Day.AddDays(-1))),
        ];
        long withResult = own.Sum(result => (long)result.Animals);
        long positive = own.Where(result => result.HadLesion).Sum(result => (long)result.Animals);

        long onRecord = Years.Each.Sum(year => (long)(herd.In(year).Slaughtered ?? 0));
        if (unrestricted)
        {
            onRecord -= Years.Each.Sum(year => (long)herd.SlaughteredInBreakdowns(year));
        }

        long slaughtered = Math.Max(withResult, onRecord);
        long inspected = hasClearResults ? withResult : slaughtered;
        return new HerdInspections(herd, slaughtered, inspected, positive);
    }
}
