using System.CommandLine;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class TestTypesCommand : ReportCommand
{
    private readonly Option<string> database;

    public TestTypesCommand(Terminal terminal)
        : base(
            terminal,
            "test-types",
            "Show what each type of test covers, to edit and import.",
            "btb test-types --out types.csv"
        )
    {
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using Store? store = Store.OpenIfAny(given.GetRequiredValue(database));
        TestTypes types = store?.ReadTestTypes() ?? TestTypes.Bundled;
        var table = Table.Of(
            types.Rows,
            ("test_type", type => type.Code),
            ("covers", type => type.Covers.ToString().ToLowerInvariant()),
            ("least_share", type => type.LeastShare),
            ("meaning", type => type.Meaning)
        );
        return (new Report(table), null);
    }
}
