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

    /// <summary>So many runs of holdings are being put in order while one is written.</summary>
    private const int RunsAhead = 4;

    private readonly ContactTable table;
    private readonly List<IndexedHolding> holdings;
    private readonly Dictionary<HoldingId, int> numbers;

    /// <summary>One for each run of holdings, in order; null where a run has none.</summary>
    private readonly List<PendingContacts?> changes = [];

    private readonly Dictionary<DateOnly, int> animalsMovedByDay = [];
    private int holdingsStored;
    private long changesHeld;

    public ContactUpdate(ContactTable table)
    {
        this.table = table;
        holdings = table.ReadHoldings();
        holdingsStored = holdings.Count;
        numbers = holdings.Index().ToDictionary(each => each.Item.Id, each => each.Index + 1);
        Finder = new ContactFinder(this);
    }

    /// <summary>Enters animals and batches here.</summary>
    public ContactFinder Finder { get; }

    public int NumberOf(Place place) => place.ContactNumber ??= NumberOfFirstMeeting(place);

    public void Add(int holding, Contact contact)
    {
        ChangesOf(holding).Add(holding, contact);
        if (contact.Is(ContactRoles.Sender))
        {
            animalsMovedByDay[contact.Day] = animalsMovedByDay.GetValueOrDefault(contact.Day) + contact.Animals;
        }
    }

    public void NoteAnimal(int holding, int year, string animalId, int weight) =>
        ChangesOf(holding).Add(holding, year, new AnimalMention(animalId, weight));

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
            Add(ContactTable.WholeStore, new Contact(day, Contact.Unknown, ContactRoles.Receiver, animals));
        }

        table.AddHoldings(holdings.Select((holding, index) => (index + 1, holding)).Skip(holdingsStored));
        WriteContacts();
        holdingsStored = holdings.Count;
        animalsMovedByDay.Clear();
        changesHeld = 0;
    }

    private static ContactRow Sum(IGrouping<(int Holding, int Year), ContactRow> parts)
    {
        var sum = new ContactSum(parts.Key.Holding, parts.Key.Year);
        foreach (ContactRow part in parts)
        {
            sum.Add(part);
        }

        return sum.AsRow(new ByteWriter());
    }

    private void WriteContacts()
    {
        bool hasStoredRows = !table.IsEmpty;
        Queue<Task<ContactRow[]>> settling = new();
        for (int run = 0; run < changes.Count; run++)
        {
            if (changes[run] is { } pending)
            {
                settling.Enqueue(Task.Run(pending.AsRows));
                changes[run] = null;
            }

            int mostWaiting = run + 1 < changes.Count ? RunsAhead : 0;
            while (settling.Count > mostWaiting)
            {
                ContactRow[] rows = settling.Dequeue().GetAwaiter().GetResult();
                table.Add(hasStoredRows ? AddToStored(rows) : rows);
            }
        }
    }

    private ContactRow[] AddToStored(ContactRow[] rows)
    {
        List<ContactRow> stored = table.TakeOut(rows);
        ILookup<(int, int), ContactRow> parts = rows.Concat(stored).ToLookup(row => (row.Holding, row.Year));
        return [.. parts.AsParallel().AsOrdered().Select(Sum).Where(row => !row.IsEmpty)];
    }

    private int NumberOfFirstMeeting(Place place)
    {
        if (numbers.TryAdd(place.Id, holdings.Count + 1))
        {
            holdings.Add(new IndexedHolding(place.Id, place.Kind));
        }

        return numbers[place.Id];
    }

    private PendingContacts ChangesOf(int holding)
    {
        int run = holding / PendingContacts.Holdings;
        while (changes.Count <= run)
        {
            changes.Add(null);
        }

        changesHeld++;
        return changes[run] ??= new PendingContacts(firstHolding: run * PendingContacts.Holdings);
    }
}
