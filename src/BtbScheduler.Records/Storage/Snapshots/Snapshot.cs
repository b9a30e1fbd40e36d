using System.Data.Common;
using BtbScheduler.Planning;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.ContactIndex;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Logs;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>The store's records within one transaction. Unless it is committed, the store stays as it was.</summary>
internal sealed class Snapshot : IDisposable
{
    /// <summary>The groups of records, other than the register, whose subjects are herds.</summary>
    private static readonly RecordGroup[] GroupsOfHerds =
    [
        RecordGroup.HerdYears,
        RecordGroup.Tests,
        RecordGroup.Incidents,
    ];

    private Snapshot(Database database, DbTransaction transaction, KnownHoldings holdings)
    {
        Database = database;
        Transaction = transaction;
        Holdings = holdings;
        Codec = new RowCodec(holdings);
        Dossiers = database.OpenDossiers(Codec);
    }

    public Database Database { get; }

    public DbConnection Connection => Database.Connection;

    public DbTransaction Transaction { get; }

    public KnownHoldings Holdings { get; }

    public RowCodec Codec { get; }

    public IDossierTable Dossiers { get; }

    public ImportNotes Notes => new(Connection);

    /// <summary>Takes over a transaction, and ends it when it is disposed of.</summary>
    public static Snapshot Open(Database database, DbTransaction transaction)
    {
        try
        {
            return new Snapshot(database, transaction, HoldingTable.Load(database));
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    public static Holding[] ReadRegister(IDossierTable dossiers) =>
        ReadList(dossiers, RecordGroup.Herds, HerdRows.Read);

    public bool IsEmpty(RecordGroup group) => !Connection.ExecuteScalar<bool>(Sql.HasDossiers, new { book = group });

    /// <summary>Reads all that planning works on. Animals come as their stored ledgers, and not one by one.</summary>
    /// <param name="register">The register, if it has been read already and is known not to have changed.</param>
    public CattleRecords ReadForPlanning(Holding[]? register = null) =>
        new()
        {
            Register = register ?? ReadRegister(Dossiers),
            Areas = ReadList(Dossiers, RecordGroup.Areas, AreaRows.Read),
            Premises = ReadPremises(),
            YearsByHerd = [.. Dossiers.ReadAll(RecordGroup.HerdYears).Select(ReadYearsOfHerd)],
            Tests = [.. RecordsIn(RecordGroup.Tests).Select(TestRows.Read)],
            TestTypes = ReadTestTypes(),
            Incidents = [.. RecordsIn(RecordGroup.Incidents).Select(IncidentRows.Read)],
            Lesions = new LesionIndex(this).Read(),
            Batches = [.. RecordsIn(RecordGroup.Batches).Select(MovementRows.ReadBatch)],
            StatedCoverage = Notes.StatedCoverage(),
            UnreadColumns = Notes.UnreadColumns(),
            Rejected = Notes.Rejected(),
            LastImport = Notes.LastImport(),
            Signs = SignsOfHoldings(),
            Arrivals = LoadedArrivals.Read(Database, DateRange.Always.CalendarYears),
            Neighbours = [.. RecordsIn(RecordGroup.Neighbours).Select(NeighbourRows.Read)],
            Traced = new LedgerTable(Connection).ReadInto,
        };

    /// <summary>Reads what each id of the records stands for, and what kind of holding that is.</summary>
    public Register ReadNames()
    {
        HoldingId[] otherHerds = [.. GroupsOfHerds.SelectMany(SubjectsIn).Select(id => new HoldingId(id))];
        return new Register(ReadRegister(Dossiers), ReadPremises(), SignsOfHoldings(), otherHerds);
    }

    /// <summary>Reads the user's own test types, oldest first.</summary>
    public TestType[] ReadTestTypes() => ReadList(Dossiers, RecordGroup.TestTypes, TestTypeRows.Read);

    /// <summary>
    /// Makes ledgers with nothing in them, and gives every holding its <see cref="KnownHolding.Place"/> there.
    /// </summary>
    public Ledgers EmptyLedgers()
    {
        Register register = ReadNames();
        var risks = new RiskMap(ReadList(Dossiers, RecordGroup.Areas, AreaRows.Read), register);
        var ledgers = new Ledgers(register, risks);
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

    private static (HoldingId Herd, SuppliedYear[] Years) ReadYearsOfHerd(List<RecordRow> rows) =>
        (new HoldingId(rows[0].Subject), rows.Select(HerdYearRows.Read).ToArray());

    private IEnumerable<string> SubjectsIn(RecordGroup group) =>
        Connection.Query<string>(Sql.SubjectsInGroup, new { book = group });

    private Premises[] ReadPremises() => [.. Dossiers.ReadAll(RecordGroup.Premises).Select(PremisesRows.Read)];

    private IEnumerable<RecordRow> RecordsIn(RecordGroup group) =>
        Dossiers.ReadAll(group).SelectMany(records => records);

    /// <summary>
    /// Reads a list's entries oldest first, since two ids may turn out to be one herd, and then the later entry stands.
    /// </summary>
    private static T[] ReadList<T>(IDossierTable dossiers, RecordGroup group, Func<RecordRow, T> read) =>
        [
            .. dossiers
                .ReadAll(group)
                .SelectMany(records => records)
                .Select(row => (row.Import, Record: read(row)))
                .OrderBy(entry => entry.Import)
                .Select(entry => entry.Record),
        ];

    private Dictionary<HoldingId, HoldingSigns> SignsOfHoldings()
    {
        Dictionary<HoldingId, HoldingSigns> signs = new(Holdings.All.Count);
        foreach (KnownHolding holding in Holdings.All)
        {
            HoldingSigns shown = holding.Signs;
            if (shown != HoldingSigns.None)
            {
                signs[holding.Id] = shown;
            }
        }

        return signs;
    }
}
