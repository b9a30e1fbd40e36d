using System.Globalization;

namespace BtbScheduler.Records.Storage;

internal static class Timestamp
{
    /// <summary>ISO 8601 in UTC, to the second.</summary>
    public static string Write(DateTimeOffset time) => time.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";
}
