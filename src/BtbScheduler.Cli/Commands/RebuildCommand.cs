using System.CommandLine;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli.Commands;

internal sealed class RebuildCommand : BtbCommand
{
    private readonly Option<string> database;

    public RebuildCommand(Terminal terminal)
        : base(
            terminal,
            "rebuild",
            "Work every history out again from the imported rows. No result should change.",
            "btb rebuild"
        ) => database = Take(Common.Database());

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        var importer = new Importer(store, Terminal.Clock, Terminal.Warn) { Progress = Terminal.Progress };
        importer.Rebuild(cancellation);
        Terminal.Say($"Rebuilt, with {Wording.Count(importer.AnimalsTraced, "animal")}.");
        return Task.FromResult(ExitCode.Done);
    }
}
