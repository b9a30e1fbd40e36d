using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Scheduled by '{Cron}'; the next run is at {Next:u}.")]
    public static partial void Scheduled(this ILogger logger, string cron, DateTimeOffset? next);

    [LoggerMessage(LogLevel.Information, "Imported {File} as {Kind}: {Added} added, {Duplicates} duplicates, {Rejected} rejected.")]
    public static partial void Imported(this ILogger logger, string file, string kind, int added, int duplicates, int rejected);

    [LoggerMessage(LogLevel.Information, "Run {RunId}: {Summary} Verdict: {Verdict}.")]
    public static partial void Succeeded(this ILogger logger, long runId, string summary, string verdict);

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    public static partial void Warned(this ILogger logger, string warning);

    [LoggerMessage(LogLevel.Error, "Run {RunId} of {RuleSet} failed: {Reason}")]
    public static partial void Failed(this ILogger logger, Exception? unexpected, long runId, string ruleSet, string reason);
}
