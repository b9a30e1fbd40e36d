using System.Runtime.InteropServices;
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

    public static byte[] Pack(ReadOnlySpan<Contact> contacts, ByteWriter scratch)
    {
        scratch.Clear();
        DateOnly previous = DateOnly.MinValue;
        foreach (Contact contact in contacts)
        {
            Write(contact, previous, scratch);
            previous = contact.Day;
        }

        return scratch.Written.ToArray();
    }

    /// <summary>Adds the contacts between two days, both inclusive, to a list.</summary>
    public static void Read(ReadOnlySpan<byte> stored, DateOnly first, DateOnly last, List<Contact> contacts)
    {
        var bytes = new ByteReader(stored);
        DateOnly day = DateOnly.MinValue;
        while (!bytes.AtEnd)
        {
            day = day.AddDays((int)bytes.ReadSigned());
            int other = bytes.ReadInt();
            var roles = (ContactRoles)bytes.ReadInt();
            int animals = (int)bytes.ReadSigned();
            DateOnly leftOn = roles.HasFlag(ContactRoles.Keeper) ? day.AddDays(-bytes.ReadInt()) : default;
            int daysLived = roles.HasFlag(ContactRoles.Receiver) ? 0 : bytes.ReadInt();
            if (first <= day && day <= last)
            {
                DateOnly? diedOn = daysLived == 0 ? null : day.AddDays(daysLived - 1);
                contacts.Add(new Contact(day, other, roles, animals) { LeftOn = leftOn, DiedOn = diedOn });
            }
        }
    }

    public static void Read(ReadOnlySpan<byte> stored, List<Contact> contacts) =>
        Read(stored, DateOnly.MinValue, DateOnly.MaxValue, contacts);

    /// <summary>Puts contacts in order, adds up those that are alike, and drops those that come to nothing.</summary>
    public static void Settle(List<Contact> contacts)
    {
        Span<Contact> all = CollectionsMarshal.AsSpan(contacts);
        all.Sort(Compare);
        int kept = 0;
        int next = 0;
        while (next < all.Length)
        {
            Contact first = all[next];
            int animals = 0;
            while (next < all.Length && Compare(first, all[next]) == 0)
            {
                animals += all[next].Animals;
                next++;
            }

            if (animals != 0)
            {
                all[kept++] = first with { Animals = animals };
            }
        }

        CollectionsMarshal.SetCount(contacts, kept);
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
