using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>
/// The contact index, read from the store a holding at a time, so that a trace costs the same in a store of any size.
/// </summary>
internal sealed class StoredContacts(Database database) : IContactIndex, IDisposable
{
    private readonly IStatement holdingAt = database.Prepare(Sql.ContactHoldingAt);
    private readonly IStatement arrivals = database.Prepare(Sql.ContactsOf("arrivals"));
    private readonly IStatement departures = database.Prepare(Sql.ContactsOf("departures"));

    public int? NumberOf(HoldingId id) =>
        database.Connection.ExecuteScalar<int?>(Sql.ContactHoldingNamed, new { id = id.Text });

    public IndexedHolding HoldingAt(int number)
    {
        holdingAt.Reset().Bind(number).Step();
        return ContactTable.HoldingIn(holdingAt);
    }

    public List<Contact> ArrivalsAt(int holding, DateRange days) => Read(arrivals, holding, days);

    /// <summary>A holding's arrivals or its departures within some days, in order of day.</summary>
    public List<Contact> MovesOf(int holding, Direction direction, DateRange days) =>
        Read(direction == Direction.In ? arrivals : departures, holding, days);

    /// <summary>The holdings that go by their own id in some moves, and by their herds' ids in others.</summary>
    public HashSet<HoldingId> SharedHoldings() =>
        [.. database.Connection.Query<string>(Sql.SharedContactHoldings).Select(id => new HoldingId(id))];

    /// <summary>The number of animals that moved between holdings on each day on record.</summary>
    public IEnumerable<(DateOnly Day, int Animals)> MovesByDay() =>
        Read(departures, ContactTable.WholeStore, DateRange.Always).Select(total => (total.Day, total.Animals));

    /// <summary>The animals that came to a holding or left it in some years, in order of id.</summary>
    public string[] AnimalsAt(int holding, YearRange years)
    {
        List<AnimalMention> animals = [];
        using IStatement rows = database.Prepare(Sql.ContactsOf("animals"));
        rows.Bind(holding).Bind(years.First).Bind(years.Last);
        while (rows.Step())
        {
            AnimalIdCodec.ReadAll(rows.Bytes(0), animals);
        }

        return [.. animals.Select(animal => animal.AnimalId).Distinct().Order(StringComparer.Ordinal)];
    }

    public void Dispose()
    {
        holdingAt.Dispose();
        arrivals.Dispose();
        departures.Dispose();
    }

    private static List<Contact> Read(IStatement rows, int holding, DateRange days)
    {
        List<Contact> contacts = [];
        rows.Reset().Bind(holding).Bind(days.First.Year).Bind(days.Last.Year);
        while (rows.Step())
        {
            ContactCodec.ReadBetween(days.First, days.Last, rows.Bytes(0), contacts);
        }

        return contacts;
    }
}
