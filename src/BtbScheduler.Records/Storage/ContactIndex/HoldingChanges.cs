using System.Runtime.InteropServices;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>One row of the table <c>contacts</c>.</summary>
internal sealed record ContactRow(int Holding, int Year, byte[] Arrivals, byte[] Departures, byte[] Animals);

/// <summary>What is to be added to one holding's contacts, or taken out. It is kept packed, to save memory.</summary>
internal sealed class HoldingChanges(int holding)
{
    private const int FirstCapacity = 32;

    private readonly ByteWriter arrivals = new(FirstCapacity);
    private readonly ByteWriter departures = new(FirstCapacity);
    private readonly ByteWriter animals = new(FirstCapacity);
    private DateOnly lastArrival;
    private DateOnly lastDeparture;
    private string lastAnimal = "";

    public void Add(Contact contact)
    {
        if (contact.Is(ContactRoles.Receiver))
        {
            ContactCodec.Write(contact, lastDeparture, departures);
            lastDeparture = contact.Day;
        }
        else
        {
            ContactCodec.Write(contact, lastArrival, arrivals);
            lastArrival = contact.Day;
        }
    }

    public void Add(AnimalMention animal)
    {
        AnimalIdCodec.Write(animal, lastAnimal, animals);
        lastAnimal = animal.AnimalId;
    }

    /// <summary>
    /// The changes as a row for each year. An animal that was taken out and entered again makes none.
    /// </summary>
    public List<ContactRow> AsRows()
    {
        var sum = new ContactSum(holding);
        sum.Add(arrivals.Written, departures.Written, animals.Written);
        return sum.AsRows();
    }
}

/// <summary>Adds up one holding's contacts from several packed parts.</summary>
internal sealed class ContactSum(int holding)
{
    private readonly List<Contact> arrivals = [];
    private readonly List<Contact> departures = [];
    private readonly List<AnimalMention> animals = [];

    public void Add(ContactRow row) => Add(row.Arrivals, row.Departures, row.Animals);

    public void Add(ReadOnlySpan<byte> moreArrivals, ReadOnlySpan<byte> moreDepartures, ReadOnlySpan<byte> moreAnimals)
    {
        ContactCodec.Read(moreArrivals, arrivals);
        ContactCodec.Read(moreDepartures, departures);
        AnimalIdCodec.Read(moreAnimals, animals);
    }

    /// <summary>
    /// A row for each year that has anything, in order. The same contacts always give the same bytes.
    /// </summary>
    public List<ContactRow> AsRows()
    {
        ContactCodec.Settle(arrivals);
        ContactCodec.Settle(departures);
        AnimalIdCodec.Settle(animals);
        ReadOnlySpan<Contact> arrivalsLeft = CollectionsMarshal.AsSpan(arrivals);
        ReadOnlySpan<Contact> departuresLeft = CollectionsMarshal.AsSpan(departures);
        ReadOnlySpan<AnimalMention> animalsLeft = CollectionsMarshal.AsSpan(animals);

        var scratch = new ByteWriter();
        List<ContactRow> rows = [];
        while (arrivalsLeft.Length + departuresLeft.Length + animalsLeft.Length > 0)
        {
            int year = Math.Min(FirstYearOf(arrivalsLeft, YearOf), FirstYearOf(departuresLeft, YearOf));
            year = Math.Min(year, FirstYearOf(animalsLeft, YearOf));
            rows.Add(
                new ContactRow(
                    holding,
                    year,
                    ContactCodec.Pack(TakeYear(ref arrivalsLeft, year, YearOf), scratch),
                    ContactCodec.Pack(TakeYear(ref departuresLeft, year, YearOf), scratch),
                    AnimalIdCodec.Pack(TakeYear(ref animalsLeft, year, YearOf), scratch)
                )
            );
        }

        return rows;
    }

    private static int YearOf(Contact contact) => contact.Day.Year;

    private static int YearOf(AnimalMention animal) => animal.Year;

    private static int FirstYearOf<T>(ReadOnlySpan<T> inOrder, Func<T, int> yearOf) =>
        inOrder.IsEmpty ? int.MaxValue : yearOf(inOrder[0]);

    /// <summary>Takes the items of a year off the front of some that are in order.</summary>
    private static ReadOnlySpan<T> TakeYear<T>(scoped ref ReadOnlySpan<T> inOrder, int year, Func<T, int> yearOf)
    {
        int count = 0;
        while (count < inOrder.Length && yearOf(inOrder[count]) == year)
        {
            count++;
        }

        ReadOnlySpan<T> taken = inOrder[..count];
        inOrder = inOrder[count..];
        return taken;
    }
}
