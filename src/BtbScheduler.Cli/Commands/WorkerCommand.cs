using System.CommandLine;
using BtbScheduler.Reports;
using BtbScheduler.Worker;
using BtbScheduler.Worker.Nights;
using BtbScheduler.Worker.Settings;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Cli.Commands;

internal sealed class WorkerCommand : BtbCommand
{
    private readonly Option<string> file;
    private readonly Option<string[]> rules;
    private readonly Option<bool> once,
        check;
    private readonly Option<OutputFormat?> format;
    private readonly Dictionary<Setting, Option<string>> flags;

    public WorkerCommand(Terminal terminal)
        : base(
            terminal,
            "worker",
            "Import, plan and evaluate every night, and serve pages that show it.",
            "btb worker --rules similar improved --once"
        )
    {
        file = Take(
            Common.Path(
                "--settings",
                "FILE",
                $"A settings file; {WorkerSettings.DefaultFile} by default, if it is there."
            )
        );
        rules = Take(
            new Option<string[]>("--rules")
            {
                Description = "Rule files, or names of bundled rule sets, in place of that file's plans.",
                HelpName = "RULES...",
                AllowMultipleArgumentsPerToken = true,
            }
        );
        once = Take(new Option<bool>("--once") { Description = "Do one run of each plan now, print them, and exit." });
        check = Take(
            new Option<bool>("--check") { Description = "Check the settings and the files that they name, and exit." }
        );
        flags = Setting
            .All.Where(setting => setting.Kind != SettingKind.Secret)
            .ToDictionary(
                setting => setting,
                setting => Take(Common.Path(setting.Flag, setting.Placeholder, setting.Description))
            );
        format = Take(OutputFormats.OfText.Option());
    }

    public override string Details =>
        "Each setting is also a key of the file and a variable: --time-zone is time_zone, and BTB_TIME_ZONE.";

    protected override async Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string? usual = File.Exists(WorkerSettings.DefaultFile) ? WorkerSettings.DefaultFile : null;
        WorkerOptions options = WorkerSettings.Read(
            given.GetValue(file) ?? (Terminal.Variable("BTB_SETTINGS") is [_, ..] named ? named : usual),
            Terminal.Variable,
            flags
                .Where(flag => given.GetValue(flag.Value) is not null)
                .ToDictionary(flag => flag.Key, flag => given.GetRequiredValue(flag.Value)),
            given.GetValue(rules) ?? []
        );
        var host = new WorkerHost(options, Terminal.Clock, logging =>
            logging.AddProvider(new TerminalLog(Terminal, options.LogsJson))
        );
        if (given.GetValue(check))
        {
            Array.ForEach([.. host.Check(Terminal.Warn)], Terminal.Output.WriteLine);
            return ExitCode.Done;
        }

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
