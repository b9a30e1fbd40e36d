using System.CommandLine;
using System.Text;
using BtbScheduler.Planning;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Worker;

namespace BtbScheduler.Cli.Commands;

internal sealed class ImportCommand : ReportCommand
{
    private readonly Argument<string[]> paths;
    private readonly Option<RecordKind> kind;
    private readonly Option<string> mapFile;
    private readonly Option<bool> strict;
    private readonly Option<bool> lenient;
    private readonly Option<bool> amend;
    private readonly Option<bool> cancel;
    private readonly Option<bool> plainNumbers;
    private readonly Option<DateRange> covers;
    private readonly Option<Encoding> encoding;
    private readonly Option<bool> dryRun;
    private readonly Option<string> rejectsFile;
    private readonly Option<string> database;

    public ImportCommand(Terminal terminal)
        : base(terminal, "import", "Load records into the store: all of the files, or none.", "btb import sample")
    {
        paths = Take(
            new Argument<string[]>("PATH")
            {
                Description =
                    $"Text tables, workbooks, gzip files or folders; or {BritishAreas.Name}, for the bundled counties.",
                Arity = ArgumentArity.OneOrMore,
            }
        );
        kind = Take(
            Common.Parsed("--as", "KIND", "The kind of record. By default, the header tells.", RecordKind.Parse)
        );
        mapFile = Take(Common.Map());
        strict = Take(new Option<bool>("--strict") { Description = "Import nothing if any row is faulty." });
        lenient = Take(
            new Option<bool>("--lenient")
            {
                Description = "Set faulty rows aside even in a register or a table of areas.",
            }
        );
        amend = Take(new Option<bool>("--amend") { Description = "The rows replace earlier records." });
        cancel = Take(new Option<bool>("--cancel") { Description = "The rows take earlier records out." });
        plainNumbers = Take(
            new Option<bool>("--plain-numbers") { Description = "From now on, ids of 8 or 9 digits are not CPHs." }
        );
        covers = Take(
            Common.Parsed(
                "--covers",
                "FROM..TO",
                "The files hold every record of these days, such as 2019-01-01..2025-12-31.",
                DateRange.Parse
            )
        );
        encoding = Take(
            Common.Parsed(
                "--encoding",
                "NAME",
                "The code page of the text files, such as windows-1250.",
                CodePages.Parse
            )
        );
        dryRun = Take(
            new Option<bool>("--dry-run")
            {
                Description = "Store nothing. Show how each column would be read, and a map.",
            }
        );
        rejectsFile = Take(
            Common.Path("--rejects", "FILE", "Write the rejected rows here, and not to a folder beside the store.")
        );
        database = Take(Common.Database());
    }

    public override string Details =>
        "Kinds and their columns:"
        + string.Concat(RecordKind.All.Select(each => $"{Environment.NewLine}  {each.Name, -12}{each.Layout}"))
        + $"{Environment.NewLine}{Environment.NewLine}Common synonyms are known, and so are CTS, APHA and ScotEID extracts.";

    public static Report Tabulate(IReadOnlyList<ImportResult> results) =>
        new(
            Table.Of(
                results,
                ("file", row => row.File),
                ("kind", row => row.Kind.Name),
                ("rows", row => row.Rows),
                ("added", row => row.Added),
                ("duplicates", row => row.Duplicates),
                ("rejected", row => row.Rejected.Count)
            )
        );

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        Strictness strictness = Either(given, (strict, Strictness.Strict), (lenient, Strictness.Lenient));
        ImportMode mode = Either(given, (amend, ImportMode.Amend), (cancel, ImportMode.Cancel));
        (string Path, OutputFormat Format)? rejects = given.GetValue(rejectsFile) is { } target
            ? (target, OutputFormats.OfTables.For(target, asked: null))
            : null;
        ColumnMap? map = given.GetValue(mapFile) is { } path ? ColumnMap.Load(path) : null;
        (string Path, RecordKind? Kind, ColumnMap? Map, Encoding? Encoding)[] sources =
        [
            .. given
                .GetRequiredValue(paths)
                .SelectMany(FilesAt)
                .Select(file =>
                    file == BritishAreas.Path
                        ? (file, null, null, null)
                        : (file, given.GetValue(kind), map, given.GetValue(encoding))
                ),
        ];
        if (given.GetValue(dryRun))
        {
            return ImportPreviews.Tabulate(
                [
                    .. sources.SelectMany(file =>
                        ImportPreview.Of(file.Path, file.Kind, file.Map, file.Encoding, Terminal.Warn)
                    ),
                ],
                isForReading: Format(given) == OutputFormat.Table
            );
        }

        RecordFile[] files =
        [
            .. sources.SelectMany(file =>
                RecordFile.OpenAll(file.Path, file.Kind, file.Map, file.Encoding, Terminal.Warn)
            ),
        ];
        if (files.Length == 0)
        {
            throw new BadInputException(
                $"{Wording.List(sources.Select(file => file.Path), "and")}: no CTS table here is needed. "
                    + "Import the movements, the locations and the location identifiers."
            );
        }

        if (
            rejects is { Path: var output }
            && files.Any(file => Path.GetFullPath(file.Path) == Path.GetFullPath(output))
        )
        {
            throw new BadInputException(
                $"--rejects would write over {output}, which is being imported. Name another file."
            );
        }

        using var store = Store.OpenOrCreate(given.GetRequiredValue(database));
        var importer = new Importer(store, Terminal.Clock, Terminal.Warn)
        {
            Strictness = strictness,
            Mode = mode,
            PlainNumbers = given.GetValue(plainNumbers),
            Covers = given.GetValue(covers),
            Progress = Terminal.Progress,
        };
        IReadOnlyList<ImportResult> results = importer.Import(files, cancellation);
        if (rejects is { } wanted)
        {
            Rejects.Save(results, wanted.Path, wanted.Format, Terminal.Warn);
        }
        else
        {
            Rejects.SaveBeside(given.GetRequiredValue(database), results, Terminal.Warn);
        }

        return (Tabulate(results), null);
    }

    private static T Either<T>(ParseResult given, (Option<bool> Flag, T Value) one, (Option<bool> Flag, T Value) other)
        where T : struct =>
        (given.GetValue(one.Flag), given.GetValue(other.Flag)) switch
        {
            (true, true) => throw new BadInputException(
                $"{one.Flag.Name} and {other.Flag.Name} contradict each other. Give one at most."
            ),
            (true, _) => one.Value,
            (_, true) => other.Value,
            _ => default,
        };

    private IReadOnlyList<string> FilesAt(string path)
    {
        if (path == BritishAreas.Name && !Path.Exists(path))
        {
            return [BritishAreas.Path];
        }

        if (!Directory.Exists(path))
        {
            return [path];
        }

        return RecordFile.InFolder(path, Terminal.Warn) is [_, ..] found
            ? found
            : throw new BadInputException(
                $"{path} holds no CSV, TSV, xlsx, xls or gzip file. Name other files one by one."
            );
    }
}
