using System.CommandLine;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class TestTypesCommand : ReportCommand
{
    public TestTypesCommand(Terminal terminal)
        : base(
            terminal,
            "test-types",
            "Show what each type of test covers, to edit and import.",
            "btb test-types --out types.csv"
        )
    {
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using Store? store = Store.OpenIfAny(StoreOptions.Address(given));
        TestTypes types = store?.ReadTestTypes() ?? TestTypes.Bundled;
        var table = Table.Of(
            types.Rows,
            ("test_type", type => type.Code),
            ("covers", type => type.Covers.ToString().ToLowerInvariant()),
            ("least_share", type => type.LeastShare),
            ("meaning", type => type.Meaning)
        );
        return new CommandOutput(table);
    }
}
