using BtbScheduler.Application.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Alerts;
using BtbScheduler.Worker.Logging;
using BtbScheduler.Worker.Nights;
using BtbScheduler.Worker.Scheduling;
using BtbScheduler.Worker.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker;

/// <summary>The hosted worker. Its settings are checked before anything is created.</summary>
public sealed class WorkerHost(WorkerOptions options, TimeProvider clock, Action<ILoggingBuilder> logging)
{
    /// <summary>Called once the schedule is running and the pages are served.</summary>
    public Action<IServiceProvider>? Started { get; init; }

    /// <summary>Checks all that a start would, except that the pages' address is free, and changes nothing.</summary>
    /// <returns>A line on each plan.</returns>
    /// <exception cref="BadInputException">A setting or a file is faulty.</exception>
    public IEnumerable<string> Check(Action<string> warn)
    {
        if (options.Web is not null)
        {
            Site.Check(options.Web, warn);
        }

        return ReadPlans(tolerate: null).Select(DescribeNextRun);
    }

    /// <summary>Does one night's work now, and leaves the schedule alone.</summary>
    public async Task<NightResult> RunOnceAsync(CancellationToken cancellation)
    {
        // A plan that is tolerated here fails in its run, which says why.
        IReadOnlyList<NightlyPlan> plans = ReadPlans(tolerate: _ => { });
        using IHost host = Configure(Host.CreateEmptyApplicationBuilder(settings: null), plans).Build();
        NightRunner runner = host.Services.GetRequiredService<NightRunner>();
        DateTimeOffset now = clock.GetUtcNow();
        List<Run> runs = [];
        List<Exception> failures = [];
        foreach (NightlyPlan plan in plans)
        {
            RunOutcome outcome = runner.RunNow(plan, now, cancellation);
            runs.Add(outcome.Run);
            if (outcome.Failure is not null)
            {
                failures.Add(outcome.Failure);
            }
        }

        await host.Services.GetRequiredService<Webhook>().SendWaitingAsync(cancellation);
        return new NightResult(runs, failures) { MissedTarget = runs.Any(run => run.Targets == "missed") };
    }

    /// <summary>Keeps to the schedule until it is cancelled or the process is asked to stop.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        List<string> warnings = [];
        IReadOnlyList<NightlyPlan> plans = ReadPlans(tolerate: warnings.Add);
        Site? site = options.Web is null ? null : Site.Check(options.Web, warnings.Add).IfFree(warnings.Add);

        // While one connection stays open, the others need not each set up SQLite's log and fold it away.
        using Store? file = OpenIfFile();
        using IDisposable? onlyScheduler = file is null ? null : LockOutOtherWorkers(file);
        using IHost host = BuildScheduledHost(plans, site);
        ILogger logger = host.Services.GetRequiredService<ILogger<WorkerHost>>();
        warnings.ForEach(logger.Warned);
        try
        {
            await host.StartAsync(cancellation);
            if (host is WebApplication pages)
            {
                foreach (string address in pages.Urls)
                {
                    logger.Listening(address);
                }
            }

            Started?.Invoke(host.Services);
            await host.WaitForShutdownAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // A stop that comes while the host is starting is still a clean stop.
            await host.StopAsync(CancellationToken.None);
        }

        logger.Stopped();
    }

    /// <summary>Quartz cannot share a SQLite store between schedulers.</summary>
    private static IDisposable LockOutOtherWorkers(Store file) =>
        file.TryLock("worker")
        ?? throw new BadInputException($"another worker is running on {file.Address}. Stop it first, or use --once.");

    private IReadOnlyList<NightlyPlan> ReadPlans(Action<string>? tolerate) =>
        CheckPlans.Run(options, new Inbox(options).WaitingRegisterColumns(), clock, tolerate);

    private string DescribeNextRun(NightlyPlan plan)
    {
        TimeZoneInfo zone = plan.Cron.TimeZone;
        DateTimeOffset next = plan.Cron.GetNextValidTimeAfter(clock.GetUtcNow())!.Value;
        return $"{plan.Name}: next at {TimeZoneInfo.ConvertTime(next, zone):yyyy-MM-dd HH:mm} in {zone.Id}";
    }

    /// <summary>
    /// Creates or migrates the store. A SQLite store is then kept open, and a server's is closed again.
    /// </summary>
    private Store? OpenIfFile()
    {
        var store = Store.OpenOrCreate(options.Database);
        if (store.Address.File is not null)
        {
            return store;
        }

        store.Dispose();
        return null;
    }

    private IHost BuildScheduledHost(IReadOnlyList<NightlyPlan> plans, Site? site)
    {
        if (site is null)
        {
            return Scheduled(Host.CreateEmptyApplicationBuilder(settings: null), plans).Build();
        }

        return site.Build(Scheduled(WebApplication.CreateEmptyBuilder(new WebApplicationOptions()), plans));
    }

    private TBuilder Scheduled<TBuilder>(TBuilder builder, IReadOnlyList<NightlyPlan> plans)
        where TBuilder : IHostApplicationBuilder
    {
        Configure(builder, plans).Services.AddSystemd().AddWindowsService(service => service.ServiceName = "btb");
        QuartzSetup.AddTo(builder, options, clock);
        return builder;
    }

    private TBuilder Configure<TBuilder>(TBuilder builder, IReadOnlyList<NightlyPlan> plans)
        where TBuilder : IHostApplicationBuilder
    {
        // The host would log a failure to start, which its caller is about to explain.
        builder
            .Logging.AddFilter("Quartz", LogLevel.Warning)
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        logging(builder.Logging);
        builder
            .Services.AddSingleton(options)
            .AddSingleton(clock)
            .AddSingleton(plans)
            .AddSingleton<NightRunner>()
            .AddSingleton<Webhook>();
        return builder;
    }
}
