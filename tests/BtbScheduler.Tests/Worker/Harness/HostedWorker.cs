using System.Net;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Tests.Worker.Harness;

/// <summary>The real host, Quartz store and web server, in this process and on a clock of the test's.</summary>
public sealed class HostedWorker : IDisposable
{
    public static readonly DateTimeOffset Noon = new(2026, 6, 15, 12, 0, 0, TimeSpan.Zero);

    public static readonly WebOptions AnyPort = new() { Listen = new Uri("http://127.0.0.1:0") };

    private readonly CancellationTokenSource stop = new();
    private readonly StringWriter log = new();
    private readonly TextWriter sharedLog;
    private readonly ShiftedClock clock;
    private readonly Workspace work;
    private readonly Task running;
    private readonly IScheduler scheduler;

    public HostedWorker(Workspace work, WorkerOptions options, DateTimeOffset? start = null, bool keepLog = true)
    {
        (this.work, clock, sharedLog) = (
            work,
            new ShiftedClock(start ?? Noon),
            keepLog ? TextWriter.Synchronized(log) : TextWriter.Null
        );
        var started = new TaskCompletionSource<IServiceProvider>(TaskCreationOptions.RunContinuationsAsynchronously);
        var terminal = new Terminal(TextWriter.Null, sharedLog, clock);
        var host = new WorkerHost(options, clock, logging => logging.AddProvider(new TerminalLog(terminal)))
        {
            Started = started.SetResult,
        };
        running = Task.Run(() => host.RunAsync(stop.Token));
        Task.WhenAny(running, started.Task).Unwrap().GetAwaiter().GetResult();
        scheduler = Result(started.Task.Result.GetRequiredService<ISchedulerFactory>().GetScheduler());
        Address = started.Task.Result.GetService<IServer>()?.Features.Get<IServerAddressesFeature>().Addresses.Single();
    }

    /// <summary>Null where it serves no pages.</summary>
    public string Address { get; }

    public string Log
    {
        get
        {
            lock (sharedLog)
            {
                return log.ToString();
            }
        }
    }

    public DateTimeOffset? NextRun => Result(scheduler.GetTrigger(new TriggerKey("similar", "plans")))?.NextFireTimeUtc;

    /// <summary>The plan 'similar' for 2009, which suits the worked case of sixty herds.</summary>
    public static WorkerOptions Options(Workspace work) =>
        new()
        {
            Database = work.Database,
            Rules = ["similar"],
            Inbox = work.PathOf("in"),
            Outbox = work.PathOf("out"),
            Year = 2009,
            Iterations = 12,
            Settle = TimeSpan.Zero,
            Failover = TimeSpan.FromSeconds(4),
        };

    public static Run[] Runs(Workspace work, string status = null)
    {
        using var store = Store.OpenExisting(work.Database);
        return [.. store.Runs.All().Where(run => run.Status == (status ?? run.Status))];
    }

    public void Until(Func<bool> done) => Wait.Until(done, () => Log, betweenLooks: 10);

    public void UntilSucceeded(int runs) => Until(() => Runs(work, Run.Succeeded).Length >= runs);

    /// <summary>Sets the clock, and waits for whatever is then due.</summary>
    public void GoTo(DateTimeOffset time)
    {
        clock.Set(time);

        // This changes nothing, but wakes the scheduler.
        scheduler.ResumeAll().AsTask().GetAwaiter().GetResult();
        Until(() => NextRun > time && work.Rows("SELECT 1 FROM qrtz_fired_triggers") is []);
    }

    public (HttpStatusCode Status, string Body) Get(string path, Action<HttpRequestMessage> change = null)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Get, Address + path);
        change?.Invoke(request);
        using HttpResponseMessage response = client.Send(request);
        using var body = new StreamReader(response.Content.ReadAsStream());
        return (response.StatusCode, body.ReadToEnd());
    }

    public void Dispose()
    {
        stop.Cancel();
        running.GetAwaiter().GetResult();
        stop.Dispose();
        log.Dispose();
    }

    private static T Result<T>(ValueTask<T> task) => task.AsTask().GetAwaiter().GetResult();
}
