using System.Data.Common;
using BtbScheduler.Worker.Alerts;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Sends waiting alerts: at start, after each run, and every few minutes.</summary>
[DisallowConcurrentExecution]
internal sealed class AlertJob(Webhook webhook, ILogger<AlertJob> logger) : IJob
{
    public static JobKey Key { get; } = new("alerts");

    /// <summary>Schedules this job if there is a webhook, and removes it if there is none.</summary>
    public static async Task KeepAsync(
        IScheduler scheduler,
        bool wanted,
        TimeProvider clock,
        CancellationToken cancellation
    )
    {
        if (!wanted)
        {
            await scheduler.DeleteJob(Key, cancellation);
            return;
        }

        ITrigger trigger = TriggerBuilder
            .Create(clock)
            .WithIdentity(Key.Name)
            .StartNow()
            .WithSimpleSchedule(every => every.WithInterval(TimeSpan.FromMinutes(10)).RepeatForever())
            .Build();
        await scheduler.ScheduleJob(
            JobBuilder.Create<AlertJob>().WithIdentity(Key).Build(),
            trigger,
            ScheduleJobOptions.Replacing,
            cancellation
        );
    }

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await webhook.SendWaitingAsync(cancellationToken);
        }
        catch (Exception error) when (error is IOException or DbException)
        {
            logger.StoreFailed("The webhook", error.Message);
        }
    }
}
