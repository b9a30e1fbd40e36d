using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// Shares the animals of one herd's tests among the cattle that have come to it, for one follow-up. Test records name
/// no animals, so ten that were tested stand for ten that came, and for no more.
/// </summary>
internal sealed class TestedArrivals
{
    private readonly List<Share> shares = [];

    /// <summary>Gives some cattle what is left of each test. Those that have waited longest must come first.</summary>
    /// <param name="cattle">The cattle.</param>
    /// <param name="tests">The tests that may have been of them, in order of date.</param>
    /// <param name="asOf">Later deaths are not known.</param>
    /// <returns>The test that reached the last of them, or else how many are alive and may be untested.</returns>
    public (CompletedTest? MetBy, int Untested) Cover(
        ArrivedCattle cattle,
        IEnumerable<CompletedTest> tests,
        DateOnly asOf
    )
    {
        int untested = int.MaxValue;
        foreach (CompletedTest test in tests)
        {
            if (test.IsHerdTest || test.Animals is not { } tested)
            {
                return (test, Untested: 0);
            }

            // Those that have died may be the ones that were tested before.
            untested = Math.Min(untested, cattle.AliveOn(test.FirstDay));
            int share = (int)Math.Min(untested, tested - TakenByOthers(test, cattle));
            if (share > 0)
            {
                shares.Add(new Share(test, cattle.FirstDay, share));
                untested -= share;
                if (untested == 0)
                {
                    return (test, Untested: 0);
                }
            }
        }

        return (MetBy: null, Math.Min(untested, cattle.AliveOn(asOf)));
    }

    // Two incidents may be traced to the same cattle, and one test of those serves both.
    private int TakenByOthers(CompletedTest test, ArrivedCattle cattle) =>
        shares
            .Where(share => share.Test == test && share.ArrivedOn != cattle.FirstDay)
            .GroupBy(share => share.ArrivedOn)
            .Sum(sameCattle => sameCattle.Max(share => share.Animals));

    private sealed record Share(CompletedTest Test, DateOnly ArrivedOn, int Animals);
}
