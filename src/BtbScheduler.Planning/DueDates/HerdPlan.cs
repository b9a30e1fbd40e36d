using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.DueDates;

/// <summary>Where levelling has put a herd that has no test on record.</summary>
/// <param name="Due">Its first due date in the plan year or after.</param>
/// <param name="MonthsBefore">How many months before the month of that date its visit is planned.</param>
internal readonly record struct TurnSlot(DateOnly Due, int MonthsBefore);

/// <summary>One herd while its list is being made: its interval, its state, and the tests given to it so far.</summary>
internal sealed class HerdPlan(Assignment assignment, TbHistory history)
{
    public Assignment Assignment { get; } = assignment;

    public Herd Herd => Assignment.Herd;

    /// <summary>The months between its routine tests; 0 if it is exempt.</summary>
    public int Months => Assignment.Interval.Months;

    public int? Animals { get; } = assignment.Herd.SizeAt(history.AsOf);

    public DateOnly? LastTest { get; } = history.LastHerdTest;

    public int? FirstTestYear { get; } = history.HerdTests.Length > 0 ? history.HerdTests[0].Date.Year : null;

    public Incident? OpenIncident { get; } = history.OpenIncident;

    public DateOnly? BreakdownSince => OpenIncident?.Start;

    /// <summary>Whether a test that it owes has restricted it by the as-of date.</summary>
    public bool IsRestricted { get; set; }

    public HerdStatus Status => OpenIncident?.Status ?? (IsRestricted ? HerdStatus.Suspended : HerdStatus.Free);

    /// <summary>Its cattle, for levelling. An empty or unknown herd still takes a visit.</summary>
    public int Weight => Math.Max(1, Animals ?? 0);

    /// <summary>
    /// Names the herds that are tested together: its parish, with the county because parish names recur.
    /// </summary>
    public string Neighbourhood => Herd.Holding.Parish is { } parish ? $"{Herd.Holding.County} {parish}" : Herd.Id.Text;

    /// <summary>For a herd with no test on record and a cycle of years: the year of its first test.</summary>
    public int? TurnYear { get; set; }

    /// <summary>Set only for a herd with no test on record.</summary>
    public TurnSlot? Slot { get; set; }

    /// <summary>The number of its next routine test.</summary>
    public int NextNumber { get; set; }

    /// <summary>
    /// The day that its next routine test is counted from, where that is not the day of its last test.
    /// </summary>
    public DateOnly? CountedFrom { get; set; }

    /// <summary>Whether it owes a test that a published year's edition lacks, or gives a later date for.</summary>
    public bool NeedsNewEdition { get; set; }

    /// <summary>Its tests on the year's list, in order of date.</summary>
    public TestWindow[] Windows { get; set; } = [];

    /// <summary>The tests that it owes before that list and after it, in order of date.</summary>
    public TestWindow[] Unlisted { get; set; } = [];

    /// <summary>
    /// The due dates of the follow-ups that it will owe, if those that it owes now are done on time and are clear.
    /// </summary>
    public DateOnly[] Expected { get; set; } = [];

    /// <summary>The tests that other herds' incidents called for, and that it has met.</summary>
    public TestWindow[] MetForOtherHerds { get; set; } = [];

    /// <summary>Every test that it has yet to meet, on the list or not.</summary>
    public IEnumerable<TestWindow> Owed => Windows.Where(test => test.DoneOn is null).Concat(Unlisted);

    /// <summary>Whether it has no routine test, no incident and no test to meet.</summary>
    public bool IsExempt => Months == 0 && OpenIncident is null && !Owed.Any();

    /// <summary>Whether a vet is to be booked for a test. During an incident, routine tests are not.</summary>
    public bool NeedsVisit(TestWindow test) => test.DoneOn is null && !(test.IsRoutine && OpenIncident is not null);

    /// <summary>The cattle in one of its tests.</summary>
    public int? AnimalsIn(TestWindow test) =>
        test.Cause is { Covers: TestCover.Animals } retest ? retest.Animals : Animals;
}
