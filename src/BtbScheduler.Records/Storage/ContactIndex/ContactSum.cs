using System.Runtime.InteropServices;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>Adds up one holding's contacts of one year.</summary>
internal sealed class ContactSum(int holding, int year)
{
    private readonly List<Contact> arrivals = [];
    private readonly List<Contact> departures = [];
    private readonly List<AnimalMention> animals = [];

    public void Add(Contact contact) => (contact.Is(ContactRoles.Receiver) ? departures : arrivals).Add(contact);

    public void Add(AnimalMention animal) => animals.Add(animal);

    public void Add(ContactRow row)
    {
        ContactCodec.ReadBetween(DateOnly.MinValue, DateOnly.MaxValue, row.Arrivals, arrivals);
        ContactCodec.ReadBetween(DateOnly.MinValue, DateOnly.MaxValue, row.Departures, departures);
        AnimalIdCodec.ReadAll(row.Animals, animals);
    }

    /// <summary>The same contacts always give the same bytes, in whatever order they were added.</summary>
    public ContactRow AsRow(ByteWriter scratch) =>
        new(
            holding,
            year,
            ContactCodec.Pack(CollectionsMarshal.AsSpan(arrivals), scratch),
            ContactCodec.Pack(CollectionsMarshal.AsSpan(departures), scratch),
            AnimalIdCodec.Pack(CollectionsMarshal.AsSpan(animals), scratch)
        );
}
