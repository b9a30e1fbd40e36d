using System.Text.RegularExpressions;

namespace BtbScheduler.Records.Importing;

/// <summary>Makes "Herd ID", "HerdId" and "herd_id" one name.</summary>
internal static partial class ColumnName
{
    /// <summary>The name that a field has for this heading, or else the heading in snake case.</summary>
    public static string Normalise(string heading) =>
        RecordKind.All.SelectMany(kind => kind.Fields).FirstOrDefault(field => Same(field.Name, heading))?.Name
        ?? Punctuation().Replace(heading, "_").Trim('_').ToLowerInvariant();

    public static bool Same(string a, string b) =>
        Punctuation().Replace(a, "").Equals(Punctuation().Replace(b, ""), StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex Punctuation();
}
