using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Abattoirs;

/// <summary>So many animals from one home were slaughtered on one day, with a lesion or expressly without.</summary>
public sealed record InspectionResult(string Herd, DateOnly Day, bool HadLesion, int Animals)
{
    /// <summary>Where they were slaughtered; null if no record says.</summary>
    public string? Abattoir { get; init; }
}

/// <summary>One herd's animals at the abattoir.</summary>
public sealed record HerdInspections(Herd Herd, long Slaughtered, long Inspected, long Positive)
{
    /// <summary>False where the records have no result for its animals, so that a count of 0 says nothing.</summary>
    public bool AreLesionsKnown { get; init; } = true;
}

/// <summary>The herds that share a value, which is null for those that have none.</summary>
/// <param name="Name">That value.</param>
/// <param name="Population">Their cattle on 1 January, as a mean of the years.</param>
/// <param name="Inspected">Those with a result.</param>
/// <param name="Positive">Those with a lesion.</param>
public sealed record Stratum(string? Name, double Population, long Inspected, long Positive);

/// <summary>What meat inspection found in some years, herd by herd.</summary>
/// <remarks>
/// If any result of those years is a "no", an animal without a result was not inspected. Otherwise only lesions are
/// recorded, and all that were slaughtered count, in the years that the abattoirs' records reach.
/// </remarks>
public sealed class Inspections
{
    /// <summary>Stands for the place of slaughter among the columns, unless the register has such a column.</summary>
    private const string Abattoir = "abattoir";

    private readonly ILookup<Herd?, InspectionResult> results;
    private readonly ILookup<Herd?, SlaughterCount> withoutResult;
    private readonly Action<string> warn;
    private readonly bool hasClearResults;

    /// <summary>The years in which a lesion would be on record, had one been seen.</summary>
    private readonly int[] reportedYears;

    /// <exception cref="BadInputException">The years lie outside the records.</exception>
    public Inspections(Population population, IEnumerable<InspectionResult> all, YearRange years, Action<string> warn)
        : this(population, all, withoutResult: [], years, warn) { }

    internal Inspections(
        Population population,
        IEnumerable<InspectionResult> all,
        IEnumerable<SlaughterCount> withoutResult,
        YearRange years,
        Action<string> warn
    )
    {
        population.Check(years, warn);
        Population = population;
        Years = years;
        this.warn = warn;
        results = all.Where(result => years.Contains(result.Day.Year))
            .ToLookup(result => population.TryFind(result.Herd));
        this.withoutResult = withoutResult.ToLookup(count => population.TryFind(count.Herd));
        HasResults = results.Any(herd => herd.Key is not null);
        hasClearResults = results.Any(herd => herd.Any(result => !result.HadLesion));
        reportedYears = [.. years.Each.Where(IsReported)];
        WarnOfUnknownSlaughter();
    }

    public Population Population { get; }

    public YearRange Years { get; }

    public bool HasResults { get; }

    /// <param name="unrestricted">
    /// Leaves out the days after a positive test, until the breakdown closes, when reactors are culled.
    /// </param>
    public IEnumerable<HerdInspections> ByHerd(bool unrestricted) =>
        Population.Herds.Select(herd => InspectionsOf(herd, unrestricted));

    /// <summary>Divides the inspected animals by a column of their herds, or by where they were slaughtered.</summary>
    /// <remarks>By abattoir, each herd's cattle are shared out as its slaughtered animals are.</remarks>
    /// <param name="column">Of the register, or "abattoir"; null for one stratum of all herds.</param>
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

        string[] columns = [.. only.Keys.Append(column).OfType<string>()];
        foreach (string name in columns.Where(name => !IsPlaceOfSlaughter(name)))
        {
            HerdColumns.Require(name, Population.Herds, [Abattoir]);
        }

        IEnumerable<HerdInspections> herds = ByHerd(unrestricted: false);
        HerdPart[] parts = columns.Any(IsPlaceOfSlaughter) ? PartsByAbattoir(herds) : [.. herds.Select(WholeHerd)];
        return
        [
            .. parts
                .Where(part => only.All(pair => NameComparer.Instance.Equals(ValueOf(part, pair.Key), pair.Value)))
                .GroupBy(part => ValueOf(part, column), NameComparer.Instance)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(StratumOf),
        ];
    }

    /// <summary>Warns of the herds that add animals to a stratum, and no cattle to its population.</summary>
    public void WarnOfUnknownSizes()
    {
        int unknown = ByHerd(unrestricted: false).Count(row => row.Inspected > 0 && MeanSize(row.Herd) is null);
        if (unknown > 0)
        {
            warn(
                $"the size is unknown for {Wording.Count(unknown, "herd")} with inspected animals, so a stratum may "
                    + "weigh too little. Import the sizes, or give each group its 'population'."
            );
        }
    }

    /// <summary>Warns of the animals with a result that count for no herd, and so in no figure.</summary>
    /// <param name="withoutHome">Those that have no home on record at all.</param>
    internal void WarnOfResultsLeftOut(int withoutHome)
    {
        long leftOut = withoutHome + Total(results[null]);
        if (leftOut > 0)
        {
            warn(
                $"the figures leave out {Wording.Count(leftOut, "animal")} with a result, from no herd on record. "
                    + "Give each its herd_id, and add those herds to the register."
            );
        }
    }

    private static Stratum StratumOf(IGrouping<string, HerdPart> parts) =>
        new(
            Name: parts.Key is "" ? null : parts.Key,
            Population: parts.Sum(part => part.Cattle),
            Inspected: parts.Sum(part => part.Inspected),
            Positive: parts.Sum(part => part.Positive)
        );

    private static long Total(IEnumerable<InspectionResult> some) => some.Sum(result => (long)result.Animals);

    private bool IsPlaceOfSlaughter(string column) =>
        column == Abattoir && !Population.RegisterColumns.Contains(Abattoir);

    /// <summary>A part's value in a column. It is empty if there is no column, or no value.</summary>
    private string ValueOf(HerdPart part, string? column)
    {
        if (column is null)
        {
            return "";
        }

        return (IsPlaceOfSlaughter(column) ? part.Abattoir : part.Herd.Holding.Attribute(column)) ?? "";
    }

    private double? MeanSize(Herd herd) => herd.In(Years).Average(year => year.Size);

    /// <summary>Movements show slaughter but never a lesion, so only the abattoirs' own records count here.</summary>
    private bool IsReported(int year)
    {
        FeedCoverage feed = Population.Coverage.Abattoirs;
        if (feed.Recorded is not { } recorded)
        {
            return true;
        }

        // Lesions alone come by chance, so a year between two of them is taken to have had none.
        bool isWithinRecords = recorded.CalendarYears.Contains(year);
        bool isLost = feed.HasLost(year) && !Population.Coverage.AbattoirsSendOnlyLesions;
        return (isWithinRecords && !isLost) || feed.IsStated(YearRange.EndOf(year));
    }

    private void WarnOfUnknownSlaughter()
    {
        int[] unreported = [.. Population.CoveredIn(Years).Except(reportedYears)];
        if (HasResults && unreported.Length > 0)
        {
            warn(
                $"the slaughter records do not reach {YearRange.Describe(unreported)}, so lesions are unknown there, "
                    + "and those animals do not count as inspected. If none had one, import with --covers."
            );
        }

        int unknown = Population.Herds.Sum(herd =>
            herd.In(Years).Count(year => year is { HasCattle: true, Slaughtered: null })
        );
        if (unknown > 0)
        {
            warn(
                $"slaughter is unknown in {Wording.Count(unknown, "herd year")}, so the animals slaughtered may be "
                    + "too few. Import slaughter records, or herd_years with 'slaughtered'."
            );
        }
    }

    private HerdInspections InspectionsOf(Herd herd, bool unrestricted)
    {
        InspectionResult[] own =
        [
            .. results[herd].Where(result => !unrestricted || !herd.IsInBreakdown(result.Day.AddDays(-1))),
        ];
        long withResult = Total(own);
        long slaughtered = Math.Max(withResult, Years.Each.Sum(OnRecordIn));
        long inspected = hasClearResults ? withResult : Math.Max(withResult, reportedYears.Sum(OnRecordIn));
        return new HerdInspections(herd, slaughtered, inspected, Total(own.Where(result => result.HadLesion)))
        {
            AreLesionsKnown = HasResults && inspected > 0,
        };

        long OnRecordIn(int year) =>
            (long)(herd.In(year).Slaughtered ?? 0) - (unrestricted ? herd.SlaughteredInBreakdowns(year) : 0);
    }

    private HerdPart WholeHerd(HerdInspections row) =>
        new(row.Herd, Abattoir: null, MeanSize(row.Herd) ?? 0, row.Slaughtered, row.Inspected, row.Positive);

    private HerdPart[] PartsByAbattoir(IEnumerable<HerdInspections> herds)
    {
        HerdPart[] parts = [.. herds.SelectMany(PartsOf)];
        HerdPart[] placed = Array.FindAll(parts, part => part.Abattoir is not null);
        if (placed.Length == 0)
        {
            throw new BadInputException(
                $"no record of {Years} says where an animal was slaughtered. "
                    + "Import slaughter records with an 'abattoir' column."
            );
        }

        long unplaced = parts.Where(part => part.Abattoir is null).Sum(part => part.Inspected - part.Positive);
        if (!hasClearResults && unplaced > 0)
        {
            if (Array.TrueForAll(placed, part => part.Inspected == part.Positive))
            {
                throw new BadInputException(
                    $"in {Years} only the animals with a lesion have an abattoir on record, so the number that each "
                        + "inspected is unknown. Import every animal's slaughter record, with its 'abattoir'."
                );
            }

            warn(
                $"the records give no abattoir for {Wording.Count(unplaced, "animal")} without a lesion, "
                    + "so an abattoir's prevalence may be too high."
            );
        }

        WarnOfUnlikeReporting(placed);
        return parts;
    }

    /// <summary>An abattoir that reports differently from the rest gets a misleading figure.</summary>
    private void WarnOfUnlikeReporting(HerdPart[] placed)
    {
        string[] doubtful =
        [
            .. placed
                .GroupBy(part => part.Abattoir!)
                .Where(hasClearResults ? ReportsOnlyLesions : ReportsNothing)
                .Select(abattoir => abattoir.Key)
                .Order(StringComparer.Ordinal),
        ];
        if (doubtful.Length == 0)
        {
            return;
        }

        warn(
            hasClearResults
                ? $"every result from {Wording.Some(doubtful)} is a lesion, and animals with no result do not count "
                    + "as inspected. If they were clear, import them with 'no' as their 'lesion'."
                : $"no result is on record from {Wording.Some(doubtful)}. Only lesions are recorded, so that is taken "
                    + "as none seen. Check that their results were imported."
        );

        static bool ReportsNothing(IGrouping<string, HerdPart> parts) =>
            parts.All(part => part.Positive == 0) && parts.Any(part => part.Inspected > 0);

        static bool ReportsOnlyLesions(IGrouping<string, HerdPart> parts) =>
            parts.All(part => part.Inspected == part.Positive)
            && parts.Any(part => part.Positive > 0)
            && parts.Any(part => part.Slaughtered > part.Inspected);
    }

    /// <summary>Divides a herd among its abattoirs. Animals with none on record make a last part.</summary>
    private List<HerdPart> PartsOf(HerdInspections row)
    {
        Herd herd = row.Herd;
        ILookup<string?, InspectionResult> resultsAt = results[herd].ToLookup(result => result.Abattoir);
        ILookup<string, SlaughterCount> othersAt = withoutResult[herd].ToLookup(count => count.Abattoir);
        IEnumerable<string> abattoirs = resultsAt
            .Select(at => at.Key)
            .OfType<string>()
            .Union(othersAt.Select(at => at.Key));
        List<HerdPart> parts = [];
        foreach (string abattoir in abattoirs)
        {
            long withResult = Total(resultsAt[abattoir]);
            long positive = Total(resultsAt[abattoir].Where(result => result.HadLesion));
            long others = othersAt[abattoir].Sum(count => count.Animals);
            long othersInspected = othersAt[abattoir]
                .Where(count => !hasClearResults && reportedYears.Contains(count.Year))
                .Sum(count => count.Animals);
            parts.Add(
                new HerdPart(herd, abattoir, Cattle: 0, withResult + others, withResult + othersInspected, positive)
            );
        }

        long restPositive = row.Positive - parts.Sum(part => part.Positive);
        long restInspected = Math.Max(restPositive, row.Inspected - parts.Sum(part => part.Inspected));
        long restSlaughtered = Math.Max(restInspected, row.Slaughtered - parts.Sum(part => part.Slaughtered));
        if (restSlaughtered > 0 || parts.Count == 0)
        {
            parts.Add(new HerdPart(herd, Abattoir: null, Cattle: 0, restSlaughtered, restInspected, restPositive));
        }

        double cattle = MeanSize(herd) ?? 0;
        long slaughtered = parts.Sum(part => part.Slaughtered);
        return parts.ConvertAll(part =>
            part with
            {
                Cattle = slaughtered == 0 ? cattle : cattle * part.Slaughtered / slaughtered,
            }
        );
    }

    /// <summary>A whole herd, or the part of it that goes to one abattoir.</summary>
    private sealed record HerdPart(
        Herd Herd,
        string? Abattoir,
        double Cattle,
        long Slaughtered,
        long Inspected,
        long Positive
    );
}
