using BtbScheduler.Records.Storage;
using BtbScheduler.Tests.Worker.Harness;

namespace BtbScheduler.Tests.Worker;

[Collection(typeof(Alone))]
[Slow]
public class YearTests : WorkspaceTests
{
    [Fact]
    public void YearOfNights_GivesOneRunEach_InFlatMemory()
    {
        Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();
        var london = TimeZoneInfo.FindSystemTimeZoneById("Europe/London");
        DateTimeOffset[] nights =
        [
            .. Enumerable
                .Range(0, Work.IsOnServer ? 150 : 365)
                .Select(day => TimeZoneInfo.ConvertTimeToUtc(new DateTime(2026, 6, 16, 4, 30, 0).AddDays(day), london)),
        ];
        using var worker = new HostedWorker(
            Work,
            HostedWorker.Options(Work) with
            {
                TimeZone = london,
            },
            keepLog: false
        );

        List<long> heaps = [];
        foreach (DateTimeOffset[] month in nights.Chunk(30))
        {
            Array.ForEach(month, worker.GoTo);
            heaps.Add(GC.GetTotalMemory(forceFullCollection: true));
        }

        Assert.Equal(
            nights.Select(night => (Timestamp.Write(night), Run.Succeeded)),
            HostedWorker.Runs(Work).Select(run => (run.ScheduledFor, run.Status))
        );

        // From the lowest, since buffers that earlier tests left behind are let go meanwhile.
        TestContext.Current.TestOutputHelper.WriteLine($"The heap after each 30 nights: {string.Join(' ', heaps)}");
        Assert.InRange(heaps[^1] - heaps[1..].Min(), 0, 1_000_000);
    }
}
