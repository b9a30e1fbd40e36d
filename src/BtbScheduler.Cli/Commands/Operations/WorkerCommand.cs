using System.CommandLine;
using BtbScheduler.Application.Configuration;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Reports;
using BtbScheduler.Worker;
using BtbScheduler.Worker.Nights;
using BtbScheduler.Worker.Settings;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Cli.Commands.Operations;

internal sealed class WorkerCommand : BtbCommand
{
    private readonly Option<string> file;
    private readonly Option<string[]> rules;
    private readonly Option<bool> once;
    private readonly Option<bool> check;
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
        file = Take(StoreOptions.SettingsFileOption());
        rules = Take(
            new Option<string[]>("--rules")
            {
                Description = "Rule files, or names of bundled rule sets, in place of that file's plans.",
                HelpName = "RULES...",
                AllowMultipleArgumentsPerToken = true,
            }
        );
        once = Take(OptionOf.Flag("--once", "Do one run of each plan now, print them, and exit."));
        check = Take(OptionOf.Flag("--check", "Check the settings and the files that they name, and exit."));
        flags = Setting
            .All.Where(setting => setting.Kind != SettingKind.Secret)
            .ToDictionary(
                setting => setting,
                setting => Take(OptionOf.Text(setting.Flag, setting.Placeholder, setting.Description))
            );
        format = Take(OutputFormats.OfText.Option());
    }

    public override string Details =>
        "Each setting is also a key of the file and a variable: --time-zone is time_zone, and BTB_TIME_ZONE.";

    protected override async Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        WorkerOptions options = ReadSettings(given);
        var log = new TerminalLog(Terminal, options.LogsJson);
        var host = new WorkerHost(options, Terminal.Clock, logging => logging.AddProvider(log));
        if (given.GetValue(check))
        {
            foreach (string line in host.Check(Terminal.Warn))
            {
                Terminal.Output.WriteLine(line);
            }

            return ExitCode.Done;
        }

        if (!given.GetValue(once))
        {
            await host.RunAsync(cancellation);
            return ExitCode.Done;
        }

        NightResult night = await host.RunOnceAsync(cancellation);
        RunsCommand.Tabulate(night.Runs).Write(Terminal.Output, given.GetValue(format) ?? OutputFormat.Table);
        return ExitCodeOf(night);
    }

    private static int ExitCodeOf(NightResult night)
    {
        if (night.Failures.Count == 0)
        {
            return night.MissedTarget ? ExitCode.TargetMissed : ExitCode.Done;
        }

        return night.Failures.All(error => error is BadInputException) ? ExitCode.BadInput : ExitCode.Failed;
    }

    private WorkerOptions ReadSettings(ParseResult given)
    {
        Dictionary<Setting, string> givenFlags = [];
        foreach ((Setting setting, Option<string> flag) in flags)
        {
            if (given.GetValue(flag) is { } value)
            {
                givenFlags.Add(setting, value);
            }
        }

        string? settingsFile = SettingsDocument.Find(given.GetValue(file), Terminal.Variable);
        return WorkerSettings.Read(settingsFile, Terminal.Variable, givenFlags, given.GetValue(rules) ?? []);
    }
}
