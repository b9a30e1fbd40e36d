using System.CommandLine;
using System.Text;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Intake;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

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

    public ImportCommand(Terminal terminal)
        : base(terminal, "import", "Load records into the store: all of the files, or none.", "btb import sample")
    {
        paths = Take(
            new Argument<string[]>("PATH")
            {
                Description =
                    "Text tables, workbooks, gzip files or folders; "
                    + $"or {BritishAreas.Name}, for the bundled counties.",
                Arity = ArgumentArity.OneOrMore,
            }
        );
        kind = Take(
            OptionOf.Parsed("--as", "KIND", "The kind of record. By default, the header tells.", RecordKind.Parse)
        );
        mapFile = Take(OptionOf.Text("--map", "FILE", "A map file, which renames columns and translates codes."));
        strict = Take(OptionOf.Flag("--strict", "Import nothing if any row is faulty."));
        lenient = Take(OptionOf.Flag("--lenient", "Set faulty rows aside even in a register or a table of areas."));
        amend = Take(OptionOf.Flag("--amend", "The rows replace earlier records."));
        cancel = Take(OptionOf.Flag("--cancel", "The rows take earlier records out."));
        plainNumbers = Take(OptionOf.Flag("--plain-numbers", "From now on, ids of 8 or 9 digits are not CPHs."));
        covers = Take(
            OptionOf.Parsed(
                "--covers",
                "FROM..TO",
                "The files hold every record of these days, such as 2019-01-01..2025-12-31.",
                DateRange.Parse
            )
        );
        encoding = Take(
            OptionOf.Parsed(
                "--encoding",
                "NAME",
                "The code page of the text files, such as windows-1250.",
                CodePages.Parse
            )
        );
        dryRun = Take(OptionOf.Flag("--dry-run", "Store nothing. Show how each column would be read, and a map."));
        rejectsFile = Take(
            OptionOf.Text("--rejects", "FILE", "Write the rejected rows here, and not to a folder beside the store.")
        );
        StoreOptions.AddTo(this);
    }

    public override string Details =>
        string.Join(
            Environment.NewLine,
            [
                "Kinds and their columns:",
                .. RecordKind.All.Select(each => $"  {each.Name, -12}{each.Layout}"),
                "",
                "Common synonyms are known, and so are CTS, APHA and ScotEID extracts.",
            ]
        );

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

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        var options = new ImportOptions
        {
            Strictness = Either(given, (strict, Strictness.Strict), (lenient, Strictness.Lenient)),
            Mode = Either(given, (amend, ImportMode.Amend), (cancel, ImportMode.Cancel)),
            PlainNumbers = given.GetValue(plainNumbers),
            Covers = given.GetValue(covers),
        };
        RejectsFile? rejects = given.GetValue(rejectsFile) is { } path
            ? new RejectsFile(path, OutputFormats.OfTables.For(path, asked: null))
            : null;
        var sources = new ImportSources(given.GetRequiredValue(paths))
        {
            Kind = given.GetValue(kind),
            MapFile = given.GetValue(mapFile),
            Encoding = given.GetValue(encoding),
        };
        if (given.GetValue(dryRun))
        {
            IReadOnlyList<ImportPreview> previews = ImportRecords.Preview(sources, Terminal.Warn);
            return ImportPreviews.Tabulate(previews, isForReading: Format(given) == OutputFormat.Table);
        }

        string store = StoreOptions.Address(given);
        Caller caller = Terminal.AsCaller(cancellation);
        return new CommandOutput(Tabulate(ImportRecords.Run(sources, options, rejects, store, caller)));
    }

    /// <summary>The value of whichever of two flags is given, or the type's default if neither is.</summary>
    private static T Either<T>(ParseResult given, (Option<bool> Flag, T Value) one, (Option<bool> Flag, T Value) other)
        where T : struct
    {
        if (given.GetValue(one.Flag) && given.GetValue(other.Flag))
        {
            throw new BadInputException(
                $"{one.Flag.Name} and {other.Flag.Name} contradict each other. Give one at most."
            );
        }

        if (given.GetValue(one.Flag))
        {
            return one.Value;
        }

        return given.GetValue(other.Flag) ? other.Value : default;
    }
}
