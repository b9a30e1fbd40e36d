using System.Security.Cryptography;
using BtbScheduler.Records.Storage;
using BtbScheduler.Tests.Worker.Harness;

namespace BtbScheduler.Tests.Worker;

/// <summary>The real process, killed part-way through a night and started again.</summary>
[Slow]
public class KillTests
{
    private const string Flags = "--rules similar --year 2026 --iterations 2400 --settle 0",
        Done = "Verdict:";

    /// <summary>What the log says as importing, planning, evaluating and writing begin, and as the last ends.</summary>
    private static readonly string[] Stages =
    [
        "has begun",
        "Imported inbox/tests.csv",
        "is evaluating it",
        "is writing",
        Done,
    ];

    [Fact]
    public void KilledAtTwentyPoints_EndsAsIfUndisturbed()
    {
        using Workspace calm = Prepared();
        TimeSpan[] times;
        using (var worker = new WorkerProcess(calm, Flags, WorkerProcess.Daily))
        {
            times = Array.ConvertAll(Stages, worker.Await);
            Assert.True(OperatingSystem.IsWindows() || worker.Terminate() == 0);
        }

        (string[] expected, int point, int cutShort) = (Contents(calm), 0, 0);
        Seeded.Check(20, random =>
        {
            // The import is the longest stage, and has twice the share.
            int stage = Math.Max(0, (point++ % 5) - 1);
            using Workspace work = Prepared();
            using (var killed = new WorkerProcess(work, Flags, WorkerProcess.Daily))
            {
                killed.Await(Stages[stage]);
                Thread.Sleep((times[stage + 1] - times[stage]) * random.NextDouble());
            }

            using (var again = new WorkerProcess(work, Flags, WorkerProcess.Daily))
            {
                again.Await("is scheduled");
                Wait.Until(
                    () => HostedWorker.Runs(work, Run.Succeeded).Length > 0 && IsIdle(work),
                    () => again.Log,
                    betweenLooks: 100
                );
            }

            Assert.Equal(expected, Contents(work));
            Assert.All(HostedWorker.Runs(work)[..^1], run =>
                Assert.Equal((Run.Failed, RunLog.Interrupted), (run.Status, run.Message))
            );
            cutShort += HostedWorker.Runs(work, Run.Failed).Length;
        });

        // On a busy machine a late kill may come after the run.
        TestContext.Current.TestOutputHelper.WriteLine($"{cutShort} of the {point} kills cut a run short.");
        Assert.InRange(cutShort, point / 2, point);
    }

    private static bool IsIdle(Workspace work) =>
        work.Rows("SELECT 1 FROM qrtz_triggers UNION ALL SELECT 1 FROM qrtz_fired_triggers").Length == 1;

    private static Workspace Prepared()
    {
        var work = new Workspace();
        WorkerProcess.OweANight(work, "similar");
        foreach (string file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "sample")))
        {
            work.Write($"inbox/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }

        work.Write("inbox/faulty.csv", "no,such\ncolumns,here");
        work.Write("inbox/stays.csv", "animal_id,herd_id,entry_date\nx,A,2020-01-01\ny,A,never");
        return work;
    }

    /// <summary>
    /// Every file, and every row but the failed run's, without the times of day and the numbers of runs.
    /// </summary>
    private static string[] Contents(Workspace work)
    {
        Dictionary<string, string> parts = new()
        {
            ["imports"] = "import_id, file, kind, sha256, added, duplicates, rejected FROM imports",
            ["runs"] =
                "scheduled_for, plan, tests_listed, herds_exempt, "
                + "latent_mean, verdict FROM runs WHERE status = 'succeeded'",
            ["run_changes"] = "changes FROM run_changes",
            ["plan_lists"] = "plan, herd_keys FROM plan_lists",
            ["alerts"] = "kind, message FROM alerts WHERE kind <> 'failed_run'",
        };
        return
        [
            .. from table in StoreCopy.Tables.Append("parts")
            from row in work.Rows($"SELECT {parts.GetValueOrDefault(table, $"* FROM {table}")}")
            select $"{table}: {row.Replace(work.Folder, "~")}",
            .. from file in Directory.GetFiles(work.Folder, "*", SearchOption.AllDirectories).Order()
            where !Path.GetFileName(file).StartsWith("btb.db", StringComparison.Ordinal)
            select $"{Path.GetRelativePath(work.Folder, file)}: {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))}",
        ];
    }
}
