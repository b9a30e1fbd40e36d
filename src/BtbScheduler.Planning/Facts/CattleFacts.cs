using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>
/// The facts about a herd's size, slaughter and imports. Where the records have a gap, each is known only within
/// bounds.
/// </summary>
internal static class CattleFacts
{
    public static Value MeanSize(LookBack lookBack)
    {
        Value mean = Total(lookBack.Stocked, year => year.Size) is { } sizes
            ? Value.Ratio(sizes, lookBack.Stocked.Length)
            : Value.Unknown;
        return lookBack.Gaps.HasUncertainSizes() ? Uncertain(mean) : mean;
    }

    public static Value CurrentSize(LookBack lookBack)
    {
        var size = Value.Of(lookBack.Herd.SizeAt(lookBack.AsOf));
        int lastYear = lookBack.Window.Years.Last;
        bool isStale =
            lookBack.Herd.LedgerWithSizes is null
            && lookBack.Recorded.Length > 0
            && !lookBack.Herd.SuppliedYears.Any(year => year >= lastYear);
        return isStale || lookBack.Gaps.IsSizeUncertainAfter(YearRange.EndOf(lastYear), lastYear)
            ? Uncertain(size)
            : size;
    }

    public static Value SlaughterFraction(LookBack lookBack)
    {
        long? sizes = Total(lookBack.Stocked, year => year.Size);
        if (sizes is null || Array.TrueForAll(lookBack.Stocked, year => year.Slaughtered is null))
        {
            return Value.Unknown;
        }

        long slaughtered = lookBack.Stocked.Sum(year => (long)(year.Slaughtered ?? 0));
        Value fraction = slaughtered > 0 && sizes == 0 ? Value.Of(1) : Value.Ratio(slaughtered, sizes.Value);
        if (lookBack.Gaps.HasUncertainSizes())
        {
            return Uncertain(fraction);
        }

        bool hasGap = Array.Exists(lookBack.Stocked, year =>
            lookBack.Gaps.Misses(year, each => each.Slaughtered, lookBack.Coverage.Slaughter)
        );
        return hasGap ? fraction.OrMore() : fraction;
    }

    public static Value Consignments(LookBack lookBack) =>
        Imports(lookBack, year => year.HighRiskConsignments, imports => imports.Consignments);

    public static Value Animals(LookBack lookBack) =>
        Imports(lookBack, year => year.HighRiskAnimals, imports => imports.Animals);

    public static Value ImportYears(LookBack lookBack)
    {
        if (ImportsOnRecord(lookBack, HadImport, OneIfAny) is not { } onRecord)
        {
            return Value.Unknown;
        }

        // Years that end on the as-of date touch one calendar year more than their number.
        var least = Value.Of(Math.Min(onRecord, lookBack.Years.Length));
        int missed = YearsMissed(lookBack, HadImport);
        return missed == 0 ? least : least.Within(least, Value.Of(Math.Min(onRecord + missed, lookBack.Years.Length)));

        static int OneIfAny((int Animals, int Consignments) imports) => imports == (0, 0) ? 0 : 1;
    }

    public static Value MonthsSinceImport(LookBack lookBack)
    {
        HerdYear? lastMissed = Array.FindLast(lookBack.Years, year =>
            lookBack.Gaps.Misses(year, HadImport, lookBack.Coverage.Movements)
        );
        DateOnly? lastUnseen = lastMissed is null ? null : YearRange.EndOf(lastMissed.Year);
        return HerdFacts.MonthsSince(
            LastEvent.OfHighRiskImport(lookBack.Herd, lookBack.AsOf),
            lastUnseen,
            lookBack.AsOf
        );
    }

    public static Value YearsOfHistory(LookBack lookBack) =>
        Value.Of(
            lookBack
                .Recorded.SkipWhile(year => !(year.Size > 0 || year.Slaughtered > 0))
                .Count(year =>
                    lookBack.Herd.IsSupplied(year.Year)
                    || !lookBack.Gaps.Misses(year, each => each.Size, lookBack.Coverage.Movements)
                )
        );

    public static Value MonthsWithoutCattle(LookBack lookBack)
    {
        var months = Value.Of(
            Stocking.LongestEmptyMonths(lookBack.Herd, YearRange.StartOf(lookBack.Window.Years.First), lookBack.AsOf)
        );
        return lookBack.Gaps.HasUncertainSizes() ? Uncertain(months) : months;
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
        LookBack lookBack,
        Func<HerdYear, int?> ofYear,
        Func<(int Animals, int Consignments), int> ofImports
    )
    {
        if (ImportsOnRecord(lookBack, ofYear, ofImports) is not { } onRecord)
        {
            return Value.Unknown;
        }

        return YearsMissed(lookBack, ofYear) == 0 ? Value.Of(onRecord) : Value.Of(onRecord).OrMore();
    }

    /// <summary>
    /// The greater of two totals of high-risk imports: over the complete years, and over as many up to the as-of date.
    /// </summary>
    /// <param name="lookBack">The herd.</param>
    /// <param name="ofYear">Gives a complete year's figure.</param>
    /// <param name="ofImports">Gives the same figure from the animals and consignments of a part of a year.</param>
    /// <returns>Null where no year has the figure.</returns>
    private static long? ImportsOnRecord(
        LookBack lookBack,
        Func<HerdYear, int?> ofYear,
        Func<(int Animals, int Consignments), int> ofImports
    )
    {
        if (!Array.Exists(lookBack.Recorded, year => ofYear(year) is not null))
        {
            return null;
        }

        long complete = lookBack.Years.Sum(year => (long)(ofYear(year) ?? 0));
        long recent = lookBack.Window.RecentYears.Sum(year =>
            (long)ofImports(lookBack.Herd.HighRiskIn(year, lookBack.Window.RecentFrom, lookBack.AsOf))
        );
        return Math.Max(complete, recent);
    }

    private static int YearsMissed(LookBack lookBack, Func<HerdYear, int?> figure) =>
        lookBack.Years.Count(year => lookBack.Gaps.Misses(year, figure, lookBack.Coverage.Movements));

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
