using System.Runtime.InteropServices;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>
/// What is to be added to the contacts of a run of holdings, or taken out. It is packed, to save memory.
/// </summary>
/// <remarks>
/// Holdings share a buffer because adding to one of each holding's own waits on the memory every time.
/// </remarks>
/// <param name="firstHolding">The number of the first of them.</param>
internal sealed class PendingContacts(int firstHolding)
{
    /// <summary>With no more than this, a holding's place in the run takes one byte.</summary>
    public const int Holdings = 128;

    private readonly ByteWriter contacts = new();
    private readonly ByteWriter animals = new();
    private readonly AnimalIdCodec ids = new();
    private DateOnly lastDay;
    private int lastYear;

    public void Add(int holding, Contact contact)
    {
        contacts.WriteNumber(holding - firstHolding);
        ContactCodec.Write(contact, lastDay, contacts);
        lastDay = contact.Day;
    }

    public void Add(int holding, int year, AnimalMention animal)
    {
        animals.WriteNumber(holding - firstHolding);
        animals.WriteSigned(year - lastYear);
        ids.Write(animal, animals);
        lastYear = year;
    }

    /// <summary>The changes as a row for each holding and year, in order. Those that cancel out make none.</summary>
    public ContactRow[] AsRows()
    {
        // One number for the holding and the year is quicker to look up than a pair, and sorts in the same order.
        const long YearsInKey = 10_000;
        Dictionary<long, ContactSum> sums = [];
        var bytes = new ByteReader(contacts.Written);
        for (DateOnly day = default; !bytes.AtEnd; )
        {
            int holding = firstHolding + bytes.ReadInt();
            Contact contact = ContactCodec.Read(ref bytes, day);
            day = contact.Day;
            SumOf(holding, day.Year).Add(contact);
        }

        bytes = new ByteReader(animals.Written);
        var codec = new AnimalIdCodec();
        for (int year = 0; !bytes.AtEnd; )
        {
            int holding = firstHolding + bytes.ReadInt();
            year += (int)bytes.ReadSigned();
            SumOf(holding, year).Add(codec.Read(ref bytes));
        }

        var scratch = new ByteWriter();
        return [.. sums.OrderBy(sum => sum.Key).Select(sum => sum.Value.AsRow(scratch)).Where(row => !row.IsEmpty)];

        ContactSum SumOf(int holding, int year) =>
            CollectionsMarshal.GetValueRefOrAddDefault(sums, (holding * YearsInKey) + year, out _) ??= new ContactSum(
                holding,
                year
            );
    }
}
