using BtbScheduler.Records.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Quartz, with its tables in the store. On PostgreSQL, all workers are one cluster.</summary>
internal static class QuartzSetup
{
    /// <summary>The group of the plans' jobs and triggers.</summary>
    public const string Plans = "plans";

    /// <summary>The group of the jobs and triggers that are parts of an evaluation.</summary>
    public const string Parts = "parts";

    public static void AddTo(IHostApplicationBuilder builder, WorkerOptions options, TimeProvider clock)
    {
        var address = new StoreAddress(options.Database);
        bool clustered = address.File is null;
        builder.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(scheduler =>
            {
                scheduler.InstanceName = "btb";
                if (clustered)
                {
                    scheduler.InstanceId = $"{Environment.MachineName}-{Guid.NewGuid():N}";
                }

                // A stop cancels the run in hand. The next start, or another worker, takes it up as after a kill.
                scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                scheduler.IdleWaitTime = TimeSpan.FromSeconds(clustered ? 1 : 5);
            });
            quartz.UseTimeProvider(clock);

            // The spare threads let a plan wait for its parts without blocking any of them.
            quartz.UseDefaultThreadPool(Environment.ProcessorCount + 2);

            // One plan at a time bounds memory, and leaves the next plan to an idle worker.
            quartz.UseExecutionLimits(limits => limits.ForGroup(Plans, 1).ForGroup(Parts, Environment.ProcessorCount));
            quartz.UsePersistentStore(store => KeepJobsIn(store, address, options.Failover));
        });
        builder.Services.AddHostedService<NightlySchedule>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(50));
        builder.AddQuartzHostedService(service =>
        {
            service.WaitForJobsToComplete = true;
            service.AwaitApplicationStarted = false;
        });
    }

    private static void KeepJobsIn(IPersistentStoreBuilder store, StoreAddress address, TimeSpan failover)
    {
        if (address.File is not null)
        {
            store.UseSqlite(address.ConnectionString);
        }
        else
        {
            store.UsePostgres(Npgsql.NpgsqlFactory.Instance, address.ConnectionString);
            store.UseClustering(cluster =>
            {
                // A worker is taken for dead after one interval and the threshold, which add up to the failover.
                cluster.CheckinInterval = failover / 4;
                cluster.CheckinMisfireThreshold = failover * 3 / 4;
            });
        }

        store.ProvisionSchema();
        store.ConfigureStore(jobs =>
        {
            jobs.RecoverFiringsCancelledByShutdown = true;
            jobs.MisfireThreshold = TimeSpan.FromSeconds(10);
            jobs.DbRetryInterval = TimeSpan.FromSeconds(2);
        });
    }
}
