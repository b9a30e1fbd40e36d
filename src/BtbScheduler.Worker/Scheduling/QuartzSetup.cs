using BtbScheduler.Records.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Quartz, with its tables in the store. On PostgreSQL, all workers are one cluster.</summary>
internal static class QuartzSetup
{
    /// <summary>Groups of jobs, and of triggers for the limits on each worker.</summary>
    public const string Plans = "plans",
        Parts = "parts";

    public static void AddTo(IHostApplicationBuilder builder, WorkerOptions options, TimeProvider clock)
    {
        var address = new StoreAddress(options.Database);
        bool clustered = address.File is null;
        builder.AddQuartz(quartz =>
            quartz
                .ConfigureScheduler(scheduler =>
                {
                    scheduler.InstanceName = "btb";
                    scheduler.InstanceId = clustered
                        ? $"{Environment.MachineName}-{Guid.NewGuid():N}"
                        : scheduler.InstanceId;

                    // A stop cancels the run in hand, and the next start or another worker takes it up again, as after a kill.
                    scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                    scheduler.IdleWaitTime = TimeSpan.FromSeconds(clustered ? 1 : 5);
                })
                .UseTimeProvider(clock)
                // One plan at a time bounds memory, and leaves the next to an idle worker. A plan that waits for its parts blocks none.
                .UseDefaultThreadPool(Environment.ProcessorCount + 2)
                .UseExecutionLimits(limits => limits.ForGroup(Plans, 1).ForGroup(Parts, Environment.ProcessorCount))
                .UsePersistentStore(store =>
                    (clustered ? Cluster(store, address, options.Failover) : store.UseSqlite(address.ConnectionString))
                        .ProvisionSchema()
                        .ConfigureStore(jobs =>
                        {
                            jobs.RecoverFiringsCancelledByShutdown = true;
                            (jobs.MisfireThreshold, jobs.DbRetryInterval) = (
                                TimeSpan.FromSeconds(10),
                                TimeSpan.FromSeconds(2)
                            );
                        })
                )
        );
        builder
            .Services.AddHostedService<NightlySchedule>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(50));
        builder.AddQuartzHostedService(service =>
            (service.WaitForJobsToComplete, service.AwaitApplicationStarted) = (true, false)
        );
    }

    private static IPersistentStoreBuilder Cluster(
        IPersistentStoreBuilder store,
        StoreAddress address,
        TimeSpan failover
    ) =>
        store
            .UsePostgres(Npgsql.NpgsqlFactory.Instance, address.ConnectionString)
            .UseClustering(cluster =>
                (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (failover / 4, failover * 3 / 4)
            );
}
