using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>
/// One herd through a forecast's periods: as on record up to the as-of date, and like its look-back after that.
/// </summary>
internal sealed class HerdTimeline
{
    /// <summary>The tests are counted under two lists: the one that is evaluated, and the baseline's.</summary>
    public const int Lists = 2;

    /// <summary>The number of herd tests in each period under each list, period by period.</summary>
    private readonly byte[] tests;

    private HerdTimeline(
        HerdPlan listed,
        HerdExposure[] exposures,
        byte[] tests,
        bool hasSize,
        BreakdownDays breakdowns
    )
    {
        Breakdowns = breakdowns;
        Listed = listed;
        Exposures = exposures;
        this.tests = tests;
        HasSize = hasSize;
    }

    public HerdPlan Listed { get; }

    /// <summary>The herd's cattle, slaughter and risk in each period.</summary>
    public HerdExposure[] Exposures { get; }

    /// <summary>A whole year to come, as it would be without any open incident.</summary>
    public HerdExposure UsualYear { get; private init; }

    public BreakdownDays Breakdowns { get; }

    /// <summary>False where no record gives a size, and the herd is taken to be a single animal.</summary>
    public bool HasSize { get; }

    /// <summary>A herd with no cattle, or one that is known to be infected, hides no infection.</summary>
    private static HerdExposure Empty => new() { Opening = Opening.Clean };

    /// <param name="listed">The herd in the list.</param>
    /// <param name="underBaseline">The same herd in the baseline's.</param>
    /// <param name="context">The periods and the model.</param>
    public static HerdTimeline Of(HerdPlan listed, HerdPlan underBaseline, ForecastContext context)
    {
        Herd herd = listed.Herd;
        ForecastPeriod[] periods = context.Periods;
        HerdYear[] pastYears = herd.In(new YearRange(periods[0].Year, context.Plan.AsOf.Year));
        HerdYear[] yearsWithSize = Array.FindAll(pastYears, year => year.Size is not null);
        HerdExposure usualYear = ComingYear(listed, yearsWithSize, context);
        HerdExposure comingYear = listed.BreakdownSince is null ? usualYear : KnownInfected(usualYear);
        DateOnly[][] dueByList =
        [
            [.. ComingTests.Of(listed, context.Windows[0], periods[^1].Last)],
            [.. ComingTests.Of(underBaseline, context.Windows[1], periods[^1].Last)],
        ];
        CompletedTest[] herdTests = Array.FindAll(CompletedTest.Of(herd, context.Plan.AsOf), test =>
            test.CoversHerd && test.Animals != 0
        );

        var breakdowns = new BreakdownDays(herd, context.Plan.AsOf);
        var exposures = new HerdExposure[periods.Length];
        byte[] tests = new byte[Lists * periods.Length];
        foreach ((int index, ForecastPeriod period) in periods.Index())
        {
            int done = 0;
            if (herd.Holding.StartDate > period.Last || herd.ClosesBefore(period.First))
            {
                exposures[index] = Empty;
            }
            else if (period.IsPast)
            {
                DateOnly? restart = breakdowns.RestartIn(period, context.AfterBreakdown);
                (exposures[index], done) = AsOnRecord(listed, period, restart, yearsWithSize, herdTests, context);
            }
            else
            {
                exposures[index] = PartOf(comingYear, period.Length);
            }

            for (int list = 0; list < Lists; list++)
            {
                int due = dueByList[list].Count(period.Contains);
                tests[(Lists * index) + list] = (byte)Math.Min(byte.MaxValue, done + due);
            }
        }

        bool hasSize = yearsWithSize.Length > 0 || listed.Animals is not null;
        return new HerdTimeline(listed, exposures, tests, hasSize, breakdowns) { UsualYear = usualYear };
    }

    /// <param name="period">The index of a period.</param>
    /// <param name="list">0 for the list, and 1 for the baseline's.</param>
    public Testing TestsIn(int period, int list) => Testing.Times(tests[(Lists * period) + list]);

    /// <summary>A herd that is known to be infected hides no infection, but its tests are work all the same.</summary>
    private static HerdExposure KnownInfected(HerdExposure year)
    {
        var herd = new HerdExposure(year.Animals, 0, default) { Opening = Opening.Clean };
        return herd.Testing((double)year.Tested / Math.Max(1, year.Animals));
    }

    /// <summary>Scales a year's slaughter and risk down to a share of the year.</summary>
    private static HerdExposure PartOf(HerdExposure year, double length)
    {
        if (length == 1 || year.Animals == 0)
        {
            return year;
        }

        int slaughtered = (int)(year.Animals * year.ShareSlaughtered * length);
        var part = new HerdExposure(year.Animals, slaughtered, RiskOver(year.Introduction, length));
        return part.Testing((double)year.Tested / year.Animals);
    }

    private static Probability RiskOver(Probability yearly, double length) =>
        length == 1 ? yearly : new(1 - Math.Pow(1 - yearly, length));

    /// <summary>A year to come: today's size, with the slaughter fraction and the mean risk of the look-back.</summary>
    private static HerdExposure ComingYear(HerdPlan listed, HerdYear[] yearsWithSize, ForecastContext context)
    {
        int size = SizeToday(listed, yearsWithSize);
        if (size == 0)
        {
            return Empty;
        }

        double shareTested = context.Eligible.ShareOf(listed.Herd, context.Plan.AsOf);
        HerdYear[] recent = Array.FindAll(yearsWithSize, year =>
            year.HasCattle && context.LookBack.Contains(year.Year)
        );
        double sumOfSizes = recent.Sum(year => (double)year.Size!);
        double sumSlaughtered = recent.Sum(year => (double)(year.Slaughtered ?? 0));
        double slaughterFraction = Math.Min(1, sumSlaughtered / Math.Max(1, sumOfSizes));

        HerdYear[] yearsForRisk = recent;
        if (recent.Length == 0)
        {
            yearsForRisk =
            [
                yearsWithSize.LastOrDefault(year => year.HasCattle) ?? new HerdYear(context.Plan.Year, size),
            ];
        }

        // A fitted term that reads earlier years must see the latest ones.
        int nextYear = context.LookBack.Last + 1;
        var risk = new Probability(
            yearsForRisk.Average(year => context.Introduction(listed.Herd, year with { Year = nextYear }))
        );
        return new HerdExposure(size, (int)Math.Round(size * slaughterFraction), risk).Testing(shareTested);
    }

    private static int SizeToday(HerdPlan listed, HerdYear[] yearsWithSize)
    {
        // A finisher may be empty on any one day, so the cattle that it last sent to slaughter stand in.
        if (listed.Animals == 0 && yearsWithSize.Length > 0 && yearsWithSize[^1].Slaughtered is { } slaughtered)
        {
            return slaughtered;
        }

        return listed.Animals ?? 1;
    }

    /// <summary>
    /// A past period as the records have it, with the number of clear tests since any breakdown in it.
    /// </summary>
    private static (HerdExposure Exposure, int Tests) AsOnRecord(
        HerdPlan listed,
        ForecastPeriod period,
        DateOnly? breakdown,
        HerdYear[] yearsWithSize,
        CompletedTest[] herdTests,
        ForecastContext context
    )
    {
        // A year without a size borrows the nearest, and is credited with no slaughter that is not on record.
        Herd herd = listed.Herd;
        HerdYear? nearest = yearsWithSize.MinBy(each => Math.Abs(each.Year - period.Year));
        HerdYear year = nearest is not null
            ? nearest with
            {
                Year = period.Year,
            }
            : new HerdYear(period.Year, listed.Animals ?? 1);
        int slaughtered = herd.SlaughteredUpTo(period.Last) ?? 0;
        int size = year.Size > 0 ? year.Size.Value : Math.Max(year.Slaughtered ?? 0, herd.SizeAt(period.Last) ?? 0);
        bool isKnownInfected = period.Last == context.Plan.AsOf && listed.BreakdownSince is not null;
        if (size == 0 || isKnownInfected)
        {
            return (Empty, 0);
        }

        CompletedTest[] clear = Array.FindAll(herdTests, test =>
            period.Contains(test.Date) && (breakdown is null || test.FirstDay > breakdown)
        );
        double shareTested = clear
            .Select(test => test.ShareTested ?? context.Eligible.ShareOf(herd, test.Date))
            .DefaultIfEmpty(1)
            .Average();
        HerdExposure exposure = breakdown is null
            ? new HerdExposure(size, slaughtered, RiskOver(context.Introduction(herd, year), period.Length))
            : new HerdExposure(size, 0, default) { Opening = Opening.AfterBreakdown };
        return (exposure.Testing(shareTested), clear.DistinctBy(test => test.Date).Count());
    }
}
