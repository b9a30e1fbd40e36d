using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>
/// The facts about a herd's size, slaughter and imports. Where the records have a gap, each is known only within
/// bounds.
/// </summary>
internal static class CattleFacts
{
    public static Value MeanSize(LookBack it)
    {
        Value mean = Total(it.Stocked, year => year.Size) is { } sizes
            ? Value.Ratio(sizes, it.Stocked.Length)
            : Value.Unknown;
        return it.Gaps.HasUncertainSizes() ? Uncertain(mean) : mean;
    }

    public static Value CurrentSize(LookBack it)
    {
        var size = Value.Of(it.Herd.SizeAt(it.AsOf));
        int lastYear = it.Window.Years.Last;
        bool isStale =
            it.Herd.LedgerWithSizes is null
            && it.Recorded.Length > 0
            && !it.Herd.SuppliedYears.Any(year => year >= lastYear);
        return isStale || it.Gaps.IsSizeUncertainAfter(YearRange.EndOf(lastYear), lastYear) ? Uncertain(size) : size;
    }

    public static Value SlaughterFraction(LookBack it)
    {
        long? sizes = Total(it.Stocked, year => year.Size);
        if (sizes is null || Array.TrueForAll(it.Stocked, year => year.Slaughtered is null))
        {
            return Value.Unknown;
        }

        long slaughtered = it.Stocked.Sum(year => (long)(year.Slaughtered ?? 0));
        Value fraction = slaughtered > 0 && sizes == 0 ? Value.Of(1) : Value.Ratio(slaughtered, sizes.Value);
        if (it.Gaps.HasUncertainSizes())
        {
            return Uncertain(fraction);
        }

        bool hasGap = Array.Exists(it.Stocked, year =>
            it.Gaps.Misses(year, each => each.Slaughtered, it.Coverage.Slaughter)
        );
        return hasGap ? fraction.OrMore() : fraction;
    }

    public static Value Consignments(LookBack it) =>
        Imports(it, year => year.HighRiskConsignments, imports => imports.Consignments);

    public static Value Animals(LookBack it) => Imports(it, year => year.HighRiskAnimals, imports => imports.Animals);

    public static Value ImportYears(LookBack it)
    {
        if (ImportsOnRecord(it, HadImport, imports => imports == (0, 0) ? 0 : 1) is not { } onRecord)
        {
            return Value.Unknown;
        }

        // Years that end on the as-of date touch one calendar year more than their number.
        var least = Value.Of(Math.Min(onRecord, it.Years.Length));
        int missed = YearsMissed(it, HadImport);
        return missed == 0 ? least : least.Within(least, Value.Of(Math.Min(onRecord + missed, it.Years.Length)));
    }

    public static Value MonthsSinceImport(LookBack it)
    {
        HerdYear? lastMissed = Array.FindLast(it.Years, year => it.Gaps.Misses(year, HadImport, it.Coverage.Movements));
        DateOnly? lastUnseen = lastMissed is null ? null : YearRange.EndOf(lastMissed.Year);
        return HerdFacts.MonthsSince(LastEvent.OfHighRiskImport(it.Herd, it.AsOf), lastUnseen, it.AsOf);
    }

    public static Value YearsOfHistory(LookBack it) =>
        Value.Of(
            it.Recorded.SkipWhile(year => !(year.Size > 0 || year.Slaughtered > 0))
                .Count(year =>
                    it.Herd.IsSupplied(year.Year) || !it.Gaps.Misses(year, each => each.Size, it.Coverage.Movements)
                )
        );

    public static Value MonthsWithoutCattle(LookBack it)
    {
        var months = Value.Of(Stocking.LongestEmptyMonths(it.Herd, YearRange.StartOf(it.Window.Years.First), it.AsOf));
        return it.Gaps.HasUncertainSizes() ? Uncertain(months) : months;
    }

    private static int? HadImport(HerdYear year) =>
        year.HadHighRiskImport switch
        {
            true => 1,
            false => 0,
            null => null,
        };

    /// <summary>A figure that a gap may have made too large or too small.</summary>
    private static Value Uncertain(Value onRecord) => onRecord.Within(Value.Of(0), Value.Infinite);

    private static Value Imports(
        LookBack it,
        Func<HerdYear, int?> ofYear,
        Func<(int Animals, int Consignments), int> ofImports
    )
    {
        if (ImportsOnRecord(it, ofYear, ofImports) is not { } onRecord)
        {
            return Value.Unknown;
        }

        return YearsMissed(it, ofYear) == 0 ? Value.Of(onRecord) : Value.Of(onRecord).OrMore();
    }

    /// <summary>
    /// The greater of two totals of high-risk imports: over the complete years, and over as many up to the as-of date.
    /// </summary>
    /// <param name="it">The herd.</param>
    /// <param name="ofYear">Gives a complete year's figure.</param>
    /// <param name="ofImports">Gives the same figure from the animals and consignments of a part of a year.</param>
    /// <returns>Null where no year has the figure.</returns>
    private static long? ImportsOnRecord(
        LookBack it,
        Func<HerdYear, int?> ofYear,
        Func<(int Animals, int Consignments), int> ofImports
    )
    {
        if (!Array.Exists(it.Recorded, year => ofYear(year) is not null))
        {
            return null;
        }

        long complete = it.Years.Sum(year => (long)(ofYear(year) ?? 0));
        long recent = it.Window.RecentYears.Sum(year =>
            (long)ofImports(it.Herd.HighRiskIn(year, it.Window.RecentFrom, it.AsOf))
        );
        return Math.Max(complete, recent);
    }

    private static int YearsMissed(LookBack it, Func<HerdYear, int?> figure) =>
        it.Years.Count(year => it.Gaps.Misses(year, figure, it.Coverage.Movements));

    /// <summary>Adds up a figure. The total is null where there is no year, or one lacks the figure.</summary>
    private static long? Total(HerdYear[] years, Func<HerdYear, int?> figure)
    {
        long? total = years.Length > 0 ? 0 : null;
        foreach (HerdYear year in years)
        {
            total += figure(year);
        }

        return total;
    }
}
