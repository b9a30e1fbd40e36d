using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Filing;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Journal;
using BtbScheduler.Records.Storage.Snapshots;
using Dapper;

namespace BtbScheduler.Records.Quality;

/// <summary>Goes through every imported row again, and finds what was set aside or mended.</summary>
public sealed class Audit(Store store)
{
    private static readonly string[] ShownOnlyIfFound = [RowFault.OtherSpecies.Name, RowFault.Unclassified.Name];

    /// <summary>Is told of one case of a fault.</summary>
    /// <param name="fault">The fault's name.</param>
    /// <param name="describe">
    /// Describes the row. It is a function, since counting millions of rows needs no description.
    /// </param>
    private delegate void FaultHandler(string fault, Func<Finding> describe);

    public IProgress<Headway>? Progress { get; init; }

    /// <summary>How often each kind of fault occurs, those that never do included.</summary>
    public IReadOnlyList<(Fault Fault, long Cases)> Count(CancellationToken cancellation = default)
    {
        Dictionary<string, long> counts = [];
        Search(CountCase, cancellation);
        return [.. CasesOfEveryFault(counts).Where(row => row.Cases > 0 || !ShownOnlyIfFound.Contains(row.Fault.Name))];

        void CountCase(string fault, Func<Finding> _) => counts[fault] = counts.GetValueOrDefault(fault) + 1;
    }

    /// <summary>
    /// The faults that occur, from the store's running totals. It is instant, and does not count duplicates.
    /// </summary>
    public IReadOnlyList<(Fault Fault, long Cases)> Totals()
    {
        IEnumerable<(string, long)> ofRows = store.Database.Connection.Query<(string, long)>(Sql.RejectedByFault);
        IEnumerable<(string, long)> ofHistories = store.Database.Connection.Query<(string, long)>(Sql.HistoryFaults);
        Dictionary<string, long> counts = ofRows.Concat(ofHistories).ToDictionary();
        return [.. CasesOfEveryFault(counts).Where(row => row.Cases > 0)];
    }

    /// <summary>The rows that show a fault, or any fault, in order of import and line.</summary>
    public IReadOnlyList<Finding> List(Fault? only = null, CancellationToken cancellation = default)
    {
        List<Finding> findings = [];
        Search(KeepIfWanted, cancellation);
        return [.. findings.OrderBy(finding => (finding.ImportId, finding.Line))];

        void KeepIfWanted(string fault, Func<Finding> describe)
        {
            if (only is null || only.Name == fault)
            {
                findings.Add(describe());
            }
        }
    }

    /// <summary>The records that stand for one animal, in order of date.</summary>
    /// <param name="id">Any spelling of its ear tag.</param>
    /// <exception cref="BadInputException">There is no such animal.</exception>
    public IReadOnlyList<AnimalRecord> Animal(string id)
    {
        using Snapshot snapshot = store.OpenSnapshot();
        List<RecordRow> records = [];
        snapshot.Dossiers.Find(RecordGroup.Animals, EarTag.Standardise(id.Trim()), records);
        if (records.Count == 0)
        {
            throw new BadInputException(
                $"no record names the animal {Wording.Quote(id)}. Check its tag, and that its files were imported."
            );
        }

        List<(RecordRow Row, string Fault)> faults = [];
        var tracer = new AnimalTracer(
            snapshot.EmptyLedgers(),
            flush: _ => { },
            report: (fault, row, _) => faults.Add((row, fault.Name))
        );
        tracer.Follow(records, +1);
        Dictionary<long, string> files = FilesByImport();
        return [.. records.Select(Describe).OrderBy(record => record.Date)];

        AnimalRecord Describe(RecordRow row)
        {
            RecordField date = row.Kind.Fields.First(field => field.Type == FieldType.Date);
            string[] faultsOfRow = [.. faults.Where(found => found.Row == row).Select(found => found.Fault).Distinct()];
            return new AnimalRecord(
                row.Subject,
                row.Day(date)!.Value,
                row.Kind.Name,
                row.ToString(),
                faultsOfRow,
                row.Import,
                files[row.Import],
                LineOf(row)
            );
        }
    }

    private static IEnumerable<(Fault Fault, long Cases)> CasesOfEveryFault(Dictionary<string, long> counts) =>
        Fault.All.Select(fault => (fault, counts.GetValueOrDefault(fault.Name)));

    private static long? LineOf(RecordRow row) => row.Line > 0 ? row.Line : null;

    private static void SearchRejectedRows(Snapshot snapshot, Dictionary<long, string> files, FaultHandler found)
    {
        var rows = snapshot.Connection.Query<(long, long, string, string, string)>(Sql.RejectedRows, buffered: false);
        foreach ((long import, long line, string fault, string reason, string text) in rows)
        {
            found(fault, () => new Finding(fault, import, files[import], line, Subject: null, reason, text));
        }
    }

    /// <summary>
    /// Files every accepted row again to find the duplicates, and traces every animal to find the faults in its
    /// history.
    /// </summary>
    private static void SearchAcceptedRows(
        Snapshot snapshot,
        Dictionary<long, string> files,
        FaultHandler found,
        ProgressTracker progress
    )
    {
        var journal = JournalReader.Open(snapshot.Connection, snapshot.Codec, journal: null);
        var tracer = new AnimalTracer(
            snapshot.EmptyLedgers(),
            flush: ledgers => ledgers.Clear(),
            report: (fault, row, _) => Report(fault.Name, fault.Problem, row)
        );
        var dossier = new Dossier(ReportIfDuplicate);
        List<RecordRow> rows = [];
        while (journal.Read())
        {
            progress.Step("Checking the records", journal.ShareRead);
            journal.Decode(rows);
            dossier.Enter(rows);
            if (journal.Group == RecordGroup.Animals)
            {
                tracer.Follow(dossier.Records, +1);
            }

            rows.Clear();
            dossier.Records.Clear();
        }

        void ReportIfDuplicate(RecordRow row, RowEffect effect)
        {
            if (effect == RowEffect.Duplicate)
            {
                Report(RowFault.Duplicate.Name, RowFault.Duplicate.Problem, row);
            }
        }

        void Report(string fault, string reason, RecordRow row) =>
            found(fault, () =>
                new Finding(fault, row.Import, files[row.Import], LineOf(row), row.Subject, reason, row.ToString())
            );
    }

    private Dictionary<long, string> FilesByImport() =>
        store.Imports.All().ToDictionary(import => import.ImportId, import => import.File);

    private void Search(FaultHandler found, CancellationToken cancellation)
    {
        using Snapshot snapshot = store.OpenSnapshot();
        Dictionary<long, string> files = FilesByImport();
        SearchRejectedRows(snapshot, files, found);
        SearchAcceptedRows(snapshot, files, found, new ProgressTracker(Progress, cancellation));
    }
}
