using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>
/// Every holding's arrivals, in memory. They stay packed until they are asked for, and most never are.
/// </summary>
internal sealed class LoadedArrivals : IContactIndex
{
    private readonly List<IndexedHolding> holdings;

    /// <summary>For each holding's number, its years in order: each a year, a length, and that many bytes.</summary>
    private readonly byte[]?[] packed;

    private readonly Lazy<Dictionary<HoldingId, int>> numbers;

    private LoadedArrivals(List<IndexedHolding> holdings, byte[]?[] packed)
    {
        this.holdings = holdings;
        this.packed = packed;
        numbers = new(() => holdings.Index().ToDictionary(each => each.Item.Id, each => each.Index + 1));
    }

    public int Count => holdings.Count;

    /// <summary>Reads the arrivals of some years.</summary>
    public static LoadedArrivals Read(Database database, YearRange years)
    {
        List<IndexedHolding> holdings = new ContactTable(database).ReadHoldings();
        var packed = new byte[]?[holdings.Count + 1];
        var ofHolding = new ByteWriter();
        int holding = 0;
        using IStatement rows = database.Prepare(Sql.AllArrivals);
        rows.Bind(years.First).Bind(years.Last);
        while (rows.Step())
        {
            if (rows.Number(0) != holding)
            {
                packed[holding] = ofHolding.Written.ToArray();
                ofHolding.Clear();
                holding = (int)rows.Number(0);
            }

            ReadOnlySpan<byte> arrivals = rows.Bytes(2);
            ofHolding.WriteNumber(rows.Number(1));
            ofHolding.WriteNumber(arrivals.Length);
            ofHolding.WriteBytes(arrivals);
        }

        packed[holding] = ofHolding.Written.ToArray();
        return new LoadedArrivals(holdings, packed);
    }

    public int? NumberOf(HoldingId id) => numbers.Value.TryGetValue(id, out int number) ? number : null;

    public IndexedHolding HoldingAt(int number) => holdings[number - 1];

    public List<Contact> ArrivalsAt(int holding, DateRange days)
    {
        List<Contact> contacts = [];
        var bytes = new ByteReader(packed[holding]);
        YearRange years = days.CalendarYears;
        while (!bytes.AtEnd)
        {
            int year = bytes.ReadInt();
            ReadOnlySpan<byte> ofYear = bytes.ReadBytes(bytes.ReadInt());
            if (years.Contains(year))
            {
                ContactCodec.ReadBetween(days.First, days.Last, ofYear, contacts);
            }
        }

        return contacts;
    }
}
