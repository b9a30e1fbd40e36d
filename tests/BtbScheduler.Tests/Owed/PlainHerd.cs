namespace BtbScheduler.Tests.Owed;

/// <summary>A test that the plain version says is owed.</summary>
public sealed record PlainTest(string Purpose, DateOnly Opens, DateOnly Due);

/// <summary>
/// What one herd owes under <see cref="Rules"/>, kept up day by day as a clerk would. It shares no code with the
/// product.
/// </summary>
public sealed class PlainHerd(string id, int months)
{
    public const int DaysToRestriction = 7;

    public const string Rules = """
        name: loop
        look_back: 30 years
        intervals:
          - {when: level == 0, every: never}
          - {when: level == 6, every: 6 months}
          - {when: level == 12, every: 1 year}
          - {when: level == 24, every: 2 years}
          - {every: 4 years}
        schedule: {restricted_after: 7 days}
        follow_ups:
          - {name: first_check, after: incident_ended, when: interval_months == 12, from: 6 months, to: 8 months, in_place_of_routine: true}
          - {name: second_check, after: first_check, from: 12 months, to: 14 months, in_place_of_routine: true}
          - {name: check_test, after: incident_ended, when: interval_months != 12, from: 6 months, to: 12 months}
          - {name: retest, after: inconclusive, from: 60 days, to: 90 days, covers: animals}
        """;

    private readonly List<PlainTest> followUps = [];
    private DateOnly lastHerdTest;
    private DateOnly countsFrom;
    private int clearTests;

    public string Id => id;

    public int Months => months;

    public DateOnly? IncidentSince { get; private set; }

    public bool IsConfirmed { get; private set; }

    /// <summary>One interval after each of its herd tests.</summary>
    public HashSet<DateOnly> EarlierDueDates { get; } = [];

    public DateOnly? ClosedOn { get; set; }

    /// <summary>The last day of any test, or of a lesion.</summary>
    public DateOnly LastEvent { get; private set; }

    /// <summary>
    /// Its tests beyond the routine, and its next routine test unless that is waiting for one of them.
    /// </summary>
    public IEnumerable<PlainTest> Owed()
    {
        List<PlainTest> owed = [.. followUps];
        if (IncidentSince is not null)
        {
            owed.Add(new PlainTest("short_interval", countsFrom.AddDays(60), countsFrom.AddDays(90)));
        }

        if (months > 0 && !followUps.Exists(test => test.Purpose is "first_check" or "second_check"))
        {
            DateOnly due = lastHerdTest.AddMonths(months);
            owed.Add(new PlainTest("routine", due.AddDays(1).AddMonths(-2), due));
        }

        return owed;
    }

    public void Tested(
        DateOnly day,
        string type,
        bool isHerdTest,
        bool hasReactor,
        bool isConfirmed,
        bool isInconclusive
    )
    {
        LastEvent = day;

        // An inconclusive animal may not move, so it is in no pre-movement test.
        followUps.RemoveAll(test => test.Purpose == "retest" && type != "PRMT" && test.Opens <= day);
        bool isClear = isHerdTest && !hasReactor && !isInconclusive;
        if (isHerdTest)
        {
            lastHerdTest = day;
            EarlierDueDates.Add(day.AddMonths(months));
            bool meetsFirstCheck = followUps.Exists(test => test.Purpose == "first_check" && test.Opens <= day);
            followUps.RemoveAll(test => test.Opens <= day);
            if (meetsFirstCheck && isClear)
            {
                followUps.Add(new PlainTest("second_check", day.AddMonths(12), day.AddMonths(14)));
            }
        }

        if (isInconclusive)
        {
            followUps.Add(new PlainTest("retest", day.AddDays(60), day.AddDays(90)));
        }

        if (hasReactor)
        {
            Positive(day, isConfirmed);
        }
        else if (isClear && IncidentSince is not null && day >= countsFrom.AddDays(60))
        {
            CountClearTest(day);
        }
    }

    public void Positive(DateOnly day, bool isConfirmed)
    {
        if (IncidentSince is null)
        {
            IncidentSince = day;
            IsConfirmed = false;
            followUps.Clear();
        }

        IsConfirmed |= isConfirmed;
        clearTests = 0;
        countsFrom = day;
        LastEvent = day;
    }

    private void CountClearTest(DateOnly day)
    {
        clearTests++;
        countsFrom = day;
        if (clearTests == (IsConfirmed ? 2 : 1))
        {
            IncidentSince = null;
            followUps.Add(
                months == 12
                    ? new PlainTest("first_check", day.AddMonths(6), day.AddMonths(8))
                    : new PlainTest("check_test", day.AddMonths(6), day.AddMonths(12))
            );
        }
    }
}
