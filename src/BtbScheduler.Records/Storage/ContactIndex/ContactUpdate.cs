using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>Gathers the changes that one transaction makes to the contact index, and writes them.</summary>
/// <remarks>Every figure is a sum, so a changed animal's old moves are taken out and its new ones entered.</remarks>
internal sealed class ContactUpdate : IContactLog, IDisposable
{
    /// <summary>So many runs of holdings are being put in order while one is written.</summary>
    private const int RunsAhead = 4;

    private readonly ContactTable table;
    private readonly RowsSetAside setAside;
    private readonly List<IndexedHolding> holdings;
    private readonly Dictionary<HoldingId, int> numbers;

    /// <summary>One for each run of holdings, in order; null where a run has none.</summary>
    private readonly List<PendingContacts?> changes = [];

    private readonly Dictionary<DateOnly, int> animalsMovedByDay = [];
    private readonly int holdingsStored;
    private long changesHeld;

    public ContactUpdate(ContactTable table, string temporaryFolder)
    {
        this.table = table;
        setAside = new RowsSetAside(temporaryFolder);
        holdings = table.ReadHoldings();
        holdingsStored = holdings.Count;
        numbers = holdings.Index().ToDictionary(each => each.Item.Id, each => each.Index + 1);
        Finder = new ContactFinder(this);
    }

    /// <summary>Enters animals and batches here.</summary>
    public ContactFinder Finder { get; }

    /// <summary>The changes are set aside once there are this many, which bounds memory.</summary>
    public int MostChangesHeld { get; init; } = 24_000_000;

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

    public void SetAsideIfFull()
    {
        if (changesHeld < MostChangesHeld)
        {
            return;
        }

        bool hasStoredRows = !table.IsEmpty;
        foreach ((int run, ContactRow[] rows) in SettleEachRun(TakeChanges))
        {
            // The store is slower, but gives the same sums.
            if (!setAside.TryAdd(run, rows))
            {
                table.Add(hasStoredRows ? AddToStored(rows) : rows);
            }
        }

        changesHeld = 0;
    }

    /// <summary>Writes all the changes. Nothing may be added afterwards.</summary>
    public void Write()
    {
        foreach ((DateOnly day, int animals) in animalsMovedByDay)
        {
            Add(ContactTable.WholeStore, new Contact(day, Contact.Unknown, ContactRoles.Receiver, animals));
        }

        table.AddHoldings(holdings.Select((holding, index) => (index + 1, holding)).Skip(holdingsStored));
        bool hasStoredRows = !table.IsEmpty;
        foreach ((_, ContactRow[] rows) in SettleEachRun(TakeChangesWithThoseSetAside))
        {
            table.Add(hasStoredRows ? AddToStored(rows) : rows);
        }
    }

    public void Dispose() => setAside.Dispose();

    /// <summary>Makes one row of all those of the same holding and year.</summary>
    private static ContactRow[] AddUp(IEnumerable<ContactRow> rows)
    {
        IEnumerable<IGrouping<(int, int), ContactRow>> parts = rows.GroupBy(row => (row.Holding, row.Year))
            .OrderBy(part => part.Key);
        return [.. parts.AsParallel().AsOrdered().Select(Sum).Where(row => !row.IsEmpty)];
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

    /// <summary>Gives the rows of each run that has any, in order, while other threads make the next few.</summary>
    private IEnumerable<(int Run, ContactRow[] Rows)> SettleEachRun(Func<int, ContactRow[]> rowsOf)
    {
        Queue<Task<(int Run, ContactRow[] Rows)>> settling = new();
        foreach (int run in Enumerable.Range(0, changes.Count))
        {
            settling.Enqueue(Task.Run(() => (run, rowsOf(run))));
            int mostWaiting = run + 1 < changes.Count ? RunsAhead : 0;
            while (settling.Count > mostWaiting)
            {
                (int Run, ContactRow[] Rows) settled = settling.Dequeue().GetAwaiter().GetResult();
                if (settled.Rows.Length > 0)
                {
                    yield return settled;
                }
            }
        }
    }

    private ContactRow[] TakeChanges(int run)
    {
        ContactRow[] rows = changes[run]?.AsRows() ?? [];
        changes[run] = null;
        return rows;
    }

    private ContactRow[] TakeChangesWithThoseSetAside(int run) =>
        setAside.Has(run) ? AddUp(TakeChanges(run).Concat(setAside.RowsOf(run))) : TakeChanges(run);

    private ContactRow[] AddToStored(ContactRow[] rows) => AddUp(rows.Concat(table.TakeOut(rows)));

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
