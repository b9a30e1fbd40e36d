using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Scheduling;
using Quartz;

namespace BtbScheduler.Worker.Nights;

/// <summary>
/// A rule set that the worker plans for, with its own settings. Its name, as at start, stands in the run log and the outbox.
/// </summary>
internal sealed record Plan(string Name, string RuleSet, WorkerOptions Options, CronExpression Cron)
{
    public string Source => Options.Rules[0];

    /// <summary>The name with nothing in it that could lead out of the outbox.</summary>
    public string FileName =>
        string.Concat(Name.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-'));

    /// <summary>Reads every file that the options name, so that a fault shows at start and not at night.</summary>
    /// <remarks>
    /// A plan that has run well before may be tolerated: one bad edit must not keep the others from starting after a reboot.
    /// </remarks>
    /// <exception cref="BadInputException">A file is missing or faulty.</exception>
    public static IReadOnlyList<Plan> Check(WorkerOptions options, TimeProvider clock, Action<string>? tolerate)
    {
        using Store? store = Store.OpenIfAny(options.Database);
        var files = new RuleFiles((store?.RegisterColumns() ?? []).Union(new Inbox(options).WaitingRegisterColumns()));
        Plan[] plans =
        [
            .. options
                .Rules.Distinct()
                .Select(source => options with { Rules = [source] })
                .Concat(options.Plans)
                .Select(Checked),
        ];
        if (
            plans
                .GroupBy(plan => plan.FileName, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(twins => twins.Count() > 1) is
            { } clash
        )
        {
            throw new BadInputException(
                $"{Wording.List(clash.Select(plan => plan.Source), "and")} have one name, {Wording.Quote(clash.First().Name)}, "
                    + "or names that differ only in punctuation, and would share their files. Change 'name' in one."
            );
        }

        return Folder(options.Inbox) != Folder(options.Outbox)
            ? plans
            : throw new BadInputException(
                "--inbox and --outbox are one folder, so the worker would import its own lists. Give each its own."
            );

        static string Folder(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

        Plan Checked(WorkerOptions own)
        {
            CronExpression cron = NightlySchedule.Of(own, clock);
            try
            {
                ModelFile.Load(own.ModelFile);
                CapacityFile.Load(own.CapacityFile);
                files.Load(own.Baseline);
                return new Plan(own.Name ?? files.Load(own.Rules[0]).Name, files.Load(own.Rules[0]).Name, own, cron);
            }
            catch (BadInputException error)
                when (tolerate is not null && store?.Runs.PlanFrom(own.Rules[0]) is { } known)
            {
                tolerate(
                    $"{own.Name ?? known} will fail until this is mended, and keeps its last good list: {error.Message}"
                );
                return new Plan(own.Name ?? known, store.Runs.Latest(1, known)[0].RuleSet, own, cron);
            }
        }
    }

    public DateOnly DayAt(DateTimeOffset time) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(time, Cron.TimeZone).DateTime);

    public ModelSettings LoadModel()
    {
        (ModelSettings model, Targets own) = (ModelFile.Load(Options.ModelFile), Options.Targets);
        return model with
        {
            Targets = new Targets
            {
                Verdict = own.Verdict ?? model.Targets.Verdict,
                SystemSensitivity = own.SystemSensitivity ?? model.Targets.SystemSensitivity,
                Freedom = own.Freedom ?? model.Targets.Freedom,
                LatentMean = own.LatentMean ?? model.Targets.LatentMean,
            },
        };
    }
}
