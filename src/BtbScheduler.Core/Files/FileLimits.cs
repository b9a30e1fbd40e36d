namespace BtbScheduler.Core.Files;

/// <summary>
/// Sizes far above real use. With them, a wrong or damaged file gives a message, not a wait or a full memory.
/// </summary>
internal static class FileLimits
{
    public const int SettingsBytes = 4 << 20;

    /// <summary>A workbook's text is held in memory.</summary>
    public const long UnpackedWorkbookBytes = 2L << 30;
    public const long UnpackedBytes = 100L << 30;

    /// <summary>Records pack to about a tenth of their size.</summary>
    private const int PackingRatio = 200;

    /// <summary>A file that unpacks to less than this is harmless, however tightly it is packed.</summary>
    private const long SmallBytes = 64 << 20;

    /// <summary>Why so many bytes may not be unpacked from a file of that size; null if they may.</summary>
    public static string? UnpackingProblem(long unpacked, long packed, long most)
    {
        if (unpacked > most)
        {
            return $"unpacks to more than {most >> 30} GB. Split it into smaller files";
        }

        if (unpacked > SmallBytes && unpacked / PackingRatio > packed)
        {
            return $"unpacks to more than {PackingRatio} times its size, as no file of records does. "
                + "If it is sound, import it as plain CSV";
        }

        return null;
    }
}
