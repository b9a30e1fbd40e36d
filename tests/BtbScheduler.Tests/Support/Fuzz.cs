using System.Globalization;
using System.Text;

namespace BtbScheduler.Tests.Support;

/// <summary>
/// Damages sound input. BTB_FUZZ multiplies the number of cases, for a longer search than CI has time for.
/// </summary>
public static class Fuzz
{
    public static void Check(int cases, Action<Random> property) =>
        Seeded.Check(
            cases * int.Parse(Environment.GetEnvironmentVariable("BTB_FUZZ") ?? "1", CultureInfo.InvariantCulture),
            property
        );

    /// <param name="random">Chooses the damage.</param>
    /// <param name="sound">Left as it is.</param>
    /// <param name="awkward">Pieces that mean something to the reader, to put in or to put in place of a word.</param>
    public static byte[] Damage(this Random random, byte[] sound, string[] awkward)
    {
        byte[] bytes = sound;
        for (int blows = random.Next(1, 5); blows > 0 && bytes.Length > 0; blows--)
        {
            int start = random.Next(bytes.Length),
                end = Math.Min(bytes.Length, start + random.Next(1, 30));
            int wordStart = bytes.AsSpan(0, start).LastIndexOfAny(",| \n"u8) + 1;
            int wordEnd = bytes.AsSpan(start).IndexOfAny(",|}\n"u8) is var next and >= 0 ? start + next : bytes.Length;
            byte[] piece = Encoding.UTF8.GetBytes(random.Pick(awkward));
            bytes = random.Next(12) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[start..]],
                3 or 4 => [.. bytes[..start], (byte)random.Next(256), .. bytes[(start + 1)..]],
                5 or 6 => [.. bytes[..start], .. piece, .. bytes[start..]],
                _ => [.. bytes[..wordStart], .. piece, .. bytes[wordEnd..]],
            };
        }

        return bytes;
    }
}
