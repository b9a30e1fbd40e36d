using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Journal;
using Dapper;

namespace BtbScheduler.Records.Quality;

/// <summary>Goes through every imported row again, and finds what was set aside or mended.</summary>
public sealed class Audit(Store store)
{
    private static readonly string[] ShownOnlyIfFound = [RowFault.OtherSpecies.Name, RowFault.Unclassified.Name];

    public IProgress<Headway>? Progress { get; init; }

    /// <summary>How often each kind of fault occurs, those that never do included.</summary>
    public IReadOnlyList<(Fault Fault, long Cases)> Count(CancellationToken cancellation = default)
    {
        Dictionary<string, long> counts = [];
        Search((fault, _) => counts[fault] = counts.GetValueOrDefault(fault) + 1, cancellation);
        return
        [
            .. Fault
                .All.Select(fault => (Fault: fault, Cases: counts.GetValueOrDefault(fault.Name)))
                .Where(row => row.Cases > 0 || !ShownOnlyIfFound.Contains(row.Fault.Name)),
        ];
    }

    /// <summary>The faults that occur, from the store's running totals. It is instant, and does not count duplicates.</summary>
    public IReadOnlyList<(Fault Fault, long Cases)> Totals()
    {
        Dictionary<string, long> counts = ((string[])[Sql.RejectedByFault, Sql.HistoryFaults])
            .SelectMany(sql => store.Database.Connection.Query<(string, long)>(sql))
            .ToDictionary();
        return
        [
            .. Fault
                .All.Select(fault => (Fault: fault, Cases: counts.GetValueOrDefault(fault.Name)))
                .Where(row => row.Cases > 0),
        ];
    }

    /// <summary>The rows that show a fault, or any fault, in order of import and line.</summary>
    public IReadOnlyList<Finding> List(Fault? only = null, CancellationToken cancellation = default)
    {
        List<Finding> findings = [];
        Search(
            (fault, describe) => findings.AddRange(only is null || only.Name == fault ? [describe()] : []),
            cancellation
        );
        return [.. findings.OrderBy(finding => (finding.ImportId, finding.Line))];
    }

    /// <summary>The records that stand for one animal, in order of date.</summary>
    /// <param name="id">Any spelling of its ear tag.</param>
    /// <exception cref="BadInputException">There is no such animal.</exception>
    public IReadOnlyList<AnimalRecord> Animal(string id)
    {
        using Snapshot snapshot = store.Look();
        List<Row> records = [];
        snapshot.Dossiers.Find(Book.Animals, EarTag.Standardise(id.Trim()), records);
        if (records.Count == 0)
        {
            throw new BadInputException(
                $"no record names the animal {Wording.Quote(id)}. Check its tag, and that its files were imported."
            );
        }

        List<(Row Row, string Fault)> faults = [];
        new Tracer(snapshot.EmptyLedgers(), _ => { }, (fault, row, _) => faults.Add((row, fault.Name))).Follow(
            records,
            +1
        );
        Dictionary<long, string> files = Files();
        return
        [
            .. records
                .Select(row => new AnimalRecord(
                    row.Subject,
                    row.Day(row.Kind.Fields.First(field => field.Type == FieldType.Date))!.Value,
                    row.Kind.Name,
                    row.ToString(),
                    [.. faults.Where(found => found.Row == row).Select(found => found.Fault).Distinct()],
                    row.Import,
                    files[row.Import],
                    LineOf(row)
                ))
                .OrderBy(record => record.Date),
        ];
    }

    private static long? LineOf(Row row) => row.Line > 0 ? row.Line : null;

    private Dictionary<long, string> Files() =>
        store.Imports.All().ToDictionary(import => import.ImportId, import => import.File);

    /// <param name="found">Told each fault's name, and how to describe its row. Counting millions needs no description.</param>
    /// <param name="cancellation">Stops the search.</param>
    private void Search(Action<string, Func<Finding>> found, CancellationToken cancellation)
    {
        using Snapshot snapshot = store.Look();
        Dictionary<long, string> files = Files();
        foreach (
            (long import, long line, string fault, string reason, string text) in snapshot.Connection.Query<(
                long,
                long,
                string,
                string,
                string
            )>(Sql.RejectedRows, buffered: false)
        )
        {
            found(fault, () => new Finding(fault, import, files[import], line, Subject: null, reason, text));
        }

        var work = new Work(Progress, cancellation);
        var journal = new JournalReader(snapshot.Connection, snapshot.Codec, journal: null);
        var tracer = new Tracer(
            snapshot.EmptyLedgers(),
            ledgers => ledgers.Clear(),
            (fault, row, _) => Found(fault.Name, fault.Problem, row)
        );
        var dossier = new Dossier(
            (row, effect) =>
            {
                if (effect == Effect.Duplicate)
                {
                    Found(RowFault.Duplicate.Name, RowFault.Duplicate.Problem, row);
                }
            }
        );
        for (List<Row> rows = []; journal.Read(); rows.Clear(), dossier.Records.Clear())
        {
            work.Step("Checking the records", journal.ShareRead);
            journal.Decode(rows);
            dossier.Enter(rows);
            if (journal.Book == Book.Animals)
            {
                tracer.Follow(dossier.Records, +1);
            }
        }

        void Found(string fault, string reason, Row row) =>
            found(fault, () =>
                new Finding(fault, row.Import, files[row.Import], LineOf(row), row.Subject, reason, row.ToString())
            );
    }
}
