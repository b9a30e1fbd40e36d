using BtbScheduler.Core.Files;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Storage;
using Dapper;

namespace BtbScheduler.Records.Importing;

/// <summary>One file's part of an import: its rows go to a journal, and from there to their subjects' dossiers.</summary>
internal sealed class FileImport(
    RecordFile file,
    ImportSettings settings,
    Snapshot store,
    Revision revision,
    Work work,
    Action<string> warn
)
{
    private const string Savepoint = "file";

    /// <summary>Where a file's rows wait to be compared with an earlier version's reading. No import has this number.</summary>
    private const long SecondReading = -1;

    private readonly RecordTable table = file.Table;

    /// <summary>False where the file left no trace: it had no rows, or it came before and brought nothing new.</summary>
    public bool HasChangedStore { get; private set; }

    /// <exception cref="BadInputException">The file is refused.</exception>
    public ImportResult Run()
    {
        string? encoding = (table.Header.Table as DelimitedFile)?.Encoding?.WebName;
        ImportMode? mode = settings.Mode == ImportMode.Add ? null : settings.Mode;
        var import = new
        {
            file = file.ShortName,
            kind = file.Kind.Name,
            sha256 = InputFile.Fingerprint(file.Path),
            reading = string.Join(' ', mode, file.Sheet, table.Header.Map?.Fingerprint, encoding).Trim(),
            at = Timestamp.Write(settings.Now),

            // Earlier versions took some files of tests for registers.
            formerKind = file.Kind == RecordKind.Tests && !file.IsKindGiven ? RecordKind.Herds.Name : file.Kind.Name,
        };
        int regained = store.Connection.ExecuteScalar<long?>(Sql.ImportByEarlierVersion, import) is { } outdated
            ? ReadAgain(outdated)
            : 0;

        long? earlier = store.Connection.ExecuteScalar<long?>(Sql.EarlierImport, import);
        store.Transaction.Save(Savepoint);
        long id = store.Connection.ExecuteScalar<long>(Sql.AddImport, import);

        // A file that comes again must not undo what later ones corrected, so only its rejected rows are tried again.
        var reading = new FileReading(file, settings, store, work, warn);
        reading.Read(
            id,
            id,
            retried: earlier is null ? null : [.. store.Connection.Query<long>(Sql.RejectedLines, new { id = earlier })]
        );
        revision.Enter(id, reading.DossierFor(id), $"Filing {file.ShortName}", RefusePlaceholder);
        ImportResult result = reading.Tally.Finish();
        bool statesCoverage = settings.Covers is not null && file.Kind.Feed is not null;
        bool isKept = earlier is null ? result.Rows > 0 || statesCoverage : result.Added + result.Cancelled > 0;
        if (isKept)
        {
            Keep(id, result, reading.Suspects);
        }
        else
        {
            store.Transaction.Rollback(Savepoint);
        }

        if (earlier is not null)
        {
            warn($"{table.Name} was imported before, as import {earlier}. Any corrections made since then stand.");
        }

        if (statesCoverage)
        {
            store.Notes.StateCoverage(earlier ?? id, file.Kind.Feed!.Value, settings.Covers!);
        }

        HasChangedStore |= isKept || statesCoverage;
        ImportTally.Describe(result, warn);
        regained = Math.Min(regained, result.Duplicates);
        return result with
        {
            ImportId = isKept ? id : earlier,
            Added = result.Added + regained,
            Duplicates = result.Duplicates - regained,
        };
    }

    /// <summary>Puts today's reading of the file in the place of an earlier version's, so that later corrections stand.</summary>
    /// <returns>How many more rows count than did before.</returns>
    private int ReadAgain(long id)
    {
        var reading = new FileReading(file, settings, store, work, warn: _ => { });
        reading.Read(id, SecondReading, retried: null);
        store.Connection.Execute(Sql.MarkReadAgain, new { id, kind = file.Kind.Name });
        HasChangedStore = true;
        if (!store.Connection.ExecuteScalar<bool>(Sql.JournalsDiffer, new { one = id, other = SecondReading }))
        {
            store.Connection.Execute(Sql.RemoveJournal, new { journal = SecondReading });
            store.Notes.NoteUnread(id, reading.Suspects);
            return 0;
        }

        int addedBefore = store.Connection.ExecuteScalar<int>(Sql.AddedByImport, new { id });
        revision.Withdraw(id);
        store.Connection.Execute(Sql.ReplaceImport, new { id, journal = SecondReading });
        revision.Reinstate(id, reading.DossierFor(id));
        ImportResult result = reading.Tally.Finish();
        Keep(id, result, reading.Suspects);
        warn($"{table.Name} has been read again in the place of import {id}, which an earlier version made.");
        return Math.Max(0, result.Added - addedBefore);
    }

    private void Keep(long id, ImportResult result, IReadOnlyList<Suspect> suspects)
    {
        store.Connection.Execute(
            Sql.FinishImport,
            new
            {
                id,
                result.Added,
                result.Duplicates,
                rejected = result.Rejected.Count,
                result.Amended,
                result.Cancelled,
            }
        );
        store.Database.Insert(
            "rejected_rows",
            ["import_id", "line", "fault", "reason", "text"],
            result.Rejected.Select(row => new object?[] { id, row.Line, row.Fault, row.Reason, row.Text })
        );
        store.Notes.NoteUnread(id, suspects);
    }

    private void RefusePlaceholder(string subject, int records)
    {
        if (records > Limits.RecordsOfOneSubject)
        {
            throw new BadInputException(
                $"{table.Name}: {Wording.Quote(subject)} would have {records:N0} records, "
                    + $"and the limit is {Limits.RecordsOfOneSubject:N0}. If it stands for an unknown id, leave those cells empty."
            );
        }
    }
}
