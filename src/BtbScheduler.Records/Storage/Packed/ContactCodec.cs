using BtbScheduler.Planning.Contacts;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>The stored form of contacts. Each gives its day as the days since the one before.</summary>
internal static class ContactCodec
{
    /// <param name="contact">The contact.</param>
    /// <param name="previous">The day of the one before it, or the first of all days.</param>
    /// <param name="bytes">Where it goes.</param>
    public static void Write(Contact contact, DateOnly previous, ByteWriter bytes)
    {
        int day = contact.Day.DayNumber;
        bytes.WriteSigned(day - previous.DayNumber);
        bytes.WriteNumber(contact.Other);
        bytes.WriteNumber((int)contact.Roles);
        bytes.WriteSigned(contact.Animals);
        if (contact.Is(ContactRoles.Keeper))
        {
            bytes.WriteNumber(day - contact.LeftOn.DayNumber);
        }

        if (!contact.Is(ContactRoles.Receiver))
        {
            bytes.WriteNumber(contact.DiedOn is { } died ? died.DayNumber - day + 1 : 0);
        }
    }

    public static Contact Read(ref ByteReader bytes, DateOnly previous)
    {
        DateOnly day = previous.AddDays((int)bytes.ReadSigned());
        var contact = new Contact(
            day,
            Other: bytes.ReadInt(),
            (ContactRoles)bytes.ReadInt(),
            Animals: (int)bytes.ReadSigned()
        );
        DateOnly leftOn = contact.Is(ContactRoles.Keeper) ? day.AddDays(-bytes.ReadInt()) : default;
        int daysLived = contact.Is(ContactRoles.Receiver) ? 0 : bytes.ReadInt();
        return contact with { LeftOn = leftOn, DiedOn = daysLived == 0 ? null : day.AddDays(daysLived - 1) };
    }

    /// <summary>Stores a list in order, with those that are alike added up, and without any that come to 0.</summary>
    public static byte[] Pack(Span<Contact> contacts, ByteWriter scratch)
    {
        contacts.Sort(Compare);
        scratch.Clear();
        DateOnly previous = DateOnly.MinValue;
        int animals = 0;
        for (int index = 0; index < contacts.Length; index++)
        {
            animals += contacts[index].Animals;
            bool isLastAlike = index + 1 == contacts.Length || Compare(contacts[index], contacts[index + 1]) != 0;
            if (isLastAlike && animals != 0)
            {
                Write(contacts[index] with { Animals = animals }, previous, scratch);
                previous = contacts[index].Day;
                animals = 0;
            }
        }

        return scratch.Written.ToArray();
    }

    /// <summary>Adds those of a stored list that lie between two days, both inclusive, to another list.</summary>
    public static void ReadBetween(DateOnly first, DateOnly last, ReadOnlySpan<byte> stored, List<Contact> contacts)
    {
        var bytes = new ByteReader(stored);
        DateOnly day = DateOnly.MinValue;
        while (!bytes.AtEnd && day <= last)
        {
            Contact contact = Read(ref bytes, day);
            day = contact.Day;
            if (first <= day && day <= last)
            {
                contacts.Add(contact);
            }
        }
    }

    private static int Compare(Contact a, Contact b)
    {
        if (a.Day != b.Day)
        {
            return a.Day.DayNumber - b.Day.DayNumber;
        }

        if (a.Other != b.Other)
        {
            return a.Other - b.Other;
        }

        if (a.Roles != b.Roles)
        {
            return a.Roles - b.Roles;
        }

        return a.LeftOn != b.LeftOn ? a.LeftOn.CompareTo(b.LeftOn) : Nullable.Compare(a.DiedOn, b.DiedOn);
    }
}
