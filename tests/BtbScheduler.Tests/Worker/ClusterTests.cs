using System.Diagnostics;
using BtbScheduler.Records.Storage;
using BtbScheduler.Tests.Worker.Harness;

namespace BtbScheduler.Tests.Worker;

/// <summary>Two real workers on one PostgreSQL.</summary>
[Collection(typeof(Alone))]
[Slow]
public class ClusterTests : WorkspaceTests
{
    private const string Small = "--year 2009 --iterations 12 --rules similar improved";
    private const string Large = "--year 2009 --iterations 2400 --rules similar";

    [Fact]
    public void EachNight_RunsOnce()
    {
        Load(herds: 60);
        using WorkerProcess one = new(Work, Small, "*/2 * * * * ?"),
            two = new(Work, Small, "*/2 * * * * ?");

        Wait.Until(
            () => Math.Min(one.Count("Verdict:"), two.Count("Verdict:")) >= 2 && Succeeded().Length >= 8,
            () => one.Log + two.Log
        );

        Assert.Distinct(HostedWorker.Runs(Work).Select(run => (run.Plan, run.ScheduledFor)));
        Assert.Empty(HostedWorker.Runs(Work, Run.Failed));
        Assert.Equal((0, 0), (one.Terminate(), two.Terminate()));
    }

    [Fact]
    public void LargeEvaluation_IsShared_AndGivesWhatOneWorkerGives()
    {
        Load(herds: 12_000);
        using WorkerProcess one = Sharing(),
            two = Sharing();
        BringTheNight(one, two);

        Wait.Until(() => Succeeded().Length > 0, () => one.Log + two.Log, betweenLooks: 200);

        Assert.All([one, two], worker =>
            Assert.True(worker.Count("of the evaluation has begun here") > 0, one.Log + two.Log)
        );
        Assert.Single(HostedWorker.Runs(Work));
        AssertAsAlone();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void KilledWorkersJob_IsFinishedByTheOther(bool killTheOneWithThePlan)
    {
        Load(herds: 12_000);
        using WorkerProcess one = Sharing(),
            two = Sharing();
        BringTheNight(one, two);
        Wait.Until(() => one.Count("is evaluating it") + two.Count("is evaluating it") > 0, () => one.Log + two.Log);
        (WorkerProcess victim, WorkerProcess other) =
            one.Count("is evaluating it") > 0 == killTheOneWithThePlan ? (one, two) : (two, one);

        victim.Await("of the evaluation has begun here");
        victim.Kill();
        other.Await("Verdict:");

        Assert.Equal(
            killTheOneWithThePlan ? ["failed", "succeeded"] : ["succeeded"],
            HostedWorker.Runs(Work).Select(run => run.Status)
        );
        AssertAsAlone();
    }

    [Fact]
    public void RestartOfTheDatabase_IsRiddenOutByBoth()
    {
        Load(herds: 3_000);
        string restart = Environment.GetEnvironmentVariable("BTB_TEST_POSTGRES_RESTART");
        Assert.SkipWhen(restart is null, "It needs a server that it may restart: see '.ci/postgres'.");
        using WorkerProcess one = new(Work, Small, "*/3 * * * * ?"),
            two = new(Work, Small, "*/3 * * * * ?");

        // A worker that is still starting gives up, and leaves it to its service manager.
        Array.ForEach([one, two], worker => worker.Await("Verdict:"));
        Wait.Until(() => HostedWorker.Runs(Work, Run.Running).Length > 0, () => one.Log + two.Log);

        using (var server = Process.Start("bash", ["-c", restart]))
        {
            server.WaitForExit();
            Assert.Equal(0, server.ExitCode);
            Npgsql.NpgsqlConnection.ClearAllPools();
        }

        (int first, int second) = (one.Count("Verdict:"), two.Count("Verdict:"));
        Wait.Until(() => one.Count("Verdict:") > first && two.Count("Verdict:") > second, () => one.Log + two.Log);

        Assert.All(HostedWorker.Runs(Work, Run.Failed), run => Assert.Equal(RunLog.Interrupted, run.Message));
        Assert.Distinct(Succeeded().Select(run => (run.Plan, run.ScheduledFor)));
        Assert.DoesNotContain(Postgres.Password, one.Log + two.Log);
        Assert.Equal((0, 0), (one.Terminate(), two.Terminate()));
    }

    // With more cores, one worker could take every part at once.
    private WorkerProcess Sharing() => new(Work, $"{Large} --share-from 0", WorkerProcess.Daily, cores: 1);

    /// <summary>Only once both are up, or the first might do it all.</summary>
    private void BringTheNight(params WorkerProcess[] workers)
    {
        Array.ForEach(workers, worker => worker.Await("is scheduled"));
        Wait.Until(
            () => Work.Rows("SELECT 1 FROM qrtz_scheduler_state").Length == workers.Length,
            () => workers[0].Log
        );
        Work.Execute($"UPDATE qrtz_triggers SET next_fire_time = {DateTime.UtcNow.Ticks}");
    }

    private Run[] Succeeded() => HostedWorker.Runs(Work, Run.Succeeded);

    private void Load(int herds)
    {
        Postgres.SkipIfNone();
        Work.RunBare("synth", "scotland", "--out", "~/s", "--herds", $"{herds}").Succeeded();
        Work.Run("import ~/s").Succeeded();
    }

    private void AssertAsAlone()
    {
        // A run's parts are swept just after it is recorded as done.
        Wait.Until(() => Work.Rows("SELECT 1 FROM parts").Length == 0, () => "The run's parts were left in the store.");

        // The processes ran by the real clock, and what is overdue depends on the day.
        Work.Clock.AdjustTime(DateTimeOffset.UtcNow);
        Work.Run($"worker --once {Large} --inbox ~/inbox --outbox ~/alone --time-zone {WorkerProcess.Zone.Id}")
            .Succeeded();
        Assert.Equal(Files("alone"), Files("outbox"));

        string[] Files(string folder) => [.. Directory.GetFiles(Work.PathOf(folder)).Order().Select(File.ReadAllText)];
    }
}
