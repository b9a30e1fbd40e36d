namespace BtbScheduler.Records.Files;

/// <summary>Bounds far above real use. They turn a wrong or damaged file into a message, not a wait or a full memory.</summary>
internal static class Limits
{
    public const int RowBytes = 1 << 20;
    public const int Columns = 1_000;
    public const int IdLength = 200;
    public const int SettingsBytes = 4 << 20;

    /// <summary>Records of one animal, or tests of one herd. More means that a placeholder stands for many.</summary>
    public const int RecordsOfOneSubject = 10_000;

    /// <summary>A workbook's text is held in memory.</summary>
    public const long UnpackedWorkbookBytes = 2L << 30;
    public const long UnpackedBytes = 100L << 30;

    /// <summary>Records pack to about a tenth. Files that unpack to less than <see cref="SmallBytes"/> may pack as they like.</summary>
    public const int PackingRatio = 200;
    public const long SmallBytes = 64 << 20;

    /// <summary>Why so many bytes may not be unpacked from a file of that size; null if they may.</summary>
    public static string? UnpackingProblem(long unpacked, long packed, long most) =>
        unpacked > most ? $"unpacks to more than {most >> 30} GB. Split it into smaller files"
        : unpacked > SmallBytes && unpacked / PackingRatio > packed
            ? $"unpacks to more than {PackingRatio} times its size, as no file of records does. If it is sound, import it as plain CSV"
        : null;
}
