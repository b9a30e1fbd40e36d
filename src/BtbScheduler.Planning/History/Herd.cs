using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.History;

/// <summary>A herd that is planned for, with all that the records say of it.</summary>
public sealed class Herd : ITestedHerd
{
    private readonly SuppliedYear[] supplied;

    /// <summary>Its figures for each year of the animal records. It is empty where the herd has no ledger.</summary>
    private readonly HerdYear[] keptYears = [];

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
        Holding = holding;
        Coverage = coverage;
        Ledger = ledger;
        this.supplied = supplied;
        TbRecords = tb;
        TestTypes = testTypes;
        Tests = InOrder(tb.Tests);
        Breakdowns = Array.Exists(Tests, test => test.IsPositive) ? Breakdown.FindAll(Tests, testTypes) : [];
        TestsWithoutResult = Array.TrueForAll(Tests, test => test.HasResult) ? [] : HerdTest.WithoutResult(Tests);
        ledgerGivesSize = coverage.HasLivingCattle && ledger is { GivesSize: true };

        // Without a ledger a year is quick to work out again, and a million herds' would fill the memory.
        if (ledger is not null && coverage.AnimalYears is { } years)
        {
            keptYears = [.. years.Each.Select(WorkOut)];
        }
    }

    public Holding Holding { get; }

    public HoldingId Id => Holding.Id;

    /// <summary>Its rows of the test records, in order of date.</summary>
    internal HerdTest[] Tests { get; }

    /// <summary>
    /// Those rows as whole tests, in order of date. They are kept, since every list asks for them again.
    /// </summary>
    internal CompletedTest[] AllTests => field ??= CompletedTest.FromRows(this, DateOnly.MaxValue);

    /// <summary>The days of its tests of which no row gives a result, in order.</summary>
    internal DateOnly[] TestsWithoutResult { get; }

    internal TestTypes TestTypes { get; }

    internal TbRecords TbRecords { get; }

    /// <summary>Its breakdowns as the model counts them, in order of date.</summary>
    internal Breakdown[] Breakdowns { get; }

    internal Lesion[] Lesions => TbRecords.Lesions;

    internal RecordedIncident[] RecordedIncidents => TbRecords.Incidents;

    /// <summary>Whether any record, of any date, would open an incident.</summary>
    internal bool HasSignOfTb => TbRecords.HasSignOfTb;

    internal Coverage Coverage { get; }

    /// <summary>What the animal records add up to for it; null where none names it.</summary>
    internal HerdLedger? Ledger { get; }

    /// <summary>The ledger, if the animal records show the herd's size on each day, and otherwise null.</summary>
    internal HerdLedger? LedgerWithSizes => ledgerGivesSize ? Ledger : null;

    /// <summary>The figures that the user gave, in no order.</summary>
    internal SuppliedYear[] SuppliedFigures => supplied;

    /// <summary>The years that the user gave figures for, in no order.</summary>
    internal IEnumerable<int> SuppliedYears => supplied.Select(year => year.Year);

    /// <summary>The years that its ledger gives figures for.</summary>
    internal IEnumerable<int> LedgerYears => keptYears.Select(year => year.Year);

    HerdTest[] ITestedHerd.Tests => Tests;

    CompletedTest[] ITestedHerd.AllTests => AllTests;

    TestTypes ITestedHerd.TestTypes => TestTypes;

    /// <summary>Returns its figures for a calendar year.</summary>
    public HerdYear In(int year)
    {
        bool isKept = keptYears.Length > 0 && Coverage.AnimalYears!.Contains(year);
        return isKept ? keptYears[year - Coverage.AnimalYears!.First] : WorkOut(year);
    }

    /// <summary>The size at the end of the day, or the latest known before it.</summary>
    public int? SizeAt(DateOnly day)
    {
        // A supplied size is that of 1 January, which is also that of the end of the day before.
        SuppliedYear? given = LatestSuppliedSize(lastYear: day.AddDays(1).Year);
        if (LedgerWithSizes is not { } ledger || Coverage.AnimalYears is not { } covered || day.Year < covered.First)
        {
            return given?.Size;
        }

        bool isGivenAsRecent = given is { } latest && latest.Year >= Math.Min(day.Year, covered.Last);
        return isGivenAsRecent ? given?.Size : ledger.SizeAtEndOf(day);
    }

    /// <summary>The day of the last test that covered the herd and reached its least share of it.</summary>
    public DateOnly? LastWholeHerdTest(DateOnly asOf) =>
        Array.FindLast(CompletedTest.Of(this, asOf), test => test.IsHerdTest)?.Date;

    /// <summary>
    /// The first day of the incident that is open at the end of a day, under the default rules; null if none is.
    /// </summary>
    public DateOnly? OpenBreakdown(DateOnly asOf)
    {
        Incident[] incidents = IncidentFinder.Find(
            TbRecords,
            CompletedTest.Of(this, asOf),
            asOf,
            IncidentRules.Default
        );
        return incidents is [.., { End: null } open] ? open.Start : null;
    }

    /// <summary>Its rows of the test records up to a day, in order of date.</summary>
    public IEnumerable<HerdTest> TestsUpTo(DateOnly day) => Tests.Where(test => test.Date <= day);

    /// <summary>Whether a breakdown, as the model counts them, is open at the end of a day.</summary>
    internal bool IsInBreakdown(DateOnly day) => Array.Exists(Breakdowns, each => each.IsOpenAtEndOf(day));

    /// <summary>The risk of its area on a day. The rows that may apply are kept, since finding them is slow.</summary>
    internal string? RiskOn(DateOnly day, RiskMap risks)
    {
        areaRisks ??= risks.RowsFor(Id);
        return Array.Find(areaRisks, row => row.Covers(day))?.Risk;
    }

    internal int? SuppliedBreakdowns(int year) => Supplied(year)?.Breakdowns;

    /// <summary>
    /// The high-risk imports of a year that came between two days, both inclusive. What is unknown adds nothing.
    /// </summary>
    /// <remarks>A supplied figure has no days, so it counts only where its year begins within that time.</remarks>
    internal (int Animals, int Consignments) HighRiskIn(int year, DateOnly first, DateOnly last)
    {
        DateOnly startOfYear = YearRange.StartOf(year);
        if (Supplied(year)?.HadHighRiskImport is not null)
        {
            HerdYear given = In(year);
            return first <= startOfYear ? (given.HighRiskAnimals ?? 0, given.HighRiskConsignments ?? 0) : (0, 0);
        }

        if (Ledger is null)
        {
            return (0, 0);
        }

        return Ledger.HighRiskBetween(Days.Later(first, startOfYear), Days.Earlier(last, YearRange.EndOf(year)));
    }

    /// <summary>
    /// Counts the animals of a year that were slaughtered after a breakdown's first day, up to its last.
    /// </summary>
    /// <remarks>It is 0 where the year's total was supplied, since that has no days to tell by.</remarks>
    internal int SlaughteredInBreakdowns(int year)
    {
        if (Ledger is null || Supplied(year)?.Slaughtered is not null)
        {
            return 0;
        }

        int total = 0;
        foreach (Breakdown breakdown in Breakdowns)
        {
            DateOnly first = Days.Later(breakdown.Start.AddDays(1), YearRange.StartOf(year));
            DateOnly last = Days.Earlier(breakdown.End, YearRange.EndOf(year));
            if (first <= last)
            {
                total += Ledger.Slaughter.Between(first, last);
            }
        }

        return total;
    }

    /// <summary>
    /// The animals that came in some years from each home with no sure risk, unless herd years give the imports.
    /// </summary>
    internal IEnumerable<(HoldingId Home, int Animals)> UnratedArrivals(YearRange range)
    {
        if (!Coverage.HasAreas || Ledger?.UnratedArrivals is not { } arrivals)
        {
            return [];
        }

        return arrivals
            .Where(each => range.Contains(each.Key.Year) && Supplied(each.Key.Year)?.HadHighRiskImport is null)
            .GroupBy(each => each.Key.Home, (home, years) => (home, years.Sum(year => year.Value)));
    }

    /// <summary>Whether herd years that others fill for a year give this herd only later, with no start_date.</summary>
    /// <remarks>Such a herd is taken to be new, and not to be missing from that year.</remarks>
    internal bool AppearsAfter(int year) =>
        Holding.StartDate is null
        && year < SuppliedYears.DefaultIfEmpty().Min()
        && Coverage.SuppliedYears.Contains(year);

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

    /// <summary>
    /// The animals slaughtered in a day's year, up to its end. A supplied total is taken as spread evenly.
    /// </summary>
    internal int? SlaughteredUpTo(DateOnly day)
    {
        if (Supplied(day.Year)?.Slaughtered is { } total)
        {
            int daysInYear = YearRange.EndOf(day.Year).DayOfYear;
            return (int)((long)total * day.DayOfYear / daysInYear);
        }

        return Ledger?.Slaughter.Between(YearRange.StartOf(day.Year), day);
    }

    /// <summary>
    /// The share of the herd in the last whole-herd test up to a day that gives it, or else in the first after.
    /// </summary>
    internal double? ShareLastTested(DateOnly day) =>
        AllTests
            .Where(test => test.CoversHerd)
            .OrderBy(test => (test.Date > day, Math.Abs(test.Date.DayNumber - day.DayNumber)))
            .Select(test => test.ShareTested)
            .FirstOrDefault(share => share is not null);

    /// <summary>How many of a year's breakdowns began with a positive whole-herd test.</summary>
    internal int FoundByHerdTest(int year) =>
        Breakdowns.Count(each =>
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

    /// <summary>The day of its last positive test up to a day; null if it has had none.</summary>
    internal DateOnly? LastBreakdownDay(DateOnly asOf) => LastEvent.DayOfBreakdown(this, asOf);

    private static HerdTest[] InOrder(HerdTest[] tests) =>
        tests.Length < 2 ? tests : [.. tests.OrderBy(test => test.Date.DayNumber).ThenBy(test => test.Animals ?? 0)];

    private HerdYear WorkOut(int year) => YearFigures.WorkOut(this, year);

    private SuppliedYear? LatestSuppliedSize(int lastYear)
    {
        SuppliedYear? latest = null;
        foreach (SuppliedYear given in supplied)
        {
            if (given.Size is not null && given.Year <= lastYear && (latest is null || given.Year > latest.Value.Year))
            {
                latest = given;
            }
        }

        return latest;
    }
}
