using BtbScheduler.Records.Storage;
using BtbScheduler.Rules.Input;
using BtbScheduler.Tests.Worker.Harness;
using BtbScheduler.Worker;

namespace BtbScheduler.Tests.Worker;

[Slow]
public class ScheduleTests : WorkspaceTests
{
    private static readonly DateTimeOffset Noon = HostedWorker.Noon;

    public ScheduleTests() => Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();

    private WorkerOptions Options => HostedWorker.Options(Work);

    [Fact]
    public void Cron_FiresAgainAndAgain()
    {
        using var worker = new HostedWorker(Work, Options with { Cron = "* * * * * ?" });
        worker.UntilSucceeded(2);
        Assert.Distinct(Nights());
        Assert.True(File.Exists(Work.PathOf("out/similar-2009-list.csv")));
    }

    [Theory]
    [InlineData(WorkerOptions.DefaultCron, "2026-06-18T04:30:00Z")]
    [InlineData("0 5 * * *", "2026-06-18T05:00:00Z")]
    public void NightsMissedWhileDown_AreMadeUpOnce(string cronAfter, string night)
    {
        new HostedWorker(Work, Options).Dispose();
        Assert.Empty(Nights());

        using var worker = new HostedWorker(Work, Options with { Cron = cronAfter }, Noon.AddDays(3));
        worker.UntilSucceeded(1);
        worker.GoTo(Noon.AddDays(3).AddHours(1));

        Assert.Equal([night], Nights());
        Assert.Equal(Timestamp.Read(night).AddDays(1), worker.NextRun);
    }

    [Fact]
    public void NightCutShortByAStop_IsDoneAtTheNextStart()
    {
        new HostedWorker(Work, Options).Dispose();
        using (var slow = new HostedWorker(Work, Options with { Iterations = 1_000_000 }, Noon.AddDays(1)))
        {
            slow.Until(() => slow.Log.Contains("is evaluating it"));
        }

        using var worker = new HostedWorker(Work, Options, Noon.AddDays(1).AddHours(1));
        worker.UntilSucceeded(1);
        worker.GoTo(Noon.AddDays(1).AddHours(2));

        Assert.Equal(["failed", "succeeded"], HostedWorker.Runs(Work).Select(run => run.Status));
        Assert.Single(Nights().Distinct());
    }

    [Fact]
    public void ChangedCron_ReplacesTheStoredOne()
    {
        new HostedWorker(Work, Options).Dispose();
        using var worker = new HostedWorker(Work, Options with { Cron = "0 22 * * *" });
        Assert.Equal(Noon.AddHours(10), worker.NextRun);
    }

    [Fact]
    public void Plans_KeepTheirOwnSchedules()
    {
        WorkerOptions tuesdays = Options with { Name = "weekly", Rules = ["annual"], Cron = "0 4 * * TUE" };
        using var worker = new HostedWorker(Work, Options with { Plans = [tuesdays] });
        worker.GoTo(Noon.AddHours(16));
        worker.UntilSucceeded(1);
        worker.GoTo(Noon.AddHours(16.5));
        worker.GoTo(Noon.AddHours(40.5));
        Assert.Equal(["weekly", "similar", "similar"], HostedWorker.Runs(Work).Select(run => run.Plan));
    }

    // Both zones change their clocks at 01:00 UTC, on 29 March and 25 October 2026. Each time is one that is skipped,
    // or comes twice.
    [Theory]
    [InlineData("Europe/London", "30 1 * * *", 3, 28)]
    [InlineData("Europe/London", "30 1 * * *", 10, 24)]
    [InlineData("Europe/Berlin", "30 2 * * *", 3, 28)]
    [InlineData("Europe/Berlin", "30 2 * * *", 10, 24)]
    public void ClockChange_NeitherSkipsNorDoublesANight(string zone, string cron, int month, int eve)
    {
        var start = new DateTimeOffset(2026, month, eve, 0, 0, 0, TimeSpan.Zero);
        using var worker = new HostedWorker(
            Work,
            Options with
            {
                Cron = cron,
                TimeZone = TimeZoneInfo.FindSystemTimeZoneById(zone),
            },
            start.AddHours(-6)
        );

        foreach (
            double hours in from day in Enumerable.Range(0, 3)
            from half in Enumerable.Range(0, 6)
            select (day * 24) + (half / 2.0)
        )
        {
            worker.GoTo(start.AddHours(hours));
        }

        Assert.Equal([eve, eve + 1, eve + 2], Nights().Select(night => Timestamp.Read(night).Day));
    }

    [Fact]
    public void RuleFile_IsReadAfreshEachNight_AndABrokenOneKeepsItsList()
    {
        string file = Work.Write("r.yaml", "name: mine\nintervals: [{every: 4 years}]");
        using var worker = new HostedWorker(Work, Options with { Rules = [file, "similar"] });
        Night(0);
        Work.Write("r.yaml", "name: mine\nintervals: [{every: 1 year}]");
        Night(1);
        Work.Write("r.yaml", "name: mine\nintervals: [{every: fortnight}]");
        Night(2);

        Assert.Equal(
            [15, 60, null],
            HostedWorker.Runs(Work).Where(run => run.Plan == "mine").Select(run => run.TestsListed)
        );
        Assert.Equal(3, HostedWorker.Runs(Work, Run.Succeeded).Count(run => run.Plan == "similar"));
        Assert.Equal(61, File.ReadAllLines(Work.PathOf("out/mine-2009-list.csv")).Length);
        Assert.Matches(@"error: Alert failed_run: Run \d of mine failed: .*r\.yaml, line 2", worker.Log);

        void Night(int number)
        {
            worker.GoTo(Noon.AddDays(number).AddHours(16.5));
            worker.Until(() => HostedWorker.Runs(Work).Count(run => run.Status != Run.Running) == 2 * (number + 1));
        }
    }

    [Fact]
    public void RuleFileBrokenWhileDown_LetsTheOtherPlansStart()
    {
        WorkerOptions both = Options with
        {
            Rules = [Work.Write("r.yaml", "name: mine\nintervals: [{every: 1 year}]"), "similar"],
        };
        Work.Run("worker --once --rules ~/r.yaml --year 2009 --iterations 12 --inbox ~/in --outbox ~/out").Succeeded();
        Work.Write("r.yaml", "name: [");

        using var worker = new HostedWorker(Work, both);

        Assert.Contains("mine will fail until this is mended", worker.Log);
        Assert.Equal(Noon.AddHours(16.5), worker.NextRun);
    }

    [Fact]
    public async Task RunsOfOnePlan_NeverOverlap()
    {
        using var worker = new HostedWorker(Work, Options with { Cron = "* * * * * ?", Iterations = 12_000 });
        await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ =>
                    Task.Run(() =>
                        Work.Run(
                                "worker --once --rules similar --year 2009 "
                                    + "--iterations 12000 --inbox ~/in --outbox ~/out"
                            )
                            .Succeeded()
                    )
                )
        );
        worker.UntilSucceeded(4);

        // A run that found another of its plan under way would have taken it for killed.
        Assert.Empty(HostedWorker.Runs(Work, Run.Failed));
        Assert.Empty(Work.Rows("SELECT 1 FROM alerts"));
    }

    [Fact]
    public void SecondWorkerOnOneFile_IsRefused()
    {
        using var work = new Workspace(onFile: true);
        using var first = new HostedWorker(work, HostedWorker.Options(work));
        Assert.Contains(
            "another worker is running",
            Assert.Throws<BadInputException>(() => new HostedWorker(work, HostedWorker.Options(work))).Message
        );
    }

    private string[] Nights() => [.. HostedWorker.Runs(Work).Select(run => run.ScheduledFor)];
}
