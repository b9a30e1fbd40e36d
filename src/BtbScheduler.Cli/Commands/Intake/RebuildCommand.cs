using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Intake;
using BtbScheduler.Cli.Screen;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class RebuildCommand : BtbCommand
{
    public RebuildCommand(Terminal terminal)
        : base(
            terminal,
            "rebuild",
            "Work every history out again from the imported rows. No result should change.",
            "btb rebuild"
        ) => StoreOptions.AddTo(this);

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        long animals = ImportRecords.Rebuild(context);
        Terminal.Say($"Rebuilt, with {Wording.Count(animals, "animal")}.");
        return Task.FromResult(ExitCode.Done);
    }
}
