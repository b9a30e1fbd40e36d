using System.Data.Common;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>The store's records within one transaction. Unless it is committed, the store stays as it was.</summary>
internal sealed class Snapshot : IDisposable
{
    private Snapshot(Database database, DbTransaction transaction)
    {
        (Database, Transaction) = (database, transaction);
        Holdings = HoldingTable.Load(database);
        Codec = new RowCodec(Holdings);
        Dossiers = database.OpenDossiers(Codec);
    }

    public Database Database { get; }

    public DbConnection Connection => Database.Connection;

    public DbTransaction Transaction { get; }

    public KnownHoldings Holdings { get; }

    public RowCodec Codec { get; }

    public IDossiers Dossiers { get; }

    public ImportNotes Notes => new(Connection);

    /// <summary>Takes over a transaction, and ends it when it is disposed of.</summary>
    public static Snapshot Of(Database database, DbTransaction transaction)
    {
        try
        {
            return new Snapshot(database, transaction);
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    public bool IsEmpty(Book book) => !Connection.ExecuteScalar<bool>(Sql.HasDossiers, new { book });

    /// <summary>All that planning works on. Animals come as their stored ledgers.</summary>
    public CattleRecords ForPlanning() =>
        new()
        {
            Register = Listed(Book.Herds, HerdRows.Read),
            Areas = Listed(Book.Areas, AreaRows.Read),
            Premises = Premises(),
            YearsByHerd =
            [
                .. Dossiers
                    .In(Book.HerdYears)
                    .Select(rows => (new HoldingId(rows[0].Subject), rows.Select(HerdYearRows.Read).ToArray())),
            ],
            Tests = [.. All(Book.Tests).Select(TestRows.Read)],
            TestTypes = TestTypes(),
            Incidents = [.. All(Book.Incidents).Select(IncidentRows.Read)],
            Lesions = new LesionIndex(this).Read(),
            Batches = [.. All(Book.Batches).Select(MovementRows.ReadBatch)],
            StatedCoverage = Notes.StatedCoverage(),
            UnreadColumns = Notes.UnreadColumns(),
            Rejected = Notes.Rejected(),
            LastImport = Notes.LastImport(),
            Signs = Signs(),
            Traced = new LedgerTable(Connection).ReadInto,
        };

    /// <summary>The user's own rows, oldest first.</summary>
    public TestType[] TestTypes() => Listed(Book.TestTypes, TestTypeRows.Read);

    /// <summary>Ledgers with nothing in them, in which every holding has its <see cref="KnownHolding.Place"/>.</summary>
    public Ledgers EmptyLedgers()
    {
        var register = new Register(
            Listed(Book.Herds, HerdRows.Read),
            Premises(),
            Signs(),
            [
                .. ((Book[])[Book.HerdYears, Book.Tests, Book.Incidents])
                    .SelectMany(SubjectsIn)
                    .Select(id => new HoldingId(id)),
            ]
        );
        var ledgers = new Ledgers(register, new RiskMap(Listed(Book.Areas, AreaRows.Read), register));
        foreach (KnownHolding holding in Holdings.All)
        {
            holding.Place = ledgers.PlaceOf(holding.Id);
        }

        return ledgers;
    }

    public void Dispose()
    {
        Dossiers.Dispose();
        Transaction.Dispose();
    }

    private IEnumerable<string> SubjectsIn(Book book) => Connection.Query<string>(Sql.SubjectsInBook, new { book });

    private Premises[] Premises() => [.. Dossiers.In(Book.Premises).Select(PremisesRows.Read)];

    private IEnumerable<Row> All(Book book) => Dossiers.In(book).SelectMany(records => records);

    // Oldest first, since two ids may turn out to be one herd, and then the later entry stands.
    private T[] Listed<T>(Book book, Func<Row, T> read) =>
        [
            .. All(book)
                .Select(row => (row.Import, Record: read(row)))
                .OrderBy(entry => entry.Import)
                .Select(entry => entry.Record),
        ];

    private Dictionary<HoldingId, Signs> Signs()
    {
        Dictionary<HoldingId, Signs> signs = new(Holdings.All.Count);
        foreach (KnownHolding holding in Holdings.All)
        {
            if (holding.Signs is var shown and not Planning.Holdings.Signs.None)
            {
                signs[holding.Id] = shown;
            }
        }

        return signs;
    }
}
