using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Data.Common;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli;

/// <summary>Runs one command line. This is the one place where errors become messages and exit codes.</summary>
internal static class Btb
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(60);

    public static async Task<int> RunAsync(
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation = default
    )
    {
        RootCommand root = CommandCatalogue.Create(terminal);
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

    /// <summary>What is wrong with the words that were typed; null if nothing is.</summary>
    private static string? UsageProblem(ParseResult parsed)
    {
        IEnumerable<string> commandWords = parsed
            .Tokens.Where(token => token.Type == TokenType.Command)
            .Select(token => token.Value);
        string help = $"See '{string.Join(' ', commandWords.Prepend("btb"))} --help'.";
        if (StrayWord(parsed) is not { } stray)
        {
            return parsed.Errors.Count > 0 ? $"{parsed.Errors[0].Message} {help}" : null;
        }

        Command command = parsed.CommandResult.Command;
        IEnumerable<Symbol> known = command.Options.Concat<Symbol>(command.Subcommands);
        string? nearest = Wording.Nearest(stray, known.Select(symbol => symbol.Name));
        string remedy = nearest is null ? help : $"Did you mean '{nearest}'?";

        // A connection string may hold a password, so it is never quoted.
        bool isConnectionString = StoreAddress.IsServer(stray) || StoreAddress.IsServer(stray.Split('=', 2)[^1]);
        string shown = isConnectionString ? "a connection string without --db" : Wording.Quote(stray);
        return $"{shown} is not known here. {remedy}";
    }

    private static string? StrayWord(ParseResult parsed)
    {
        IEnumerable<string> arguments = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value);
        return arguments.FirstOrDefault(word => LooksLikeOption(word) || IsUnmatched(word));

        // The parser would take a misspelt option for one more file or rule set.
        static bool LooksLikeOption(string word) => word.StartsWith("--", StringComparison.Ordinal);

        bool IsUnmatched(string word) => parsed.Errors.Count > 0 && parsed.UnmatchedTokens.Contains(word);
    }
}
