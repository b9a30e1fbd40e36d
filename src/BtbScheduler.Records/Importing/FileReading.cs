using BtbScheduler.Records.ColumnChecks;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Filing;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Parsing;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Journal;
using BtbScheduler.Records.Storage.Snapshots;

namespace BtbScheduler.Records.Importing;

/// <summary>One pass through a file, which turns its rows into records and writes those to a journal.</summary>
internal sealed class FileReading(
    RecordFile file,
    ImportSettings settings,
    Snapshot snapshot,
    ProgressTracker progress,
    Action<string> warn
)
{
    private readonly RecordTable table = file.Table;

    public ImportTally Tally { get; } = new(file.Table, settings.Strictness);

    /// <summary>The unread columns that could be fields, once the file has been read.</summary>
    public IReadOnlyList<SuspectColumn> Suspects { get; private set; } = [];

    /// <param name="import">The import that the records belong to.</param>
    /// <param name="journalNumber">The journal that they are written to.</param>
    /// <param name="linesToRetry">The only lines to take, where the file has come before; null for all.</param>
    /// <exception cref="BadInputException">The file is refused.</exception>
    public void Read(long import, long journalNumber, HashSet<long>? linesToRetry)
    {
        // The rows of a CTS animal must be brought together by its serial number before it can be given a name.
        bool bySerial = table.Fit.Layout == CtsLayouts.Movements;
        var journal = new JournalWriter(snapshot.Database, bySerial ? CtsAnimalNames.WaitingJournal : journalNumber);
        if (table.Fit.Layout == TestLayouts.OfAnimals)
        {
            var tests = new AnimalTestTotals();
            ReadRows(import, linesToRetry, tests.Add);
            foreach ((RecordRow record, int rows) in tests.Records())
            {
                Tally.NoteSum(record, rows, different: record.Number(TestRows.Animals)!.Value);
                journal.Add(record);
            }
        }
        else
        {
            ReadRows(import, linesToRetry, journal.Add);
        }

        journal.Finish();
        Tally.RefuseIfMostlyFaulty();
        if (bySerial)
        {
            CtsAnimalNames.NameWaitingRows(snapshot, journalNumber, progress);
        }
    }

    /// <summary>
    /// Makes a dossier that tallies what each row of one import does, and ignores the rows of others.
    /// </summary>
    public Dossier DossierFor(long import)
    {
        return new Dossier(Report, Contradict);

        void Report(RecordRow row, RowEffect effect)
        {
            if (row.Import == import)
            {
                Tally.CountEffect(row, effect);
            }
        }

        void Contradict(RecordRow first, RecordRow second)
        {
            if (second.Import == import)
            {
                throw Contradiction(first, second);
            }
        }
    }

    private void ReadRows(long import, HashSet<long>? linesToRetry, Action<RecordRow> keep)
    {
        var today = DateOnly.FromDateTime(settings.Now.UtcDateTime);
        var parser = new RowParser(table, settings.Spellings, settings.DefaultCorrection, today, warn);
        var unread = new UnreadColumns(table);
        string task = $"Reading {file.ShortName}";
        List<string> linesOfNotes = [];
        foreach (RowReader cells in table.Body(line => linesOfNotes.Add($"{line}"), RefuseIncomplete))
        {
            bool isReportDue = progress.CountStep();
            if (isReportDue)
            {
                progress.Report(task, cells.ShareRead);
            }

            Rejection? problem = parser.Parse(cells, out RecordRow row);
            row.Import = import;
            if (problem is null)
            {
                unread.Examine(cells);
            }

            bool wasTakenBefore = linesToRetry is not null && !linesToRetry.Contains(cells.Line);
            if (wasTakenBefore)
            {
                Tally.CountRepeated();
                continue;
            }

            bool isToBeFiled = Tally.Accepts(cells, row, problem);
            if (isToBeFiled)
            {
                keep(row);
            }
        }

        parser.Checks.RefuseDoubtfulCounts();
        Suspects = [.. unread.Suspects];
        ColumnWarnings.Give(table, Suspects, warn);
        parser.Checks.WarnOfLikelySlips();
        if (linesOfNotes.Count > 0)
        {
            warn($"{table.Name}: line {Wording.List(linesOfNotes, "and")} passed over, as a note and no record.");
        }
    }

    private void RefuseIncomplete(string problem)
    {
        if (settings.Strictness != Strictness.Lenient)
        {
            throw new BadInputException($"{problem}. Fetch it again, or give --lenient to take it as it is.");
        }

        warn($"{problem}.");
    }

    private BadInputException Contradiction(RecordRow first, RecordRow second)
    {
        string ending =
            file.Kind == RecordKind.Herds ? "; or, for two herds on one holding, end their ids in /01 and /02." : ".";
        return BadInputException.At(
            table.Name,
            second.Line,
            $"line {first.Line} says something else of {Wording.Quote(second.Subject)}. "
                + $"Keep one of the two rows{ending}"
        );
    }
}
