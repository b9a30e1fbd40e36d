using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.History;

/// <summary>What kinds of record exist for which years, across all herds.</summary>
internal sealed record Coverage(YearRange? Animals, bool LivingCattle, bool Areas, YearRange? Tests);

/// <summary>A herd that is planned for, with all that the records say of it.</summary>
public sealed class Herd
{
    private readonly Coverage coverage;
    private readonly HerdLedger? ledger;
    private readonly Dictionary<int, HerdYear> supplied;
    private readonly DateOnly[] wholeHerdTests;
    private readonly DateOnly[] positiveTests;
    private readonly DateOnly[] breakdowns;
    private readonly Dictionary<int, HerdYear> years;
    private readonly bool ledgerGivesSize;

    // Two ids may turn out to be one herd, and then the later figures for a year stand.
    internal Herd(Holding holding, Coverage coverage, HerdLedger? ledger, IEnumerable<HerdYear> supplied, IEnumerable<HerdTest> tests)
    {
        Holding = holding;
        this.coverage = coverage;
        this.ledger = ledger;
        this.supplied = supplied.Reverse().DistinctBy(year => year.Year).ToDictionary(year => year.Year);
        wholeHerdTests = [.. tests.Where(test => test.IsWholeHerd).Select(test => test.Date)];
        positiveTests = [.. tests.Where(test => test.IsPositive).Select(test => test.Date)];
        breakdowns = [.. HerdTest.BreakdownStarts(tests)];
        ledgerGivesSize = coverage.LivingCattle && ledger?.GivesSize == true;
        years = this.supplied.Keys.Union(coverage.Animals?.Each ?? []).ToDictionary(
            year => year, year => this.supplied.GetValueOrDefault(year)?.Over(Derive(year)) ?? Derive(year));
    }

    public Holding Holding { get; }

    public HoldingId Id => Holding.Id;

    public HerdYear In(int year) => years.GetValueOrDefault(year) ?? Derive(year);

    /// <summary>The size at the end of the day, or the latest known before it.</summary>
    public int? SizeAt(DateOnly day)
    {
        HerdYear? given = supplied.Values.Where(year => year.Size is not null && year.Year <= day.AddDays(1).Year).MaxBy(year => year.Year);
        return ledgerGivesSize && coverage.Animals is { } covered && day.Year >= covered.First
            && !(given?.Year >= Math.Min(day.Year, covered.Last))
            ? ledger!.SizeAtEndOf(day)
            : given?.Size;
    }

    public DateOnly? LastWholeHerdTest(DateOnly asOf) => Latest(wholeHerdTests, asOf);

    /// <summary>The years of a range in which the records speak of this herd, even if a figure is missing.</summary>
    internal HerdYear[] RecordedIn(YearRange range) => [.. range.Each.Select(In).Where(IsRecorded)];

    /// <summary>Whether anything is known of breakdowns, and the day of the last positive test.</summary>
    internal (bool Known, DateOnly? Day) LastBreakdown(DateOnly asOf) => (
        coverage.Tests?.First <= asOf.Year || supplied.Values.Any(year => year.Breakdowns is not null && year.Year <= asOf.Year),
        LastEvent(positiveTests, year => year.Breakdowns is { } count ? count > 0 : null, asOf));

    /// <summary>The day of the last high-risk import. It is not known if a later year of the herd's lacks the figure.</summary>
    internal (bool Known, DateOnly? Day) LastHighRiskImport(DateOnly asOf)
    {
        DateOnly? last = LastEvent(ledger?.HighRiskDays ?? [], year => year.HadHighRiskImport, asOf);
        HerdYear[] since = [.. years.Values.Where(year => IsRecorded(year) && year.Year <= asOf.Year && !(year.Year < last?.Year))];
        return ((last is not null || since.Length > 0) && since.All(year => year.HadHighRiskImport is not null), last);
    }

    private static DateOnly? Latest(IEnumerable<DateOnly> days, DateOnly asOf) => days.Where(day => day <= asOf).Max(day => (DateOnly?)day);

    private bool IsRecorded(HerdYear year) => year.Size is not null || supplied.ContainsKey(year.Year);

    // A supplied year beats the dated records. Where it alone shows the event, that is put as late as it could have been.
    private DateOnly? LastEvent(IEnumerable<DateOnly> recorded, Func<HerdYear, bool?> happened, DateOnly asOf)
    {
        DateOnly[] dated = [.. recorded.Where(day => supplied.GetValueOrDefault(day.Year) is not { } year || happened(year) != false)];
        IEnumerable<DateOnly> undated = supplied.Values
            .Where(year => year.Year <= asOf.Year && happened(year) == true && !dated.Any(day => day.Year == year.Year))
            .Select(year => year.Year == asOf.Year ? asOf : YearRange.EndOf(year.Year));
        return Latest(dated.Concat(undated), asOf);
    }

    private HerdYear Derive(int year)
    {
        int? newBreakdowns = coverage.Tests?.Contains(year) == true ? breakdowns.Count(day => day.Year == year) : null;

        // A herd that no animal record names may have had its id mistyped, so it is unknown and not empty.
        if (ledger is null || coverage.Animals?.Contains(year) != true)
        {
            return new HerdYear(year, Breakdowns: newBreakdowns);
        }

        (int Animals, int Consignments)? highRisk = coverage.Areas && coverage.LivingCattle ? ledger.HighRiskIn(year) : null;
        return new HerdYear(
            year,
            ledgerGivesSize ? ledger.SizeAtEndOf(YearRange.EndOf(year - 1)) : null,
            ledger.SlaughteredIn(year),
            highRisk?.Animals,
            highRisk?.Consignments,
            newBreakdowns);
    }
}
