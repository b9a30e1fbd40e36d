using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>
/// The contact index, read from the store only as far as it is asked for, so that a trace costs what its answer does.
/// </summary>
internal sealed class StoredContacts(Database database) : IChainRecords, IDisposable
{
    private const int HoldingsInQuery = 100;

    private readonly IStatement holdingsAt = database.Prepare(Sql.ContactHoldingsAt(HoldingsInQuery));
    private readonly IStatement arrivals = database.Prepare(Sql.ContactsOf("arrivals", HoldingsInQuery));
    private readonly IStatement departures = database.Prepare(Sql.ContactsOf("departures", HoldingsInQuery));

    public int? NumberOf(HoldingId id) =>
        database.Connection.ExecuteScalar<int?>(Sql.ContactHoldingNamed, new { id = id.Text });

    public IEnumerable<(int Number, IndexedHolding Holding)> HoldingsAt(IEnumerable<int> numbers)
    {
        foreach (int[] some in InQueries(numbers))
        {
            BindHoldings(holdingsAt, some);
            while (holdingsAt.Step())
            {
                yield return ((int)holdingsAt.Number(2), ContactTable.HoldingIn(holdingsAt));
            }
        }
    }

    public Dictionary<int, List<Contact>> MovesOf(IEnumerable<int> holdings, Direction direction, DateRange days)
    {
        IStatement rows = direction == Direction.In ? arrivals : departures;
        Dictionary<int, List<Contact>> moves = [];
        foreach (int[] some in InQueries(holdings))
        {
            BindHoldings(rows, some).Bind(days.First.Year).Bind(days.Last.Year);
            while (rows.Step())
            {
                int holding = (int)rows.Number(0);
                moves.TryAdd(holding, []);
                ContactCodec.ReadBetween(days.First, days.Last, rows.Bytes(1), moves[holding]);
            }
        }

        return moves;
    }

    /// <summary>A holding's arrivals or its departures within some days, in order of day.</summary>
    public List<Contact> MovesOf(int holding, Direction direction, DateRange days) =>
        MovesOf([holding], direction, days).GetValueOrDefault(holding) ?? [];

    /// <summary>The holdings that go by their own id in some moves, and by their herds' ids in others.</summary>
    public HashSet<HoldingId> SharedHoldings() =>
        [.. database.Connection.Query<string>(Sql.SharedContactHoldings).Select(id => new HoldingId(id))];

    /// <summary>The number of animals that moved between holdings on each day on record.</summary>
    public IEnumerable<(DateOnly Day, int Animals)> MovesByDay() =>
        MovesOf(ContactTable.WholeStore, Direction.Out, DateRange.Always).Select(total => (total.Day, total.Animals));

    /// <summary>The animals that came to a holding or left it in some years, in order of id.</summary>
    public string[] AnimalsAt(int holding, YearRange years)
    {
        List<AnimalMention> animals = [];
        using IStatement rows = database.Prepare(Sql.AnimalsOfHolding);
        rows.Bind(holding).Bind(years.First).Bind(years.Last);
        while (rows.Step())
        {
            AnimalIdCodec.ReadAll(rows.Bytes(0), animals);
        }

        return [.. animals.Select(animal => animal.AnimalId).Distinct().Order(StringComparer.Ordinal)];
    }

    public void Dispose()
    {
        holdingsAt.Dispose();
        arrivals.Dispose();
        departures.Dispose();
    }

    // In order, so that rows which lie together are read together.
    private static IEnumerable<int[]> InQueries(IEnumerable<int> holdings)
    {
        int[] inOrder = [.. holdings];
        Array.Sort(inOrder);
        return inOrder.Chunk(HoldingsInQuery);
    }

    /// <summary>Fills any spare places with the last holding, so that one prepared statement serves for all.</summary>
    private static IStatement BindHoldings(IStatement statement, int[] holdings)
    {
        statement.Reset();
        for (int place = 0; place < HoldingsInQuery; place++)
        {
            statement.Bind(holdings[Math.Min(place, holdings.Length - 1)]);
        }

        return statement;
    }
}
