using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Nights;
using BtbScheduler.Worker.Scheduling;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker;

/// <summary>The hosted worker. Its settings are checked before anything is created.</summary>
public sealed class WorkerHost(WorkerOptions options, TimeProvider clock, Action<ILoggingBuilder> logging)
{
    /// <summary>Does one night's work now, and leaves the schedule alone.</summary>
    public async Task<NightResult> RunOnceAsync(CancellationToken cancellation)
    {
        NightlySchedule.Parse(options.Cron);
        using IHost host = CreateBuilder().Build();
        return await host.Services.GetRequiredService<Night>().RunAsync(clock.GetUtcNow(), resuming: false, cancellation);
    }

    /// <summary>Keeps to the schedule until it is cancelled or the process is asked to stop.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        CronExpression cron = NightlySchedule.Parse(options.Cron).WithTimeZone(clock.LocalTimeZone);
        HostApplicationBuilder builder = CreateBuilder();
        Store.OpenOrCreate(options.Database).Dispose();
        using FileStream onlyScheduler = StoreLock.ForScheduler(options.Database);

        // A stop cancels the night in hand, and the next start takes it up again, as it does after a kill.
        builder.AddQuartz(quartz => quartz
            .ConfigureScheduler(scheduler =>
            {
                scheduler.InstanceName = "btb";
                scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
            })
            .UseTimeProvider(clock)
            .UsePersistentStore(store => store
                .UseSqlite(Store.ConnectionString(options.Database))
                .ProvisionSchema()
                .ConfigureStore(jobs => jobs.RecoverFiringsCancelledByShutdown = true)));
        builder.Services.AddSingleton(cron).AddHostedService<NightlySchedule>();
        builder.AddQuartzHostedService(service => service.WaitForJobsToComplete = true);
        try
        {
            await builder.Build().RunAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // A stop that comes while the host is starting is still a clean stop.
        }
    }

    private HostApplicationBuilder CreateBuilder()
    {
        IReadOnlyList<Policy> policies = Policy.Check(options);
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Logging.AddFilter("Quartz", LogLevel.Warning).AddFilter("Microsoft", LogLevel.Warning);
        logging(builder.Logging);
        builder.Services.AddSingleton(options).AddSingleton(clock).AddSingleton(policies).AddSingleton<Night>();
        return builder;
    }
}
