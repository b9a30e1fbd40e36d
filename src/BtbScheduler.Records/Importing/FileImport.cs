using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Journal;
using BtbScheduler.Rules.Input;
using Dapper;

namespace BtbScheduler.Records.Importing;

/// <summary>One file's part of an import: its rows go to a journal, and from there to their subjects' dossiers.</summary>
internal sealed class FileImport(RecordFile file, Snapshot store, Revision revision, Work work, Action<string> warn)
{
    private const string Savepoint = "file";

    private readonly RecordTable table = file.Table;

    public required Strictness Strictness { get; init; }

    public required ImportMode Mode { get; init; }

    public required Spellings Spellings { get; init; }

    public required DateTimeOffset Now { get; init; }

    /// <summary>False where the file left no trace: it had no rows, or it came before and brought nothing new.</summary>
    public bool IsKept { get; private set; }

    private string ShortName => Path.GetFileName(file.Path) + (file.Sheet is null ? "" : $" [{file.Sheet}]");

    /// <exception cref="BadInputException">The file is refused.</exception>
    public ImportResult Run()
    {
        var import = new
        {
            file = ShortName,
            kind = file.Kind.Name,
            sha256 = InputFile.Fingerprint(file.Path),
            reading = string.Join(' ', Mode == ImportMode.Add ? null : Mode, file.Sheet, table.Header.Map?.Fingerprint).Trim(),
            at = Timestamp.Write(Now),
        };
        long? earlier = store.Connection.ExecuteScalar<long?>(Sql.EarlierImport, import);
        store.Transaction.Save(Savepoint);
        long id = store.Connection.ExecuteScalar<long>(Sql.AddImport, import);
        var tally = new ImportTally(table, Strictness);

        // A file that comes again must not undo what later ones corrected, so only its rejected rows are tried again.
        Read(id, tally, retried: earlier is null ? null : [.. store.Connection.Query<long>(Sql.RejectedLines, new { id = earlier })]);
        revision.Enter(id, new Dossier(tally.Count, RefuseContradiction), $"Filing {ShortName}", RefusePlaceholder);
        ImportResult result = tally.Finish();
        IsKept = earlier is null ? result.Rows > 0 : result.Added + result.Cancelled > 0;
        if (IsKept)
        {
            Keep(id, result);
        }
        else
        {
            store.Transaction.Rollback(Savepoint);
        }

        if (earlier is not null)
        {
            warn($"{table.Name} was imported before, as import {earlier}. Any corrections made since then stand.");
        }

        ImportTally.Describe(result, warn);
        return result with { ImportId = IsKept ? id : earlier };
    }

    private void Read(long id, ImportTally tally, HashSet<long>? retried)
    {
        // The rows of a CTS animal must be brought together by its serial number before it can be given a name.
        bool bySerial = table.Fit.Layout == Cts.Movements;
        var journal = new JournalWriter(store.Database, bySerial ? CtsAnimals.Journal : id);
        var parser = new RowParser(table, Spellings, Mode, warn);
        string task = $"Reading {ShortName}";
        List<string> notes = [];
        table.WarnOfColumns(warn);
        foreach (RowReader cells in table.Body(line => notes.Add($"{line}"), RefuseIncomplete))
        {
            if (work.IsDue())
            {
                work.Report(task, cells.ShareRead);
            }

            Rejection? problem = parser.Parse(cells, out Row row);
            row.Import = id;
            if (retried?.Contains(cells.Line) == false)
            {
                tally.Repeated();
            }
            else if (tally.Accepts(cells, row, problem))
            {
                journal.Add(row);
            }
        }

        journal.Finish();
        tally.RefuseIfMostlyFaulty();
        parser.WarnOfValues(DateOnly.FromDateTime(Now.UtcDateTime));
        if (notes.Count > 0)
        {
            warn($"{table.Name}: line {Wording.Some(notes)} passed over, as a note and no record.");
        }

        if (bySerial)
        {
            CtsAnimals.Name(store, id, work);
        }
    }

    private void Keep(long id, ImportResult result)
    {
        store.Connection.Execute(
            Sql.FinishImport,
            new { id, result.Added, result.Duplicates, rejected = result.Rejected.Count, result.Amended, result.Cancelled });
        store.Database.Insert(
            "rejected_rows",
            ["import_id", "line", "fault", "reason", "text"],
            result.Rejected.Select(row => new object?[] { id, row.Line, row.Fault, row.Reason, row.Text }));
    }

    private void RefuseIncomplete(string problem) => warn(Strictness == Strictness.Lenient
        ? $"{problem}."
        : throw new BadInputException($"{problem}. Fetch it again, or give --lenient to take it as it is."));

    private void RefuseContradiction(Row first, Row second) => throw BadInputException.At(
        table.Name,
        second.Line,
        $"line {first.Line} says something else of {Wording.Quote(second.Subject)}. Keep one of the two rows"
            + (file.Kind == RecordKind.Herds ? "; or, for two herds on one holding, end their ids in /01 and /02." : "."));

    private void RefusePlaceholder(string subject, int records)
    {
        if (records > Limits.RecordsOfOneSubject)
        {
            throw new BadInputException(
                $"{table.Name}: {Wording.Quote(subject)} would have {records:N0} records, "
                + $"and the limit is {Limits.RecordsOfOneSubject:N0}. If it stands for an unknown id, leave those cells empty.");
        }
    }
}
