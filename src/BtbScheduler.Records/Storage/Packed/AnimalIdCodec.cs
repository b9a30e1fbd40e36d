using System.Runtime.InteropServices;
using System.Text;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>An animal, and how many times it came to one holding or left it in one year.</summary>
internal readonly record struct AnimalMention(int Year, string AnimalId, int Times);

/// <summary>
/// The stored form of a list of animals. Ear tags in order begin alike, so each gives only how many of its characters
/// are those of the one before, and then the rest.
/// </summary>
internal static class AnimalIdCodec
{
    /// <summary>Years are stored from here, so that one byte holds most.</summary>
    private const int BaseYear = 2000;

    public static void Write(AnimalMention animal, string previousId, ByteWriter bytes)
    {
        int shared = animal.AnimalId.AsSpan().CommonPrefixLength(previousId);
        if (shared > 0 && char.IsHighSurrogate(previousId[shared - 1]))
        {
            // Half of a character cannot be written as UTF-8.
            shared--;
        }

        bytes.WriteSigned(animal.Year - BaseYear);
        bytes.WriteSigned(animal.Times);
        bytes.WriteNumber(shared);
        bytes.WriteText(animal.AnimalId.AsSpan(shared));
    }

    public static byte[] Pack(ReadOnlySpan<AnimalMention> animals, ByteWriter scratch)
    {
        scratch.Clear();
        string previousId = "";
        foreach (AnimalMention animal in animals)
        {
            Write(animal, previousId, scratch);
            previousId = animal.AnimalId;
        }

        return scratch.Written.ToArray();
    }

    public static void Read(ReadOnlySpan<byte> stored, List<AnimalMention> animals)
    {
        var bytes = new ByteReader(stored);
        char[] letters = new char[32];
        string id = "";
        while (!bytes.AtEnd)
        {
            int year = BaseYear + (int)bytes.ReadSigned();
            int times = (int)bytes.ReadSigned();
            int shared = bytes.ReadInt();
            ReadOnlySpan<byte> rest = bytes.ReadBytes(bytes.ReadInt());
            if (shared < id.Length || !rest.IsEmpty)
            {
                Array.Resize(ref letters, Math.Max(letters.Length, shared + rest.Length));
                int added = Encoding.UTF8.GetChars(rest, letters.AsSpan(shared));
                id = new string(letters, 0, shared + added);
            }

            animals.Add(new AnimalMention(year, id, times));
        }
    }

    /// <summary>Puts a list in order of year and id, with each animal once a year and none that comes to 0.</summary>
    public static void Settle(List<AnimalMention> animals)
    {
        Span<AnimalMention> all = CollectionsMarshal.AsSpan(animals);
        all.Sort(Compare);
        int kept = 0;
        int next = 0;
        while (next < all.Length)
        {
            AnimalMention first = all[next];
            int times = 0;
            while (next < all.Length && Compare(first, all[next]) == 0)
            {
                times += all[next].Times;
                next++;
            }

            if (times != 0)
            {
                all[kept++] = first with { Times = times };
            }
        }

        CollectionsMarshal.SetCount(animals, kept);
    }

    private static int Compare(AnimalMention a, AnimalMention b) =>
        a.Year != b.Year ? a.Year - b.Year : string.CompareOrdinal(a.AnimalId, b.AnimalId);
}
