using System.Collections.Concurrent;
using System.Diagnostics;

namespace BtbScheduler.Tests.Worker.Harness;

/// <summary>'btb worker' as a process of its own, in a workspace's folder.</summary>
public sealed class WorkerProcess : IDisposable
{
    private readonly ConcurrentQueue<(string Line, TimeSpan At)> lines = new();
    private readonly Stopwatch age = Stopwatch.StartNew();
    private readonly Process process;

    public WorkerProcess(Workspace work, string flags, string cron, int cores = 2)
    {
        string[] arguments =
        [
            Workspace.Command,
            "worker",
            "--listen",
            "off",
            "--failover",
            "2s",
            "--cron",
            cron,
            .. flags.Split(' '),
        ];
        process = Process.Start(
            new ProcessStartInfo("dotnet", arguments)
            {
                WorkingDirectory = work.Folder,
                RedirectStandardError = true,
                Environment =
                {
                    ["BTB_DB"] = work.Database,
                    ["BTB_TIME_ZONE"] = Zone.Id,
                    ["DOTNET_PROCESSOR_COUNT"] = $"{cores}",
                },
            }
        );
        new Thread(() =>
        {
            while (process.StandardError.ReadLine() is { } line)
            {
                lines.Enqueue((line, age.Elapsed));
            }
        }).Start();
    }

    /// <summary>Once a day, at a time that is far from now.</summary>
    public static string Daily => "0 0 0 * * ?";

    /// <summary>
    /// A time zone where it is about noon. What is overdue changes at midnight, so no test may run across one.
    /// </summary>
    public static TimeZoneInfo Zone { get; } =
        TimeZoneInfo.FindSystemTimeZoneById($"Etc/GMT{DateTime.UtcNow.Hour - 12:+0;-0}");

    public string Log => string.Join('\n', lines.Select(each => each.Line));

    /// <summary>
    /// Leaves a schedule in the store as a worker would that stopped two days ago, so that a night is owed.
    /// </summary>
    public static void OweANight(Workspace work, params string[] rules)
    {
        var options = HostedWorker.Options(work) with { Rules = rules, Cron = Daily, TimeZone = Zone };
        new HostedWorker(work, options, DateTimeOffset.UtcNow.AddDays(-2)).Dispose();
    }

    public int Count(string words) => lines.Count(each => each.Line.Contains(words));

    /// <returns>The process's age when it first logged them.</returns>
    public TimeSpan Await(string words)
    {
        Wait.Until(() => Count(words) > 0, () => Log, betweenLooks: 5);
        return lines.First(each => each.Line.Contains(words)).At;
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    /// <summary>As systemd would.</summary>
    /// <returns>The exit code.</returns>
    public int Terminate()
    {
        Process.Start("bash", ["-c", $"kill -TERM {process.Id}"]).Dispose();
        Await("The worker has stopped.");
        process.WaitForExit();
        return process.ExitCode;
    }

    public void Dispose() => Kill();
}
