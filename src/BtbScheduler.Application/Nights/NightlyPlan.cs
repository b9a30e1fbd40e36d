using BtbScheduler.Application.Inputs;
using BtbScheduler.Worker;
using Quartz;

namespace BtbScheduler.Application.Nights;

/// <summary>A rule set that the worker plans for, with its own settings and schedule.</summary>
/// <param name="Name">What the run log and the outbox call it. It is fixed when the worker starts.</param>
/// <param name="RuleSet">The name that its rule set had then.</param>
/// <param name="Options">Its settings.</param>
/// <param name="Cron">Its schedule, in its time zone.</param>
internal sealed record NightlyPlan(string Name, string RuleSet, WorkerOptions Options, CronExpression Cron)
{
    /// <summary>A rule file, or the name of a bundled rule set.</summary>
    public string Source => Options.Rules[0];

    /// <summary>The name with nothing in it that could lead out of the outbox.</summary>
    public string FileName =>
        string.Concat(Name.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-'));

    public ModelChoice Model =>
        new(Options.ModelFile)
        {
            Iterations = Options.Iterations,
            Seed = Options.Seed,
            Targets = Options.Targets,
        };

    public DateOnly DayAt(DateTimeOffset time) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(time, Cron.TimeZone).DateTime);
}
