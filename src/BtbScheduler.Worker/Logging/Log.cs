using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Logging;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "{Plan} is scheduled by '{Cron}' in {TimeZone}; its next night is {Next:u}.")]
    public static partial void Scheduled(
        this ILogger logger,
        string plan,
        string cron,
        string timeZone,
        DateTimeOffset? next
    );

    [LoggerMessage(LogLevel.Information, "The pages are at {Address}")]
    public static partial void Listening(this ILogger logger, string address);

    [LoggerMessage(LogLevel.Information, "Waiting for {File}, which may still be being written.")]
    public static partial void Waiting(this ILogger logger, string file);

    [LoggerMessage(
        LogLevel.Information,
        "Imported {File} as {Kind}: {Added} added, {Duplicates} duplicates, {Rejected} rejected."
    )]
    public static partial void Imported(
        this ILogger logger,
        string file,
        string kind,
        int added,
        int duplicates,
        int rejected
    );

    [LoggerMessage(LogLevel.Information, "Run {RunId} of {Plan} has begun, for {ScheduledFor}.")]
    public static partial void Began(this ILogger logger, long runId, string plan, string scheduledFor);

    [LoggerMessage(LogLevel.Information, "Run {RunId} has made the list of {Plan}, and is evaluating it.")]
    public static partial void Listed(this ILogger logger, long runId, string plan);

    [LoggerMessage(LogLevel.Information, "Run {RunId}: part {Part} of the evaluation has begun here.")]
    public static partial void BeganPart(this ILogger logger, long runId, long part);

    [LoggerMessage(LogLevel.Information, "Run {RunId} is writing the results of {Plan}.")]
    public static partial void Writing(this ILogger logger, long runId, string plan);

    [LoggerMessage(LogLevel.Information, "Run {RunId}: {Summary} Verdict: {Verdict}. {Changes}")]
    public static partial void Succeeded(
        this ILogger logger,
        long runId,
        string summary,
        string? verdict,
        string changes
    );

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    public static partial void Warned(this ILogger logger, string warning);

    [LoggerMessage("Alert {Alert}: {Text}")]
    public static partial void Alerted(
        this ILogger logger,
        LogLevel level,
        Exception? unexpected,
        string alert,
        string text
    );

    [LoggerMessage(LogLevel.Error, "{What} could not use the store: {Reason}")]
    public static partial void StoreFailed(this ILogger logger, string what, string reason);

    [LoggerMessage(LogLevel.Information, "The worker has stopped.")]
    public static partial void Stopped(this ILogger logger);
}
