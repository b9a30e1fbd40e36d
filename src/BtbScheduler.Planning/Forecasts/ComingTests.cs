using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>
/// The days on which a herd is due a herd test after the as-of date, if every test is done on time and is clear.
/// </summary>
internal static class ComingTests
{
    public static IEnumerable<DateOnly> Of(HerdPlan herd, WindowMaker windows, DateOnly until)
    {
        TestWindow[] owed = [.. herd.Owed.Where(test => test.Cause?.Covers != TestCover.Animals)];
        DateOnly? shortInterval = Array.Find(owed, test => test.Purpose() == Purposes.ShortInterval)?.Due;
        List<Visit> visits = Visit.For(owed.Where(test => !IsMetByShortIntervalTest(test)));
        List<DateOnly> days = [.. visits.Select(visit => visit.Tests.Min(DayOf)), .. herd.Expected];

        var dates = new RoutineDates(herd, windows);
        DateOnly? due = owed.Where(test => test.IsRoutine).Max(test => (DateOnly?)test.Due);
        while (due <= until)
        {
            due = dates.DueAfter(due.Value);
            if (due <= until && !herd.Herd.ClosesBefore(due.Value))
            {
                days.Add(due.Value);
            }
        }

        return days;

        // A routine test of a herd in an incident is met by its short-interval test, if it has opened by then.
        bool IsMetByShortIntervalTest(TestWindow test) =>
            test.IsRoutine && shortInterval is { } day && test.Start <= day;

        // A catch-up counts in its list's year, even where its window closes in the next.
        DateOnly DayOf(TestWindow test) =>
            test.Timing == Timing.CatchUp ? Days.Earlier(test.Due, YearRange.EndOf(test.Start.Year)) : test.Due;
    }
}
