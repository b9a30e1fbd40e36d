using BtbScheduler.Core.Files;
using BtbScheduler.Records.ColumnChecks;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Snapshots;
using BtbScheduler.Records.Storage.Updates;
using Dapper;

namespace BtbScheduler.Records.Importing;

/// <summary>
/// One file's part of an import: its rows go to a journal, and from there to their subjects' dossiers.
/// </summary>
internal sealed class FileImport(
    RecordFile file,
    ImportSettings settings,
    Snapshot snapshot,
    RecordsUpdate update,
    ProgressTracker progress,
    Action<string> warn
)
{
    private const string Savepoint = "file";

    /// <summary>
    /// The journal where a file's rows wait to be compared with an earlier version's reading. No import has this
    /// number.
    /// </summary>
    private const long SecondReading = -1;

    private readonly RecordTable table = file.Table;

    /// <summary>
    /// False where the file left no trace: it had no rows, or it came before and brought nothing new.
    /// </summary>
    public bool HasChangedStore { get; private set; }

    /// <exception cref="BadInputException">The file is refused.</exception>
    public ImportResult Run()
    {
        object identity = IdentifyFile();
        long? outdatedId = snapshot.Connection.ExecuteScalar<long?>(Sql.ImportByEarlierVersion, identity);
        int regained = 0;
        if (outdatedId is not null)
        {
            regained = ReadAgain(outdatedId.Value);
        }

        long? earlierId = snapshot.Connection.ExecuteScalar<long?>(Sql.EarlierImport, identity);
        snapshot.Transaction.Save(Savepoint);
        long id = snapshot.Connection.ExecuteScalar<long>(Sql.AddImport, identity);

        // A file that comes again must not undo what later ones corrected, so only its rejected rows are tried again.
        HashSet<long>? linesToRetry = null;
        if (earlierId is not null)
        {
            linesToRetry = [.. snapshot.Connection.Query<long>(Sql.RejectedLines, new { id = earlierId })];
        }

        var reading = new FileReading(file, settings, snapshot, progress, warn);
        reading.Read(id, journalNumber: id, linesToRetry);
        update.Enter(id, reading.DossierFor(id), $"Filing {file.ShortName}", RefusePlaceholder);
        ImportResult result = reading.Tally.Finish();
        bool statesCoverage = settings.Covers is not null && file.Kind.Feed is not null;
        bool isKept = earlierId is null ? result.Rows > 0 || statesCoverage : result.Added + result.Cancelled > 0;
        if (isKept)
        {
            SaveResult(id, result, reading.Suspects);
        }
        else
        {
            snapshot.Transaction.Rollback(Savepoint);
        }

        if (earlierId is not null)
        {
            warn($"{table.Name} was imported before, as import {earlierId}. Any corrections made since then stand.");
        }

        if (statesCoverage)
        {
            snapshot.Notes.StateCoverage(earlierId ?? id, file.Kind.Feed!.Value, settings.Covers!);
        }

        HasChangedStore |= isKept || statesCoverage;
        ImportWarnings.Give(result, warn);

        // The rows that a second reading regained have just been counted as duplicates, but are new to the user.
        regained = Math.Min(regained, result.Duplicates);
        return result with
        {
            ImportId = isKept ? id : earlierId,
            Added = result.Added + regained,
            Duplicates = result.Duplicates - regained,
        };
    }

    /// <summary>
    /// Makes the SQL parameters that record this import, and that find earlier ones of the same file.
    /// </summary>
    private object IdentifyFile()
    {
        string? encoding = (table.Header.Table as DelimitedFile)?.Encoding?.WebName;
        ImportMode? mode = settings.Mode == ImportMode.Add ? null : settings.Mode;

        // Earlier versions took some files of tests for registers.
        bool mayHaveBeenRegister = file.Kind == RecordKind.Tests && !file.IsKindGiven;
        return new
        {
            file = file.ShortName,
            kind = file.Kind.Name,
            sha256 = InputFile.Fingerprint(file.Path),
            reading = string.Join(' ', mode, file.Sheet, table.Header.Map?.Fingerprint, encoding).Trim(),
            at = Timestamp.Write(settings.Now),
            formerKind = mayHaveBeenRegister ? RecordKind.Herds.Name : file.Kind.Name,
        };
    }

    /// <summary>
    /// Puts today's reading of the file in the place of an earlier version's, so that later corrections stand.
    /// </summary>
    /// <returns>How many more rows count than did before.</returns>
    private int ReadAgain(long id)
    {
        var reading = new FileReading(file, settings, snapshot, progress, warn: _ => { });
        reading.Read(id, SecondReading, linesToRetry: null);
        snapshot.Connection.Execute(Sql.MarkReadAgain, new { id, kind = file.Kind.Name });
        HasChangedStore = true;
        bool differs = snapshot.Connection.ExecuteScalar<bool>(
            Sql.JournalsDiffer,
            new { one = id, other = SecondReading }
        );
        if (!differs)
        {
            snapshot.Connection.Execute(Sql.RemoveJournal, new { journal = SecondReading });
            snapshot.Notes.NoteUnread(id, reading.Suspects);
            return 0;
        }

        int addedBefore = snapshot.Connection.ExecuteScalar<int>(Sql.AddedByImport, new { id });
        update.Withdraw(id);
        snapshot.Connection.Execute(Sql.ReplaceImport, new { id, journal = SecondReading });
        update.Reinstate(id, reading.DossierFor(id));
        ImportResult result = reading.Tally.Finish();
        SaveResult(id, result, reading.Suspects);
        warn($"{table.Name} has been read again in the place of import {id}, which an earlier version made.");
        return Math.Max(0, result.Added - addedBefore);
    }

    private void SaveResult(long id, ImportResult result, IReadOnlyList<SuspectColumn> suspects)
    {
        snapshot.Connection.Execute(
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
        snapshot.Database.Insert(
            "rejected_rows",
            ["import_id", "line", "fault", "reason", "text"],
            result.Rejected.Select(row => new object?[] { id, row.Line, row.Fault, row.Reason, row.Text })
        );
        snapshot.Notes.NoteUnread(id, suspects);
    }

    /// <summary>Refuses a subject with so many records that its id must be a placeholder for unknown ones.</summary>
    private void RefusePlaceholder(string subject, int records)
    {
        if (records > ImportLimits.RecordsOfOneSubject)
        {
            throw new BadInputException(
                $"{table.Name}: {Wording.Quote(subject)} would have {records:N0} records, "
                    + $"and the limit is {ImportLimits.RecordsOfOneSubject:N0}. "
                    + "If it stands for an unknown id, leave those cells empty."
            );
        }
    }
}
