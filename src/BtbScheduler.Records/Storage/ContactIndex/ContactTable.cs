using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>Reads and writes the rows of the contact index.</summary>
internal sealed class ContactTable(Database database)
{
    /// <summary>Its departures are the number of animals that moved on each day, in the whole store.</summary>
    public const int WholeStore = 0;

    public bool IsEmpty => !database.Connection.ExecuteScalar<bool>(Sql.HasRows("contacts"));

    public static IndexedHolding HoldingIn(IStatement row) =>
        new(new HoldingId(row.Text(0)!), Enum.Parse<HoldingKind>(row.Text(1)!));

    /// <summary>Every holding, in order of number.</summary>
    public List<IndexedHolding> ReadHoldings()
    {
        List<IndexedHolding> holdings = [];
        using IStatement rows = database.Prepare(Sql.ContactHoldings);
        while (rows.Step())
        {
            holdings.Add(HoldingIn(rows));
        }

        return holdings;
    }

    public void AddHoldings(IEnumerable<(int Number, IndexedHolding Holding)> holdings) =>
        database.Insert(
            "contact_holdings",
            ["number", "holding_id", "kind"],
            holdings.Select(each => new object?[] { (long)each.Number, each.Holding.Id.Text, $"{each.Holding.Kind}" })
        );

    public void SetKind(int number, HoldingKind kind) =>
        database.Connection.Execute(Sql.SetKindOfContactHolding, new { number, kind = $"{kind}" });

    /// <summary>Removes the stored rows of the same holdings and years as some changes, and returns them.</summary>
    public List<ContactRow> TakeOut(IEnumerable<ContactRow> changes)
    {
        List<ContactRow> taken = [];
        using IStatement take = database.Prepare(Sql.TakeOutContacts);
        foreach (ContactRow change in changes)
        {
            take.Reset().Bind(change.Holding).Bind(change.Year);
            while (take.Step())
            {
                taken.Add(
                    change with
                    {
                        Arrivals = take.Bytes(0).ToArray(),
                        Departures = take.Bytes(1).ToArray(),
                        Animals = take.Bytes(2).ToArray(),
                    }
                );
            }
        }

        return taken;
    }

    public void Add(IEnumerable<ContactRow> rows) =>
        database.Insert(
            "contacts",
            ["holding", "year", "arrivals", "departures", "animals"],
            rows.Select(row =>
                new object?[] { (long)row.Holding, (long)row.Year, row.Arrivals, row.Departures, row.Animals }
            )
        );

    public void Clear()
    {
        database.Connection.Execute(Sql.Empty("contacts"));
        database.Connection.Execute(Sql.Empty("contact_holdings"));
    }
}
