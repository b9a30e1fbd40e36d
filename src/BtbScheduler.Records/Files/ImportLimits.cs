namespace BtbScheduler.Records.Files;

/// <summary>
/// Bounds far above real use. They turn a wrong or damaged file into a message, not a wait or a full memory.
/// </summary>
internal static class ImportLimits
{
    public const int RowBytes = 1 << 20;
    public const int Columns = 1_000;
    public const int IdLength = 200;

    /// <summary>
    /// The most records of one animal, or tests of one herd. More means that a placeholder stands for many.
    /// </summary>
    public const int RecordsOfOneSubject = 10_000;
}
