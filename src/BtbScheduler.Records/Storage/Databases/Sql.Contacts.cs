namespace BtbScheduler.Records.Storage.Databases;

/// <summary>The statements of the contact index.</summary>
internal static partial class Sql
{
    public const string ContactHoldings = "SELECT holding_id, kind FROM contact_holdings ORDER BY number";

    public const string ContactHoldingNamed = """
        SELECT number FROM contact_holdings
        WHERE holding_id = @id AND EXISTS (SELECT 1 FROM contacts WHERE holding = number)
        """;

    /// <summary>The holdings that some moves name without saying which herd there, while others name a herd.</summary>
    public const string SharedContactHoldings = """
        SELECT DISTINCT holding.holding_id FROM contact_holdings AS herd
        JOIN contact_holdings AS holding ON holding.holding_id = substr(herd.holding_id, 1, 11)
        WHERE length(herd.holding_id) = 14 AND substr(herd.holding_id, 12, 1) = '/'
        """;

    public const string SetKindOfContactHolding = "UPDATE contact_holdings SET kind = @kind WHERE number = @number";

    public const string TakeOutContacts =
        "DELETE FROM contacts WHERE holding = ? AND year = ? RETURNING arrivals, departures, animals";

    public const string AllArrivals = """
        SELECT holding, year, arrivals FROM contacts
        WHERE year BETWEEN ? AND ? AND length(arrivals) > 0 ORDER BY holding, year
        """;

    public const string AnimalsOfHolding = "SELECT animals FROM contacts WHERE holding = ? AND year BETWEEN ? AND ?";

    public static string ContactHoldingsAt(int count) =>
        $"SELECT holding_id, kind, number FROM contact_holdings WHERE number IN ({Marks(count)})";

    public static string ContactsOf(string column, int count) =>
        $"""
            SELECT holding, {column} FROM contacts
            WHERE holding IN ({Marks(count)}) AND year BETWEEN ? AND ? ORDER BY holding, year
            """;

    private static string Marks(int count) => string.Join(", ", Enumerable.Repeat('?', count));
}
