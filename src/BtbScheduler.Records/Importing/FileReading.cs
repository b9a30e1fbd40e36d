using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Journal;

namespace BtbScheduler.Records.Importing;

/// <summary>The choices that hold for every file of one import.</summary>
internal sealed record ImportSettings(Strictness Strictness, ImportMode Mode, Spellings Spellings, DateTimeOffset Now)
{
    /// <summary>The days of which the files are said to hold every record.</summary>
    public Planning.DateRange? Covers { get; init; }
}

/// <summary>One pass through a file, which turns its rows into records and writes those to a journal.</summary>
internal sealed class FileReading(
    RecordFile file,
    ImportSettings settings,
    Snapshot store,
    Work work,
    Action<string> warn
)
{
    private readonly RecordTable table = file.Table;

    public ImportTally Tally { get; } = new(file.Table, settings.Strictness);

    /// <summary>The unread columns that could be fields, once the file has been read.</summary>
    public IReadOnlyList<Suspect> Suspects { get; private set; } = [];

    /// <param name="import">The import that the records belong to.</param>
    /// <param name="journalNumber">Where they are written.</param>
    /// <param name="retried">The only lines to take, where the file has come before; null for all.</param>
    /// <exception cref="BadInputException">The file is refused.</exception>
    public void Read(long import, long journalNumber, HashSet<long>? retried)
    {
        // The rows of a CTS animal must be brought together by its serial number before it can be given a name.
        bool bySerial = table.Fit.Layout == Cts.Movements;
        var journal = new JournalWriter(store.Database, bySerial ? CtsAnimals.Journal : journalNumber);
        if (table.Fit.Layout == TestLayouts.OfAnimals)
        {
            var tests = new AnimalTests();
            ReadRows(import, retried, tests.Add);
            foreach ((Row record, int rows) in tests.Records())
            {
                Tally.Summed(record, rows, different: record.Number(TestRows.Animals)!.Value);
                journal.Add(record);
            }
        }
        else
        {
            ReadRows(import, retried, journal.Add);
        }

        journal.Finish();
        Tally.RefuseIfMostlyFaulty();
        if (bySerial)
        {
            CtsAnimals.Name(store, journalNumber, work);
        }
    }

    /// <summary>Applies the rules by which a file's records are filed, and counts what each does.</summary>
    public Dossier DossierFor(long import) =>
        new(
            (row, effect) =>
            {
                if (row.Import == import)
                {
                    Tally.Count(row, effect);
                }
            },
            (first, second) =>
            {
                if (second.Import == import)
                {
                    RefuseContradiction(first, second);
                }
            }
        );

    private void ReadRows(long import, HashSet<long>? retried, Action<Row> keep)
    {
        var parser = new RowParser(
            table,
            settings.Spellings,
            settings.Mode,
            DateOnly.FromDateTime(settings.Now.UtcDateTime),
            warn
        );
        var unread = new UnreadColumns(table);
        string task = $"Reading {file.ShortName}";
        List<string> notes = [];
        foreach (RowReader cells in table.Body(line => notes.Add($"{line}"), RefuseIncomplete))
        {
            if (work.IsDue())
            {
                work.Report(task, cells.ShareRead);
            }

            Rejection? problem = parser.Parse(cells, out Row row);
            row.Import = import;
            if (problem is null)
            {
                unread.See(cells);
            }

            if (retried?.Contains(cells.Line) == false)
            {
                Tally.Repeated();
            }
            else if (Tally.Accepts(cells, row, problem))
            {
                keep(row);
            }
        }

        parser.RefuseDoubtfulCounts();
        Suspects = [.. unread.Suspects];
        ColumnWarnings.Give(table, Suspects, warn);
        parser.WarnOfValues();
        if (notes.Count > 0)
        {
            warn($"{table.Name}: line {Wording.List(notes, "and")} passed over, as a note and no record.");
        }
    }

    private void RefuseIncomplete(string problem) =>
        warn(
            settings.Strictness == Strictness.Lenient
                ? $"{problem}."
                : throw new BadInputException($"{problem}. Fetch it again, or give --lenient to take it as it is.")
        );

    private void RefuseContradiction(Row first, Row second) =>
        throw BadInputException.At(
            table.Name,
            second.Line,
            $"line {first.Line} says something else of {Wording.Quote(second.Subject)}. Keep one of the two rows"
                + (
                    file.Kind == RecordKind.Herds
                        ? "; or, for two herds on one holding, end their ids in /01 and /02."
                        : "."
                )
        );
}
