using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.TbStatus;

/// <summary>One herd's tests and incidents, as they were known at the end of a day.</summary>
public sealed class TbHistory
{
    /// <param name="herd">The herd.</param>
    /// <param name="asOf">Later records are not known yet.</param>
    /// <param name="rules">What it takes to end an incident.</param>
    public TbHistory(Herd herd, DateOnly asOf, IncidentRules rules)
    {
        Herd = herd;
        AsOf = asOf;
        Tests = CompletedTest.Of(herd, asOf);
        HerdTests = Array.TrueForAll(Tests, test => test.IsHerdTest)
            ? Tests
            : Array.FindAll(Tests, test => test.IsHerdTest);
        Incidents = IncidentFinder.Find(herd.TbRecords, Tests, asOf, rules);
    }

    public Herd Herd { get; }

    public DateOnly AsOf { get; }

    /// <summary>Its incidents, in order of date.</summary>
    public IReadOnlyList<Incident> Incidents { get; }

    public Incident? OpenIncident => Incidents is [.., { End: null } last] ? last : null;

    public DateOnly? LastHerdTest => HerdTests.Length > 0 ? HerdTests[^1].Date : null;

    /// <summary>Its tests of the herd or of some animals, in order of date.</summary>
    internal CompletedTest[] Tests { get; }

    /// <summary>Those that covered the herd and reached their least share of it, in order of date.</summary>
    internal CompletedTest[] HerdTests { get; }

    /// <summary>
    /// The day of its last test with no result, unless a clear herd test has followed or incidents are on record.
    /// </summary>
    internal DateOnly? AwaitedResult
    {
        get
        {
            DateOnly? last = Herd.TestsWithoutResult.Where(day => day <= AsOf).Max(day => (DateOnly?)day);
            if (last is not { } tested)
            {
                return null;
            }

            bool areIncidentsRecorded = Herd.Coverage.FirstRecordedIncidentYear <= tested.Year;
            if (areIncidentsRecorded || Array.Exists(HerdTests, test => test.FirstDay > tested && test.IsClear))
            {
                return null;
            }

            return tested;
        }
    }

    /// <summary>
    /// A herd's incidents at the end of a day, under the default rules. It is quick where there are none.
    /// </summary>
    internal static IReadOnlyList<Incident> IncidentsOf(Herd herd, DateOnly asOf) =>
        herd.HasSignOfTb ? new TbHistory(herd, asOf, IncidentRules.Default).Incidents : [];

    /// <summary>The day of its last clear herd test on or before a day; null if it had none.</summary>
    internal DateOnly? LastClearHerdTest(DateOnly upTo) =>
        Array.FindLast(HerdTests, test => test.Date <= upTo && test.IsClear)?.Date;

    /// <param name="isRestricted">Whether an overdue test has restricted the herd.</param>
    internal HerdStatus Status(bool isRestricted) =>
        OpenIncident?.Status ?? (isRestricted ? HerdStatus.Suspended : HerdStatus.Free);

    /// <summary>The tests that could meet a follow-up, in order of date.</summary>
    /// <param name="eventDay">The day that it is counted from. That day's own test cannot meet it.</param>
    /// <param name="opens">The first day of its window.</param>
    /// <param name="covers">Whether it needs a herd test.</param>
    /// <param name="cattle">If it does not, which cattle it is for.</param>
    internal IEnumerable<CompletedTest> TestsThatMayMeet(
        DateOnly eventDay,
        DateOnly opens,
        TestCover covers,
        TestedCattle cattle
    ) =>
        (covers == TestCover.Herd ? HerdTests : Tests).Where(test =>
            test.Date >= opens && test.Date > eventDay && test.Animals != 0 && test.MayBeOf(cattle)
        );

    /// <summary>A new incident cancels a follow-up, unless a test met it first.</summary>
    internal bool IsCancelledByIncident(DateOnly eventDay, CompletedTest? metBy)
    {
        Incident? next = Incidents.FirstOrDefault(incident => incident.Start >= eventDay && incident.End != eventDay);
        return next is not null && (metBy is null || next.Start < metBy.FirstDay);
    }
}
