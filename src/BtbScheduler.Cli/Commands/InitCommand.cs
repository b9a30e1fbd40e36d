using System.CommandLine;

namespace BtbScheduler.Cli.Commands;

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
        sample = Take(
            new Option<bool>("--sample") { Description = "Add the synthetic sample records, in a folder of their own." }
        );
    }

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string target = Path.GetFullPath(given.GetRequiredValue(folder)),
            bundled = Path.Combine(AppContext.BaseDirectory, "init");
        if (File.Exists(target))
        {
            throw new BadInputException($"{given.GetValue(folder)} is a file. Name a folder.");
        }

        Array.ForEach(["inbox", "outbox"], name => Directory.CreateDirectory(Path.Combine(target, name)));
        IEnumerable<(string From, string Name)> files =
        [
            .. Directory
                .GetFiles(bundled, "*", SearchOption.AllDirectories)
                .Select(file => (file, Path.GetRelativePath(bundled, file))),
            .. (given.GetValue(sample) ? Directory.GetFiles(DemoCommand.Sample) : []).Select(file =>
                (file, Path.Combine("sample", Path.GetFileName(file)))
            ),
        ];
        foreach ((string from, string name) in files.OrderBy(file => file.Name, StringComparer.Ordinal))
        {
            Terminal.Output.WriteLine($"{(Write(from, target, name) ? "wrote" : "kept ")} {name}");
        }

        Terminal.Say(
            given.GetValue(sample)
                ? "Next, in that folder: btb import sample, and then btb worker --once."
                : "Next, in that folder: put records in the inbox, with the columns of the templates, and run btb worker --once."
        );
        return Task.FromResult(ExitCode.Done);
    }

    private static bool Write(string from, string target, string name)
    {
        var file = new FileInfo(Path.Combine(target, name));
        if (file.Exists)
        {
            return false;
        }

        // Only the service has these words, since it must know where things are.
        string program =
            Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
                ? $"\"{Environment.ProcessPath}\" \"{typeof(InitCommand).Assembly.Location}\""
                : $"\"{Environment.ProcessPath}\"";
        string runtime = Path.GetFullPath(
            Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../..")
        );
        file.Directory!.Create();
        File.WriteAllText(
            file.FullName,
            File.ReadAllText(from)
                .Replace("{folder}", target)
                .Replace("{btb}", program)
                .Replace("{user}", Environment.UserName)
                .Replace("{dotnet}", runtime)
        );
        return true;
    }
}
