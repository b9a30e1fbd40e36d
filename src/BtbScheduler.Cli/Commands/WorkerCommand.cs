using System.CommandLine;
using BtbScheduler.Reports;
using BtbScheduler.Rules.Input;
using BtbScheduler.Worker;
using BtbScheduler.Worker.Nights;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Cli.Commands;

internal sealed class WorkerCommand : BtbCommand
{
    private readonly Option<bool> once;
    private readonly Option<OutputFormat?> format;
    private readonly Func<ParseResult, WorkerOptions> readOptions;

    public WorkerCommand(Terminal terminal)
        : base(terminal, "worker", "Import, plan and evaluate every night.", "btb worker --rules similar improved --once")
    {
        var rules = Take(new Option<string[]>("--rules")
        {
            Description = "Rule files, or names of bundled rule sets.",
            HelpName = "RULES...",
            Required = true,
            AllowMultipleArgumentsPerToken = true,
        });
        var inbox = Take(Common.Path("--inbox", "DIR", "Where new records arrive.").Default("inbox"));
        var outbox = Take(Common.Path("--outbox", "DIR", "Where lists and evaluations go.").Default("outbox"));
        var cron = Take(Common.Path("--cron", "EXPR", "When to run, in local time: Quartz's six fields or crontab's five.")
            .Default(WorkerOptions.DefaultCron));
        var year = Take(Common.Year("The year to plan. By default, the one after each run."));
        once = Take(new Option<bool>("--once") { Description = "Do one run now, print it, and exit." });
        var map = Take(Common.Map());
        var capacity = Take(Common.Capacity());
        var baseline = Take(Common.Baseline());
        var model = Take(Common.Model());
        var iterations = Take(Common.Iterations());
        var seed = Take(Common.Seed());
        var database = Take(Common.Database());
        format = Take(OutputFormats.OfText.Option());
        readOptions = given => new WorkerOptions
        {
            Database = given.GetRequiredValue(database),
            Rules = given.GetRequiredValue(rules),
            Inbox = given.GetRequiredValue(inbox),
            Outbox = given.GetRequiredValue(outbox),
            Cron = given.GetRequiredValue(cron),
            Year = given.GetValue(year),
            MapFile = given.GetValue(map),
            CapacityFile = given.GetValue(capacity),
            Baseline = given.GetRequiredValue(baseline),
            ModelFile = given.GetValue(model),
            Iterations = given.GetValue(iterations),
            Seed = given.GetValue(seed),
        };
    }

    protected override async Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        var host = new WorkerHost(readOptions(given), Terminal.Clock, logging => logging.AddProvider(new TerminalLog(Terminal)));
        if (!given.GetValue(once))
        {
            await host.RunAsync(cancellation);
            return ExitCode.Done;
        }

        NightResult night = await host.RunOnceAsync(cancellation);
        RunsCommand.Tabulate(night.Runs).Write(Terminal.Output, given.GetValue(format) ?? OutputFormat.Table);
        return night.Failures.Count == 0 ? (night.MissedTarget ? ExitCode.TargetMissed : ExitCode.Done)
            : night.Failures.All(error => error is BadInputException) ? ExitCode.BadInput
            : ExitCode.Failed;
    }
}
