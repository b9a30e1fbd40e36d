using System.Text.RegularExpressions;

namespace BtbScheduler.Records.Importing;

/// <summary>Makes "Herd ID", "HerdId" and "herd_id" one name.</summary>
internal static partial class ColumnName
{
    private static readonly Dictionary<string, string> FieldByLetters = RecordKind.All
        .SelectMany(kind => kind.Fields)
        .Select(field => field.Name)
        .Distinct()
        .ToDictionary(Letters, StringComparer.OrdinalIgnoreCase);

    /// <summary>The name that a field has for this heading, or else the heading in snake case.</summary>
    public static string Normalise(string heading) =>
        FieldByLetters.GetValueOrDefault(Letters(heading)) ?? Punctuation().Replace(heading, "_").Trim('_').ToLowerInvariant();

    public static bool Same(string a, string b) => Letters(a).Equals(Letters(b), StringComparison.OrdinalIgnoreCase);

    private static string Letters(string name) => Punctuation().Replace(name, "");

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex Punctuation();
}
