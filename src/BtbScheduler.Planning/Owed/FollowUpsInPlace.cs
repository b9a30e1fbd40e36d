using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// The follow-ups that take the place of a herd's routine tests: those owed, and those that will follow them.
/// </summary>
/// <param name="Since">The day of the first one's event.</param>
/// <param name="Count">How many herd tests they come to.</param>
/// <param name="LastDue">When the last is due.</param>
/// <param name="IsPublished">Whether an edition holds those that are owed.</param>
internal sealed record FollowUpsInPlace(DateOnly Since, int Count, DateOnly LastDue, bool IsPublished)
{
    /// <summary>Sums up those of a herd's tests that replace the routine; null if none that it owes now does.</summary>
    public static FollowUpsInPlace? Among(List<TestWindow> owed, List<ExpectedTest> expected)
    {
        TestWindow[] inPlace = [.. owed.Where(test => test.Cause!.InPlaceOfRoutine)];
        if (inPlace.Length == 0)
        {
            return null;
        }

        DateOnly[] dueDates =
        [
            .. inPlace.Select(test => test.Due),
            .. expected.Where(test => test.InPlaceOfRoutine).Select(test => test.Due),
        ];
        DateOnly since = inPlace.Min(test => test.Cause!.Day);
        bool isPublished = Array.TrueForAll(inPlace, test => test.IsPublished);
        return new FollowUpsInPlace(since, dueDates.Length, dueDates.Max(), isPublished);
    }
}
