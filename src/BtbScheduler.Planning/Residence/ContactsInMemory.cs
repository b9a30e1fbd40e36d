using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>The arrivals of records that come from no store, and so have no index yet.</summary>
internal sealed class ContactsInMemory : IContactLog, IContactIndex
{
    private readonly Dictionary<HoldingId, int> numbers = [];
    private readonly List<(IndexedHolding Holding, List<Contact> Arrivals)> holdings = [];

    public int Count => holdings.Count;

    public int NumberOf(Place place)
    {
        if (numbers.TryAdd(place.Id, holdings.Count + 1))
        {
            holdings.Add((new IndexedHolding(place.Id, place.Kind), []));
        }

        return numbers[place.Id];
    }

    public void Add(int holding, Contact contact)
    {
        if (!contact.Is(ContactRoles.Receiver))
        {
            holdings[holding - 1].Arrivals.Add(contact);
        }
    }

    public void NoteAnimal(int holding, int year, string animalId, int weight)
    {
        // The records are read only once, so an animal could not be looked up again.
    }

    public int? NumberOf(HoldingId id) => numbers.TryGetValue(id, out int number) ? number : null;

    public IndexedHolding HoldingAt(int number) => holdings[number - 1].Holding;

    public List<Contact> ArrivalsAt(int holding, DateRange days) =>
        [.. holdings[holding - 1].Arrivals.Where(arrival => days.Contains(arrival.Day)).OrderBy(each => each.Day)];
}
