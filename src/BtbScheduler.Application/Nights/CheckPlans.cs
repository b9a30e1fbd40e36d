using BtbScheduler.Application.Configuration;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules;
using BtbScheduler.Worker;
using Quartz;

namespace BtbScheduler.Application.Nights;

/// <summary>
/// Reads every file that the worker's plans name, so that a fault shows at its start and not at night.
/// </summary>
internal static class CheckPlans
{
    /// <param name="options">The worker's settings.</param>
    /// <param name="comingColumns">
    /// The columns of any register that is waiting in the inbox, which rules may read.
    /// </param>
    /// <param name="clock">Tells whether a schedule will ever come.</param>
    /// <param name="tolerate">
    /// If given, it takes the fault of a plan that has run well before, and that plan is kept. One bad edit then
    /// cannot keep the other plans from starting after a reboot.
    /// </param>
    /// <exception cref="BadInputException">A file is missing or faulty.</exception>
    public static IReadOnlyList<NightlyPlan> Run(
        WorkerOptions options,
        IEnumerable<string> comingColumns,
        TimeProvider clock,
        Action<string>? tolerate
    )
    {
        using Store? store = Store.OpenIfAny(options.Database);
        IReadOnlyList<string> storedColumns = store?.RegisterColumns() ?? [];
        var files = new RuleFiles([.. storedColumns.Union(comingColumns)]);
        IEnumerable<WorkerOptions> ofRuleSets = options
            .Rules.Distinct()
            .Select(source => options with { Rules = [source] });
        List<NightlyPlan> plans = [];
        foreach (WorkerOptions own in ofRuleSets.Concat(options.Plans))
        {
            CronExpression cron = ScheduleOf(own, clock);
            try
            {
                string ruleSet = ReadFiles(own, files).Name;
                plans.Add(new NightlyPlan(own.Name ?? ruleSet, ruleSet, own, cron));
            }
            catch (BadInputException error)
                when (tolerate is not null && store?.Runs.PlanFrom(own.Rules[0]) is { } nameBefore)
            {
                string name = own.Name ?? nameBefore;
                tolerate($"{name} will fail until this is mended, and keeps its last good list: {error.Message}");
                plans.Add(new NightlyPlan(name, store.Runs.Latest(1, nameBefore)[0].RuleSet, own, cron));
            }
        }

        RequireDistinctNames(plans);
        BoundaryFile.Load(options.BoundariesFile);
        RequireSeparateFolders(options);
        return plans;
    }

    private static RuleSet ReadFiles(WorkerOptions plan, RuleFiles files)
    {
        ModelFile.Load(plan.ModelFile);
        CapacityFile.Load(plan.CapacityFile);
        files.Load(plan.Baseline);
        return files.Load(plan.Rules[0]);
    }

    private static CronExpression ScheduleOf(WorkerOptions plan, TimeProvider clock)
    {
        CronExpression cron;
        try
        {
            cron = SettingValues.Cron(plan.Cron).WithTimeZone(plan.TimeZone ?? clock.LocalTimeZone);
        }
        catch (FormatException error)
        {
            throw new BadInputException($"--cron: {error.Message}", error);
        }

        if (cron.GetNextValidTimeAfter(clock.GetUtcNow()) is null)
        {
            throw new BadInputException($"--cron: {Wording.Quote(plan.Cron)} never comes. Check its day and year.");
        }

        return cron;
    }

    private static void RequireDistinctNames(List<NightlyPlan> plans)
    {
        IGrouping<string, NightlyPlan>? namesakes = plans
            .GroupBy(plan => plan.FileName, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1);
        if (namesakes is not null)
        {
            string sources = Wording.List(namesakes.Select(plan => plan.Source), "and");
            throw new BadInputException(
                $"{sources} have one name, {Wording.Quote(namesakes.First().Name)}, "
                    + "or names that differ only in punctuation, and would share their files. Change 'name' in one."
            );
        }
    }

    private static void RequireSeparateFolders(WorkerOptions options)
    {
        if (FullPath(options.Inbox) == FullPath(options.Outbox))
        {
            throw new BadInputException(
                "--inbox and --outbox are one folder, so the worker would import its own lists. Give each its own."
            );
        }

        static string FullPath(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
    }
}
