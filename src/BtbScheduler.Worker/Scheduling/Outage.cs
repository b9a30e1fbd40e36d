using System.Data.Common;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Has Quartz fire a job again, ever less often, for as long as the store cannot be used.</summary>
internal static class Outage
{
    private const int LongestSeconds = 60;

    /// <remarks>The work has a thread of its own, so that it keeps none from the pages.</remarks>
    public static async Task RideOutAsync(
        IJobExecutionContext context,
        ILogger logger,
        Action work,
        CancellationToken cancellation
    )
    {
        try
        {
            await Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (Exception error)
            when (error is IOException or DbException or UnauthorizedAccessException or BadInputException)
        {
            logger.StoreFailed($"The job {context.JobDetail.Key}, which will be tried again,", error.Message);
            await Task.Delay(TimeSpan.FromSeconds(Math.Min(LongestSeconds, 1 + context.RefireCount)), cancellation);
            throw new JobExecutionException(error.Message) { RefireImmediately = true };
        }
    }
}
