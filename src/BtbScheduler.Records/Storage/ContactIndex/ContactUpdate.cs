using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>Gathers the changes that one transaction makes to the contact index, and writes them.</summary>
/// <remarks>Every figure is a sum, so a changed animal's old moves are taken out and its new ones entered.</remarks>
internal sealed class ContactUpdate : IContactLog
{
    /// <summary>The changes are written once there are this many, which bounds memory.</summary>
    private const int MostChangesHeld = 24_000_000;

    private const int HoldingsInChunk = 2048;

    private readonly ContactTable table;
    private readonly List<IndexedHolding> holdings;
    private readonly Dictionary<HoldingId, int> numbers;

    /// <summary>By the holding's number; null where it has none.</summary>
    private readonly List<HoldingChanges?> changes;

    private readonly Dictionary<DateOnly, int> animalsMovedByDay = [];
    private int holdingsStored;
    private long changesHeld;

    public ContactUpdate(ContactTable table)
    {
        this.table = table;
        holdings = table.ReadHoldings();
        holdingsStored = holdings.Count;
        numbers = holdings.Index().ToDictionary(each => each.Item.Id, each => each.Index + 1);
        changes = [.. new HoldingChanges?[holdings.Count + 1]];
        Finder = new ContactFinder(this);
    }

    /// <summary>Enters animals and batches here.</summary>
    public ContactFinder Finder { get; }

    public int NumberOf(Place place) => place.ContactNumber ??= NumberOfFirstMeeting(place);

    public void Add(int holding, Contact contact)
    {
        ChangesOf(holding).Add(contact);
        if (contact.Is(ContactRoles.Sender))
        {
            animalsMovedByDay[contact.Day] = animalsMovedByDay.GetValueOrDefault(contact.Day) + contact.Animals;
        }
    }

    public void NoteAnimal(int holding, int year, string animalId, int weight) =>
        ChangesOf(holding).Add(new AnimalMention(year, animalId, weight));

    /// <summary>Stores each holding's present kind, since a herd can become external with no new tracing.</summary>
    public void UpdateKinds(IEnumerable<Place> places)
    {
        foreach (Place place in places)
        {
            if (numbers.TryGetValue(place.Id, out int number) && holdings[number - 1].Kind != place.Kind)
            {
                table.SetKind(number, place.Kind);
            }
        }
    }

    public void WriteIfFull()
    {
        if (changesHeld >= MostChangesHeld)
        {
            Write();
        }
    }

    public void Write()
    {
        foreach ((DateOnly day, int animals) in animalsMovedByDay)
        {
            ChangesOf(ContactTable.WholeStore).Add(new Contact(day, Contact.Unknown, ContactRoles.Receiver, animals));
        }

        table.AddHoldings(holdings.Select((holding, index) => (index + 1, holding)).Skip(holdingsStored));
        WriteContacts();
        holdingsStored = holdings.Count;
        animalsMovedByDay.Clear();
        changesHeld = 0;
    }

    private static List<ContactRow> Sum(IGrouping<(int Holding, int Year), ContactRow> parts)
    {
        var sum = new ContactSum(parts.Key.Holding);
        foreach (ContactRow part in parts)
        {
            sum.Add(part);
        }

        return sum.AsRows();
    }

    /// <summary>Each chunk of holdings is put in order on other threads while the one before is written.</summary>
    private void WriteContacts()
    {
        bool hasStoredRows = !table.IsEmpty;
        Task<ContactRow[]> settling = Task.FromResult<ContactRow[]>([]);
        foreach (int[] chunk in Enumerable.Range(0, changes.Count).Chunk(HoldingsInChunk).Append([]))
        {
            ContactRow[] rows = settling.GetAwaiter().GetResult();
            settling = Task.Run(() => chunk.AsParallel().AsOrdered().SelectMany(TakeRowsOf).ToArray());
            table.Add(hasStoredRows ? AddToStored(rows) : rows);
        }

        settling.GetAwaiter().GetResult();
    }

    private List<ContactRow> TakeRowsOf(int holding)
    {
        List<ContactRow> rows = changes[holding]?.AsRows() ?? [];
        changes[holding] = null;
        return rows;
    }

    private ContactRow[] AddToStored(ContactRow[] rows)
    {
        List<ContactRow> stored = table.TakeOut(rows);
        ILookup<(int, int), ContactRow> parts = rows.Concat(stored).ToLookup(row => (row.Holding, row.Year));
        return [.. parts.AsParallel().AsOrdered().SelectMany(Sum)];
    }

    private int NumberOfFirstMeeting(Place place)
    {
        if (numbers.TryAdd(place.Id, holdings.Count + 1))
        {
            holdings.Add(new IndexedHolding(place.Id, place.Kind));
            changes.Add(null);
        }

        return numbers[place.Id];
    }

    private HoldingChanges ChangesOf(int holding)
    {
        changesHeld++;
        return changes[holding] ??= new HoldingChanges(holding);
    }
}
