using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Owed;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>What is common to every herd's <see cref="HerdStory"/>.</summary>
internal sealed record Setting(
    Period[] Periods,
    PlanYear Plan,
    YearRange LookBack,
    Eligible Eligible,
    Func<Herd, HerdYear, Probability> Introduction
)
{
    /// <summary>The list's, and then the baseline's.</summary>
    public required WindowMaker[] Windows { get; init; }
}

/// <summary>One herd through a forecast's periods: as on record up to the as-of date, and like its look-back after that.</summary>
internal sealed class HerdStory
{
    private readonly byte[] tests;

    /// <param name="listed">The herd in the list.</param>
    /// <param name="underBaseline">The same herd in the baseline's.</param>
    /// <param name="setting">The periods and the model.</param>
    public HerdStory(HerdPlan listed, HerdPlan underBaseline, Setting setting)
    {
        (Listed, Period[] periods) = (listed, setting.Periods);
        HerdYear[] known = Array.FindAll(Herd.In(new YearRange(periods[0].Year, setting.Plan.AsOf.Year)), year =>
            year.Size is not null
        );
        HasSize = known.Length > 0 || listed.Animals is not null;
        HerdExposure coming = Typical(known, setting);
        DateOnly[][] due =
        [
            [.. ComingTests.Of(listed, setting.Windows[0], periods[^1].Last)],
            [.. ComingTests.Of(underBaseline, setting.Windows[1], periods[^1].Last)],
        ];
        CompletedTest[] herdTests = Array.FindAll(CompletedTest.Of(Herd, setting.Plan.AsOf), test =>
            test.CoversHerd && test.Animals != 0
        );
        (Years, tests) = (new HerdExposure[periods.Length], new byte[2 * periods.Length]);
        foreach ((int index, Period period) in periods.Index())
        {
            (Years[index], int done) =
                Herd.Holding.StartDate > period.Last || Herd.Holding.EndDate < period.First ? (Empty, 0)
                : period.IsPast ? Past(period, known, herdTests, setting)
                : (Part(coming, period.Length), 0);
            for (int list = 0; list < due.Length; list++)
            {
                tests[(2 * index) + list] = (byte)Math.Min(byte.MaxValue, done + due[list].Count(period.Contains));
            }
        }
    }

    public HerdPlan Listed { get; }

    public HerdExposure[] Years { get; }

    /// <summary>False where no record gives one, and the herd is taken to be a single animal.</summary>
    public bool HasSize { get; }

    /// <summary>A herd with no cattle, or one that is known to be infected, hides no infection.</summary>
    private static HerdExposure Empty => new() { Opening = Opening.Clean };

    private Herd Herd => Listed.Herd;

    /// <param name="period">Its index.</param>
    /// <param name="list">0 for the list, and 1 for the baseline's.</param>
    public Testing TestsIn(int period, int list) => Testing.Times(tests[(2 * period) + list]);

    private static HerdExposure Part(HerdExposure year, double length) =>
        length == 1 || year.Animals == 0
            ? year
            : new HerdExposure(
                year.Animals,
                (int)(year.Animals * year.ShareSlaughtered * length),
                Over(year.Introduction, length)
            ).Testing((double)year.Tested / year.Animals);

    private static Probability Over(Probability yearly, double length) =>
        length == 1 ? yearly : new(1 - Math.Pow(1 - yearly, length));

    /// <summary>A year to come: today's size, with the slaughter fraction and the mean risk of the look-back.</summary>
    private HerdExposure Typical(HerdYear[] known, Setting setting)
    {
        HerdYear[] recent = Array.FindAll(known, year => year.HasCattle && setting.LookBack.Contains(year.Year));
        (double sizes, double slaughtered) = (
            recent.Sum(year => (double)year.Size!),
            recent.Sum(year => (double)(year.Slaughtered ?? 0))
        );

        // A finisher may be empty on any one day.
        int size = Listed.Animals is 0 && known is [.., { Slaughtered: { } passed }] ? passed : Listed.Animals ?? 1;
        HerdYear[] basis =
            recent.Length > 0 ? recent : [known.LastOrDefault(year => year.HasCattle) ?? new(setting.Plan.Year, size)];
        if (size == 0)
        {
            return Empty;
        }

        // A herd that is known to be infected hides no infection, but its tests are work all the same.
        HerdExposure year = Listed.BreakdownSince is not null
            ? new HerdExposure(size, 0, default) { Opening = Opening.Clean }
            : new HerdExposure(
                size,
                (int)Math.Round(size * Math.Min(1, slaughtered / Math.Max(1, sizes))),
                new Probability(basis.Average(each => setting.Introduction(Herd, each)))
            );
        return year.Testing(setting.Eligible.ShareOf(Herd, setting.Plan.AsOf));
    }

    private (HerdExposure Year, int Tests) Past(
        Period period,
        HerdYear[] known,
        CompletedTest[] herdTests,
        Setting setting
    )
    {
        // A year without a size borrows the nearest, and is credited with no slaughter that is not on record.
        HerdYear year = known.MinBy(each => Math.Abs(each.Year - period.Year))
            ?? new HerdYear(period.Year, Listed.Animals ?? 1);
        int slaughtered = Herd.SlaughteredUpTo(period.Last) ?? 0;
        int size = year.Size > 0 ? year.Size.Value : Math.Max(year.Slaughtered ?? 0, Herd.SizeAt(period.Last) ?? 0);
        DateOnly? found = Herd.LastBreakdownDay(period.Last) is { } day && period.Contains(day) ? day : null;
        if (size == 0 || (period.Last == setting.Plan.AsOf && Listed.BreakdownSince is not null))
        {
            return (Empty, 0);
        }

        CompletedTest[] clear = Array.FindAll(herdTests, test =>
            period.Contains(test.Date) && !(test.FirstDay <= found)
        );
        double covered = clear
            .Select(test => test.ShareTested ?? setting.Eligible.ShareOf(Herd, test.Date))
            .DefaultIfEmpty(1)
            .Average();
        HerdExposure exposure = found is null
            ? new HerdExposure(size, slaughtered, Over(setting.Introduction(Herd, year), period.Length))
            : new HerdExposure(size, 0, default) { Opening = Opening.AfterBreakdown };
        return (exposure.Testing(covered), clear.DistinctBy(test => test.Date).Count());
    }
}
