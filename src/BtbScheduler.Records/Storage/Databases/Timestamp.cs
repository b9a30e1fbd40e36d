using System.Globalization;

namespace BtbScheduler.Records.Storage;

/// <summary>Times as the store has them: ISO 8601 in UTC, to the second.</summary>
public static class Timestamp
{
    public static string Write(DateTimeOffset time) =>
        time.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";

    public static DateTimeOffset Read(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
}
