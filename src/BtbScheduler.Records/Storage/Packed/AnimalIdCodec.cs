using System.Text;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>An animal, and how many of its stays at one holding began or ended in one year.</summary>
internal readonly record struct AnimalMention(string AnimalId, int Times);

/// <summary>
/// Writes or reads one list of animals. Ear tags in order begin alike, so each gives only how many of its characters
/// are those of the one before, and then the rest.
/// </summary>
internal sealed class AnimalIdCodec
{
    private char[] letters = [];
    private string previousId = "";

    /// <summary>Adds a whole stored list to another.</summary>
    public static void ReadAll(ReadOnlySpan<byte> stored, List<AnimalMention> animals)
    {
        var codec = new AnimalIdCodec();
        var bytes = new ByteReader(stored);
        while (!bytes.AtEnd)
        {
            animals.Add(codec.Read(ref bytes));
        }
    }

    /// <summary>Stores a list in order of id, with each animal once, and without those whose times come to 0.</summary>
    public static byte[] Pack(Span<AnimalMention> animals, ByteWriter scratch)
    {
        animals.Sort(static (a, b) => string.CompareOrdinal(a.AnimalId, b.AnimalId));
        var codec = new AnimalIdCodec();
        scratch.Clear();
        int times = 0;
        for (int index = 0; index < animals.Length; index++)
        {
            times += animals[index].Times;
            bool isLastOfAnimal = index + 1 == animals.Length || animals[index + 1].AnimalId != animals[index].AnimalId;
            if (isLastOfAnimal && times != 0)
            {
                codec.Write(animals[index] with { Times = times }, scratch);
                times = 0;
            }
        }

        return scratch.Written.ToArray();
    }

    public void Write(AnimalMention animal, ByteWriter bytes)
    {
        int shared = animal.AnimalId.AsSpan().CommonPrefixLength(previousId);
        if (shared > 0 && char.IsHighSurrogate(previousId[shared - 1]))
        {
            // Half of a character cannot be written as UTF-8.
            shared--;
        }

        // Most animals are mentioned once, so the lowest bit says whether a count follows.
        bytes.WriteNumber((2 * shared) + (animal.Times == 1 ? 0 : 1));
        if (animal.Times != 1)
        {
            bytes.WriteSigned(animal.Times);
        }

        bytes.WriteText(animal.AnimalId.AsSpan(shared));
        previousId = animal.AnimalId;
    }

    public AnimalMention Read(ref ByteReader bytes)
    {
        (int shared, int hasCount) = Math.DivRem(bytes.ReadInt(), 2);
        int times = hasCount == 0 ? 1 : (int)bytes.ReadSigned();
        ReadOnlySpan<byte> rest = bytes.ReadBytes(bytes.ReadInt());
        if (shared < previousId.Length || !rest.IsEmpty)
        {
            Array.Resize(ref letters, Math.Max(letters.Length, shared + rest.Length));
            int added = Encoding.UTF8.GetChars(rest, letters.AsSpan(shared));
            previousId = new string(letters, 0, shared + added);
        }

        return new AnimalMention(previousId, times);
    }
}
