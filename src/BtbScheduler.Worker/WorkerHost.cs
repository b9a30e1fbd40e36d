using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Alerts;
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
        _ = options.Web is null ? null : Site.Check(options.Web, warn);
        return from plan in Plan.Check(options, clock, tolerate: null)
            let next = TimeZoneInfo.ConvertTime(
                plan.Cron.GetNextValidTimeAfter(clock.GetUtcNow())!.Value,
                plan.Cron.TimeZone
            )
            select $"{plan.Name}: next at {next:yyyy-MM-dd HH:mm} in {plan.Cron.TimeZone.Id}";
    }

    /// <summary>Does one night's work now, and leaves the schedule alone.</summary>
    public async Task<NightResult> RunOnceAsync(CancellationToken cancellation)
    {
        IReadOnlyList<Plan> plans = Plan.Check(options, clock, tolerate: _ => { });
        using IHost host = Configure(Host.CreateEmptyApplicationBuilder(settings: null), plans).Build();
        (Night night, DateTimeOffset now) = (host.Services.GetRequiredService<Night>(), clock.GetUtcNow());
        (Run Run, Exception? Failure)[] runs = [.. plans.Select(plan => night.RunNow(plan, now, cancellation))];
        await host.Services.GetRequiredService<Webhook>().SendWaitingAsync(cancellation);
        return new NightResult(
            [.. runs.Select(each => each.Run)],
            [.. runs.Select(each => each.Failure).OfType<Exception>()]
        )
        {
            MissedTarget = runs.Any(each => each.Run.Targets == "missed"),
        };
    }

    /// <summary>Keeps to the schedule until it is cancelled or the process is asked to stop.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        List<string> warnings = [];
        IReadOnlyList<Plan> plans = Plan.Check(options, clock, warnings.Add);
        Site? site = options.Web is null ? null : Site.Check(options.Web, warnings.Add).IfFree(warnings.Add);

        // While one connection stays open, the others need not each set up SQLite's log and fold it away.
        using Store? file = OpenIfFile();

        // Quartz cannot share a SQLite store between schedulers.
        using IDisposable? onlyScheduler = file is null
            ? null
            : file.TryLock("worker")
                ?? throw new BadInputException(
                    $"another worker is running on {file.Address}. Stop it first, or use --once."
                );
        using IHost host = site is null
            ? Scheduled(Host.CreateEmptyApplicationBuilder(settings: null), plans).Build()
            : site.Build(Scheduled(WebApplication.CreateEmptyBuilder(new WebApplicationOptions()), plans));
        ILogger logger = host.Services.GetRequiredService<ILogger<WorkerHost>>();
        warnings.ForEach(logger.Warned);
        try
        {
            await host.StartAsync(cancellation);
            Array.ForEach([.. (host as WebApplication)?.Urls ?? []], logger.Listening);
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

    private Store? OpenIfFile()
    {
        Store.OpenOrCreate(options.Database).Dispose();
        return StoreAddress.IsServer(options.Database) ? null : Store.OpenExisting(options.Database);
    }

    private TBuilder Scheduled<TBuilder>(TBuilder builder, IReadOnlyList<Plan> plans)
        where TBuilder : IHostApplicationBuilder
    {
        Configure(builder, plans).Services.AddSystemd().AddWindowsService(service => service.ServiceName = "btb");
        QuartzSetup.AddTo(builder, options, clock);
        return builder;
    }

    private TBuilder Configure<TBuilder>(TBuilder builder, IReadOnlyList<Plan> plans)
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
            .AddSingleton<Night>()
            .AddSingleton<Webhook>();
        return builder;
    }
}
