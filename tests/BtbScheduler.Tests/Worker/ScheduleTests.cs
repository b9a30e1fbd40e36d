using BtbScheduler.Records.Storage;
using BtbScheduler.Rules.Input;
using BtbScheduler.Worker;

namespace BtbScheduler.Tests.Worker;

/// <summary>The real host and Quartz store, on a clock that is set to a chosen moment and then runs.</summary>
public class ScheduleTests : WorkspaceTests
{
    private static readonly DateTimeOffset Noon = new(2026, 6, 15, 12, 0, 0, TimeSpan.Zero);

    public ScheduleTests() => Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();

    [Fact]
    public async Task Cron_FiresAgainAndAgain()
    {
        await RunUntil(Noon, "* * * * * ?", () => Succeeded().Length >= 2);
        Assert.Distinct(Succeeded().Select(run => run.ScheduledFor));
        Assert.True(File.Exists(Work.PathOf("out/similar-2009-list.csv")));
    }

    [Fact]
    public async Task NightsMissedWhileDown_AreMadeUpOnce()
    {
        await RunUntil(Noon, WorkerOptions.DefaultCron, () => NextRun() == Noon.AddHours(16.5));
        Assert.Empty(Succeeded());

        await RunUntil(
            Noon.AddDays(3), WorkerOptions.DefaultCron, () => Succeeded().Length > 0 && NextRun() == Noon.AddDays(3).AddHours(16.5));
        Assert.Single(Succeeded());
    }

    [Fact]
    public async Task NightCutShortByAStop_IsDoneAtTheNextStart()
    {
        await RunUntil(Noon, WorkerOptions.DefaultCron, () => NextRun() is not null);
        await RunUntil(Noon.AddDays(1), WorkerOptions.DefaultCron, () => Runs().Length > 0, iterations: 1_000_000);
        await RunUntil(Noon.AddDays(1).AddHours(1), WorkerOptions.DefaultCron, () => Succeeded().Length > 0);

        Assert.Equal(["failed", "succeeded"], Runs().Select(run => run.Status));
        Assert.Single(Runs().DistinctBy(run => run.ScheduledFor));
    }

    [Fact]
    public async Task ChangedCron_ReplacesTheStoredOne()
    {
        await RunUntil(Noon, WorkerOptions.DefaultCron, () => NextRun() == Noon.AddHours(16.5));
        await RunUntil(Noon, "0 22 * * *", () => NextRun() < Noon.AddHours(16.5));
        Assert.Equal(Noon.AddHours(10), NextRun());
    }

    [Fact]
    public async Task SecondWorkerOnOneStore_IsRefused()
    {
        Assert.SkipWhen(Work.IsOnServer, "PostgreSQL takes any number.");
        Task second = null;
        await RunUntil(Noon, WorkerOptions.DefaultCron, () =>
            NextRun() is not null
                && (second ??= Host(Noon, WorkerOptions.DefaultCron).RunAsync(TestContext.Current.CancellationToken)).IsCompleted);
        Assert.Contains("another worker is running", (await Assert.ThrowsAsync<BadInputException>(() => second)).Message);
    }

    private WorkerHost Host(DateTimeOffset start, string cron, int iterations = 12) => new(
        new WorkerOptions
        {
            Database = Work.Database,
            Rules = ["similar"],
            Inbox = Work.PathOf("in"),
            Outbox = Work.PathOf("out"),
            Cron = cron,
            Year = 2009,
            Iterations = iterations,
        },
        new ShiftedClock(start - TimeProvider.System.GetUtcNow()),
        logging: _ => { });

    private async Task RunUntil(DateTimeOffset start, string cron, Func<bool> done, int iterations = 12)
    {
        // The limit only keeps a broken worker from hanging the suite.
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        Task worker = Host(start, cron, iterations).RunAsync(stop.Token);
        while (!worker.IsCompleted && !done())
        {
            await Task.Delay(50, TestContext.Current.CancellationToken);
        }

        await stop.CancelAsync();
        await worker;
        Assert.True(done());
    }

    private Run[] Succeeded() => [.. Runs().Where(run => run.Status == "succeeded")];

    private Run[] Runs()
    {
        using var store = Store.OpenExisting(Work.Database);
        return [.. store.Runs.All()];
    }

    private DateTimeOffset? NextRun() => Work.Tables().Contains("qrtz_triggers")
        && Work.Rows("SELECT next_fire_time FROM qrtz_triggers WHERE trigger_group = 'plans'") is [var ticks]
            ? new DateTimeOffset(long.Parse(ticks, provider: null), TimeSpan.Zero)
            : null;

    private sealed class ShiftedClock(TimeSpan shift) : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + shift;
    }
}
