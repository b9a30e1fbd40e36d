using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.History;

/// <summary>A herd that is planned for, with all that the records say of it.</summary>
public sealed class Herd
{
    private readonly Coverage coverage;
    private readonly TbRecords tb;
    private readonly HerdLedger? ledger;
    private readonly SuppliedYear[] supplied;
    private readonly HerdYear[] years;
    private readonly (DateOnly Start, DateOnly End)[] breakdowns;
    private readonly bool ledgerGivesSize;
    private AreaRisk[]? areaRisks;

    internal Herd(
        Holding holding,
        Coverage coverage,
        HerdLedger? ledger,
        SuppliedYear[] supplied,
        TbRecords tb,
        TestTypes testTypes
    )
    {
        HerdTest[] tests = tb.Tests;
        this.tb = tb;
        TestTypes = testTypes;
        Holding = holding;
        this.coverage = coverage;
        this.ledger = ledger;
        this.supplied = supplied;
        Tests =
            tests.Length < 2
                ? tests
                : [.. tests.OrderBy(test => test.Date.DayNumber).ThenBy(test => test.Animals ?? 0)];
        breakdowns = Array.Exists(tests, test => test.IsPositive) ? HerdTest.Breakdowns(Tests, testTypes) : [];
        TestsWithoutResult = Array.TrueForAll(tests, test => test.HasResult) ? [] : HerdTest.WithoutResult(Tests);
        ledgerGivesSize = coverage.HasLivingCattle && ledger?.GivesSize == true;

        // Without a ledger a year is quick to work out again, and a million herds' would fill the memory.
        years = ledger is null ? [] : [.. (coverage.AnimalYears?.Each ?? []).Select(WorkOut)];
    }

    public Holding Holding { get; }

    public HoldingId Id => Holding.Id;

    /// <summary>In order of date.</summary>
    internal HerdTest[] Tests { get; }

    /// <summary>Those rows as whole tests, in order of date. They are kept, since every list asks for them again.</summary>
    internal CompletedTest[] AllTests => field ??= CompletedTest.FromRows(this, DateOnly.MaxValue);

    /// <summary>The days of its tests of which no row gives a result, in order.</summary>
    internal DateOnly[] TestsWithoutResult { get; }

    internal TestTypes TestTypes { get; }

    internal Lesion[] Lesions => tb.Lesions;

    internal RecordedIncident[] RecordedIncidents => tb.Incidents;

    /// <summary>Whether any record, of any date, would open an incident.</summary>
    internal bool HasSignOfTb =>
        Lesions.Length > 0 || RecordedIncidents.Length > 0 || Array.Exists(Tests, test => test.OpensIncident);

    internal Coverage Coverage => coverage;

    /// <summary>Null where no animal record names it.</summary>
    internal HerdLedger? Ledger => ledger;

    /// <summary>Null unless the animal records show the herd's size on each day.</summary>
    internal HerdLedger? LedgerWithSizes => ledgerGivesSize ? ledger : null;

    /// <summary>The years that the user gave figures for, in no order.</summary>
    internal IEnumerable<int> SuppliedYears => supplied.Select(year => year.Year);

    private IEnumerable<DateOnly> PositiveTests => Tests.Where(test => test.IsPositive).Select(test => test.Date);

    public HerdYear In(int year) =>
        years.Length > 0 && coverage.AnimalYears!.Contains(year)
            ? years[year - coverage.AnimalYears.First]
            : WorkOut(year);

    /// <summary>The size at the end of the day, or the latest known before it.</summary>
    public int? SizeAt(DateOnly day)
    {
        SuppliedYear? given = null;
        int lastYear = day.AddDays(1).Year;
        foreach (SuppliedYear year in supplied)
        {
            if (year.Size is not null && year.Year <= lastYear && !(given?.Year >= year.Year))
            {
                given = year;
            }
        }

        return
            ledgerGivesSize
            && coverage.AnimalYears is { } covered
            && day.Year >= covered.First
            && !(given?.Year >= Math.Min(day.Year, covered.Last))
            ? ledger!.SizeAtEndOf(day)
            : given?.Size;
    }

    /// <summary>The day of the last test that covered the herd and reached its least share of it.</summary>
    public DateOnly? LastWholeHerdTest(DateOnly asOf) =>
        Array.FindLast(CompletedTest.Of(this, asOf), test => test.IsHerdTest)?.Date;

    /// <summary>The first day of the incident that is open at the end of a day, under the default rules; null if none is.</summary>
    public DateOnly? OpenBreakdown(DateOnly asOf) =>
        new TbHistory(this, asOf, IncidentRules.Default).OpenIncident?.Start;

    /// <summary>In order of date.</summary>
    public IEnumerable<HerdTest> TestsUpTo(DateOnly day) => Tests.Where(test => test.Date <= day);

    /// <summary>Whether a breakdown, as the model counts them, is open at the end of a day.</summary>
    internal bool IsInBreakdown(DateOnly day) => Array.Exists(breakdowns, each => each.Start <= day && day < each.End);

    /// <summary>The risk of its area on a day. The rows that may apply are kept, since finding them is slow.</summary>
    internal string? RiskOn(DateOnly day, RiskMap risks) =>
        Array.Find(areaRisks ??= risks.RowsFor(Id), row => row.Covers(day))?.Risk;

    internal int? SuppliedBreakdowns(int year) => Supplied(year)?.Breakdowns;

    /// <summary>The high-risk imports of a year that came between two days, both inclusive. What is unknown adds nothing.</summary>
    /// <remarks>A supplied figure has no days, so it counts only where its year begins within that time.</remarks>
    internal (int Animals, int Consignments) HighRiskIn(int year, DateOnly first, DateOnly last)
    {
        if (Supplied(year)?.HadHighRiskImport is not null)
        {
            HerdYear given = In(year);
            return first <= YearRange.StartOf(year)
                ? (given.HighRiskAnimals ?? 0, given.HighRiskConsignments ?? 0)
                : (0, 0);
        }

        return ledger?.HighRiskBetween(
            Days.Later(first, YearRange.StartOf(year)),
            Days.Earlier(last, YearRange.EndOf(year))
        )
            ?? (0, 0);
    }

    /// <summary>Those of a year that left after a breakdown's first day, up to its last. A supplied total has no days to tell by.</summary>
    internal int SlaughteredInBreakdowns(int year) =>
        ledger is null || Supplied(year)?.Slaughtered is not null
            ? 0
            : breakdowns
                .Select(each =>
                    (
                        First: Math.Max(each.Start.DayNumber + 1, YearRange.StartOf(year).DayNumber),
                        Last: Math.Min(each.End.DayNumber, YearRange.EndOf(year).DayNumber)
                    )
                )
                .Where(days => days.First <= days.Last)
                .Sum(days =>
                    ledger.Slaughter.Between(DateOnly.FromDayNumber(days.First), DateOnly.FromDayNumber(days.Last))
                );

    /// <summary>The animals that came in some years from each home with no sure risk, unless herd years give the imports.</summary>
    internal IEnumerable<(HoldingId Home, int Animals)> UnratedArrivals(YearRange range)
    {
        if (!coverage.HasAreas || ledger?.UnratedArrivals is not { } arrivals)
        {
            return [];
        }

        return arrivals
            .Where(each => range.Contains(each.Key.Year) && Supplied(each.Key.Year)?.HadHighRiskImport is null)
            .GroupBy(each => each.Key.Home, (home, years) => (home, years.Sum(year => year.Value)));
    }

    internal bool IsSupplied(int year) => Supplied(year) is not null;

    /// <summary>The figures that the user gave for a year, if any.</summary>
    internal HerdYear? Supplied(int year)
    {
        foreach (SuppliedYear given in supplied)
        {
            if (given.Year == year)
            {
                return given.Figures;
            }
        }

        return null;
    }

    /// <summary>The animals slaughtered in a day's year, up to its end. A supplied total is taken as spread evenly.</summary>
    internal int? SlaughteredUpTo(DateOnly day) =>
        Supplied(day.Year)?.Slaughtered is { } total
            ? (int)((long)total * day.DayOfYear / YearRange.EndOf(day.Year).DayOfYear)
            : ledger?.Slaughter.Between(YearRange.StartOf(day.Year), day);

    /// <summary>The share of the herd in the last whole-herd test up to a day that gives it, or else in the first after.</summary>
    internal double? ShareLastTested(DateOnly day) =>
        AllTests
            .Where(test => test.CoversHerd)
            .OrderBy(test => (test.Date > day, Math.Abs(test.Date.DayNumber - day.DayNumber)))
            .Select(test => test.ShareTested)
            .FirstOrDefault(share => share is not null);

    /// <summary>How many of a year's breakdowns began with a positive whole-herd test.</summary>
    internal int FoundByHerdTest(int year) =>
        breakdowns.Count(each =>
            each.Start.Year == year
            && Array.Exists(Tests, test => test.Date == each.Start && test.IsPositive && test.CoversHerd(TestTypes))
        );

    /// <summary>The years of a range in which the records speak of this herd, even if a figure is missing.</summary>
    internal HerdYear[] RecordedIn(YearRange range) => Array.FindAll(In(range), IsRecorded);

    internal bool IsRecorded(HerdYear year) => year.Size is not null || IsSupplied(year.Year);

    internal HerdYear[] In(YearRange range)
    {
        var all = new HerdYear[range.Last - range.First + 1];
        for (int index = 0; index < all.Length; index++)
        {
            all[index] = In(range.First + index);
        }

        return all;
    }

    /// <summary>Whether anything is known of breakdowns, and the day of the last positive test.</summary>
    internal (bool Known, DateOnly? Day) LastBreakdown(DateOnly asOf) =>
        (
            coverage.TestYears?.First <= asOf.Year
                || supplied.Any(year => year.Breakdowns is not null && year.Year <= asOf.Year),
            LastBreakdownDay(asOf)
        );

    internal DateOnly? LastBreakdownDay(DateOnly asOf)
    {
        // Most herds have never had one, and a forecast asks about every year of each.
        if (breakdowns.Length == 0 && !Array.Exists(supplied, year => year.Breakdowns > 0))
        {
            return null;
        }

        return LastEvent(PositiveTests, year => year.Breakdowns is { } count ? count > 0 : null, asOf);
    }

    /// <summary>The day of the last high-risk import. It is not known if a later year of the herd's lacks the figure.</summary>
    internal (bool Known, DateOnly? Day) LastHighRiskImport(DateOnly asOf)
    {
        DateOnly? last = LastEvent(ledger?.HighRiskDays ?? [], year => year.HadHighRiskImport, asOf);
        HerdYear[] since =
        [
            .. years
                .Select(year => year.Year)
                .Concat(supplied.Select(year => year.Year))
                .Where(year => year <= asOf.Year && !(year < last?.Year))
                .Select(In)
                .Where(IsRecorded),
        ];
        return ((last is not null || since.Length > 0) && since.All(year => year.HadHighRiskImport is not null), last);
    }

    private static DateOnly? Latest(IEnumerable<DateOnly> days, DateOnly asOf) =>
        days.Where(day => day <= asOf).Max(day => (DateOnly?)day);

    // A supplied year beats the dated records. Where it alone shows the event, that is put as late as it could have been.
    private DateOnly? LastEvent(IEnumerable<DateOnly> recorded, Func<HerdYear, bool?> happened, DateOnly asOf)
    {
        DateOnly[] dated = [.. recorded.Where(day => Supplied(day.Year) is not { } year || happened(year) != false)];
        IEnumerable<DateOnly> undated = supplied
            .Where(year =>
                year.Year <= asOf.Year && happened(year.Figures) == true && !dated.Any(day => day.Year == year.Year)
            )
            .Select(year => year.Year == asOf.Year ? asOf : YearRange.EndOf(year.Year));
        return Latest(dated.Concat(undated), asOf);
    }

    private HerdYear WorkOut(int year) =>
        Supplied(year) switch
        {
            null => Derive(year),
            { Breakdowns: not null, HighRiskAnimals: not null, HighRiskConsignments: not null } given
                when ledger is null => given,
            var given => given.Over(Derive(year)),
        };

    private int? BreakdownsIn(int year)
    {
        int found = breakdowns.Length == 0 ? 0 : breakdowns.Count(each => each.Start.Year == year);
        bool lacksResult = TestsWithoutResult.Length > 0 && Array.Exists(TestsWithoutResult, day => day.Year == year);
        return coverage.TestYears?.Contains(year) == true && (found > 0 || !lacksResult) ? found : null;
    }

    private HerdYear Derive(int year)
    {
        int? newBreakdowns = BreakdownsIn(year);

        // A herd that no animal record names may have had its id mistyped, so it is unknown and not empty.
        if (ledger is null || coverage.AnimalYears?.Contains(year) != true)
        {
            return new HerdYear(year, Breakdowns: newBreakdowns);
        }

        (int Animals, int Consignments)? highRisk =
            coverage.HasAreas && coverage.HasLivingCattle ? ledger.HighRiskIn(year) : null;
        int slaughtered = ledger.SlaughteredIn(year);
        if (highRisk == (0, 0) && coverage.Movements.HasLost(year))
        {
            highRisk = null;
        }

        return new HerdYear(
            year,
            ledgerGivesSize ? ledger.SizeAtEndOf(YearRange.EndOf(year - 1)) : null,
            slaughtered == 0 && coverage.Slaughter.HasLost(year) && coverage.Movements.HasLost(year)
                ? null
                : slaughtered,
            highRisk?.Animals,
            highRisk?.Consignments,
            newBreakdowns
        );
    }
}
