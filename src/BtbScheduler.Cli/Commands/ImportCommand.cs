using System.CommandLine;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Cli.Commands;

internal sealed class ImportCommand : ReportCommand
{
    private readonly Argument<string[]> paths;
    private readonly Option<RecordKind> kind;
    private readonly Option<string> mapFile;
    private readonly Option<bool> strict;
    private readonly Option<bool> lenient;
    private readonly Option<string> rejectsFile;
    private readonly Option<string> database;

    public ImportCommand(Terminal terminal)
        : base(terminal, "import", "Load records into the store: all of the files, or none.", "btb import data/sample")
    {
        paths = Take(new Argument<string[]>("PATH") { Description = "Files, or folders of them.", Arity = ArgumentArity.OneOrMore });
        kind = Take(Common.Parsed("--as", "KIND", "The kind of record. By default, the header tells.", RecordKind.Parse));
        mapFile = Take(Common.Map());
        strict = Take(new Option<bool>("--strict") { Description = "Import nothing if any row is faulty." });
        lenient = Take(new Option<bool>("--lenient") { Description = "Set unreadable rows aside, and take the rest." });
        rejectsFile = Take(Common.Path("--rejects", "FILE", "Write the rejected rows here, each with its line and reason."));
        database = Take(Common.Database());
    }

    public override string Details =>
        "Kinds and their columns:" + string.Concat(RecordKind.All.Select(each => $"{Environment.NewLine}  {each.Name,-12}{each.Layout}"));

    public static Report Tabulate(IReadOnlyList<ImportResult> results) => new(Table.Of(
        results,
        ("file", row => row.File),
        ("kind", row => row.Kind.Name),
        ("rows", row => row.Rows),
        ("added", row => row.Added),
        ("duplicates", row => row.Duplicates),
        ("rejected", row => row.Rejected.Count)));

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        Strictness strictness = (given.GetValue(strict), given.GetValue(lenient)) switch
        {
            (true, true) => throw new BadInputException("--strict and --lenient contradict each other. Give one at most."),
            (true, _) => Strictness.Strict,
            (_, true) => Strictness.Lenient,
            _ => Strictness.Normal,
        };
        (string Path, OutputFormat Format)? rejects = given.GetValue(rejectsFile) is { } target
            ? (target, FormatFor(target, asked: null))
            : null;
        ColumnMap? map = given.GetValue(mapFile) is { } path ? ColumnMap.Load(path) : null;
        RecordFile[] files =
            [.. given.GetRequiredValue(paths).SelectMany(Expand).Select(file => RecordFile.Open(file, given.GetValue(kind), map))];

        using var store = Store.OpenOrCreate(given.GetRequiredValue(database));
        var importer = new Importer(store, Terminal.Clock, Terminal.Warn) { Strictness = strictness };
        IReadOnlyList<ImportResult> results = importer.Import(files, cancellation);
        if (rejects is { } wanted)
        {
            Rejects(results).Save(wanted.Path, wanted.Format);
        }

        if (results.Any(result => result.ChangesAnimalHistories))
        {
            // The import is committed, so Ctrl-C must not now report that it failed.
            store.ReadPopulation(CancellationToken.None).ReportFaults(Terminal.Warn);
        }

        return (Tabulate(results), null);
    }

    private static Report Rejects(IReadOnlyList<ImportResult> results) => new(Table.Of(
        results.SelectMany(result => result.Rejected.Select(row => (result.File, Row: row))),
        ("file", reject => reject.File),
        ("line", reject => reject.Row.Line),
        ("reason", reject => reject.Row.Reason),
        ("text", reject => reject.Row.Text)));

    private IReadOnlyList<string> Expand(string path) => !Directory.Exists(path) ? [path]
        : RecordFile.InFolder(path, Terminal.Warn) is [_, ..] found ? found
        : throw new BadInputException($"{path} holds no .csv, .tsv or .psv file. Name other files one by one.");
}
