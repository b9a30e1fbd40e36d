using System.CommandLine;
using BtbScheduler.Application.Operations;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;

namespace BtbScheduler.Cli.Commands.Starting;

internal sealed class InitCommand : BtbCommand
{
    private readonly Argument<string> folder;
    private readonly Option<bool> sample;

    public InitCommand(Terminal terminal)
        : base(
            terminal,
            "init",
            "Lay out a working folder: settings, a rule file and empty input templates.",
            "btb init work --sample"
        )
    {
        folder = Take(
            new Argument<string>("DIR") { Description = "No file in it is replaced.", DefaultValueFactory = _ => "." }
        );
        sample = Take(OptionOf.Flag("--sample", "Add the synthetic sample records, in a folder of their own."));
    }

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        bool withSample = given.GetValue(sample);
        foreach (
            (string name, bool wasWritten) in WorkingFolder.LayOut(
                given.GetRequiredValue(folder),
                withSample,
                StartCommand()
            )
        )
        {
            Terminal.Output.WriteLine($"{(wasWritten ? "wrote" : "kept ")} {name}");
        }

        string next = withSample
            ? "btb import sample, and then btb worker --once"
            : "put records in the inbox, with the columns of the templates, and run btb worker --once";
        Terminal.Say($"Next, in that folder: {next}.");
        return Task.FromResult(ExitCode.Done);
    }

    /// <summary>The words that start this program, whether it is installed or is run by dotnet.</summary>
    private static string StartCommand()
    {
        string process = $"\"{Environment.ProcessPath}\"";
        bool isRunByDotnet = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet";
        return isRunByDotnet ? $"{process} \"{typeof(InitCommand).Assembly.Location}\"" : process;
    }
}
