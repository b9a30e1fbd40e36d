using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Data.Common;
using BtbScheduler.Cli.Calculators;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli;

/// <summary>The root command, and the one place where errors become messages and exit codes.</summary>
internal static class Btb
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(60);

    public static async Task<int> RunAsync(
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation = default
    )
    {
        RootCommand root = Create(terminal);
        root.Options.OfType<HelpOption>().Single().Action = new ExampleHelp();
        ParseResult parsed = root.Parse(
            arguments is [] ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (UsageProblem(parsed) is { } problem)
        {
            terminal.Fail(problem);
            return ExitCode.BadInput;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Output,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeToStop,
            };
            int code = await parsed.InvokeAsync(configuration, cancellation);
            terminal.Flush();
            return code;
        }
        catch (BadInputException error)
        {
            terminal.Fail(error.Message);
            return ExitCode.BadInput;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or DbException or OperationCanceledException)
        {
            terminal.Fail(error is OperationCanceledException ? "stopped before it had finished." : error.Message);
            return ExitCode.Failed;
        }
        catch (Exception error)
        {
            terminal.Fail($"a fault in BtbScheduler; please report it. {error}");
            return ExitCode.Failed;
        }
    }

    public static RootCommand Create(Terminal terminal) =>
        new("Plans bovine TB herd tests by risk, and evaluates each plan. Start with 'btb demo'.")
        {
            new DemoCommand(terminal),
            new InitCommand(terminal),
            new ImportCommand(terminal),
            new ImportsCommand(terminal, "imports")
            {
                new ImportsCommand(terminal, "list"),
                new ImportsUndoCommand(terminal),
            },
            new QualityCommand(terminal),
            new CoverageCommand(terminal),
            new AnimalCommand(terminal),
            new AreasCommand(terminal),
            new TestTypesCommand(terminal),
            new RebuildCommand(terminal),
            new HistoryCommand(terminal),
            new IncidentsCommand(terminal),
            new AssignCommand(terminal),
            new ExplainCommand(terminal),
            new PlanCommand(terminal),
            new ReviewCommand(terminal),
            new DueCommand(terminal),
            new EditionsCommand(terminal),
            new ExportCommand(terminal),
            new PrintCommand(terminal, "template", "Print the notices' template, to edit.", "btb template", () =>
                NoticeTemplate.BundledText
            ),
            new DiffCommand(terminal),
            new StatusCommand(terminal),
            new OverridesCommand(terminal, "overrides")
            {
                new OverridesCommand(terminal, "list"),
                new OverridesSetCommand(terminal),
                new OverridesRemoveCommand(terminal),
            },
            new EvaluateCommand(terminal),
            new CompareCommand(terminal),
            new OptimiseCommand(terminal),
            new FitCommand(terminal),
            Calculator.All(terminal),
            new Command("synth", "Make up a population to try things on.") { new SynthCommand(terminal) },
            new Command("rules", "Check, list and show rule sets.")
            {
                new RulesCheckCommand(terminal),
                new RulesListCommand(terminal),
                new RulesShowCommand(terminal),
                new RulesFactsCommand(terminal),
                new PrintCommand(terminal, "schema", "Print the JSON Schema of rule files.", "btb rules schema", () =>
                    BundledRuleSets.Schema
                ),
            },
            new WorkerCommand(terminal),
            new RunsCommand(terminal),
            new BackupCommand(terminal),
            new RestoreCommand(terminal),
            new CopyCommand(terminal),
        };

    private static string? UsageProblem(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> path = parsed
            .Tokens.Where(token => token.Type == TokenType.Command)
            .Select(token => token.Value);
        string help = $"See '{string.Join(' ', path.Prepend("btb"))} --help'.";

        // The parser would take a misspelt option for one more file or rule set.
        string? stray = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value)
            .FirstOrDefault(word =>
                word.StartsWith("--", StringComparison.Ordinal)
                || (parsed.Errors.Count > 0 && parsed.UnmatchedTokens.Contains(word))
            );
        if (stray is not null)
        {
            string? nearest = Wording.Nearest(
                stray,
                command.Options.Concat<Symbol>(command.Subcommands).Select(symbol => symbol.Name)
            );
            string shown =
                StoreAddress.IsServer(stray) || StoreAddress.IsServer(stray.Split('=', 2)[^1])
                    ? "a connection string without --db"
                    : Wording.Quote(stray);
            return $"{shown} is not known here. {(nearest is null ? help : $"Did you mean '{nearest}'?")}";
        }

        return parsed.Errors is [var first, ..] ? $"{first.Message} {help}" : null;
    }
}
