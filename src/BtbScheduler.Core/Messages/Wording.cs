using Fastenshtein;

namespace BtbScheduler.Rules.Input;

/// <summary>Small pieces of English that messages share.</summary>
public static class Wording
{
    private const int LongestQuote = 60;
    private const int UsuallyNamed = 3;

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b or c", with the given last conjunction.</summary>
    public static string List(IEnumerable<string> items, string conjunction = "or")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>The first few of many items, as in "a, b, c and 7 more".</summary>
    public static string Some(IReadOnlyCollection<string> items, int most = UsuallyNamed) =>
        List(items.Count <= most ? items : [.. items.Take(most), $"{items.Count - most:N0} more"], "and");

    /// <summary>
    /// A sentence that names the command which lists what <see cref="Some"/> leaves out; empty if it leaves out
    /// nothing.
    /// </summary>
    public static string RestIn(IReadOnlyCollection<string> items, string command) =>
        items.Count > UsuallyNamed ? $" '{command}' lists them all." : "";

    /// <summary>A user's text in quotes, cut short and on one line.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{OneLine(shown)}'";
    }

    /// <summary>Replaces line breaks and terminal control codes with spaces.</summary>
    public static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>The known name that <paramref name="name"/> is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string? nearest = null;
        int fewestEdits = int.MaxValue;
        foreach (string candidate in known)
        {
            // A slip may change about a third of a name's letters.
            int mostEdits = Math.Max(1, (candidate.Length + 1) / 3);
            int edits = Levenshtein.Distance(name.ToLowerInvariant(), candidate.ToLowerInvariant());
            if (edits <= mostEdits && edits < fewestEdits)
            {
                nearest = candidate;
                fewestEdits = edits;
            }
        }

        return nearest;
    }

    /// <summary>A sentence that offers the nearest name, or else all of them.</summary>
    public static string Suggest(string name, IReadOnlyCollection<string> known) =>
        Nearest(name, known) is { } nearest ? $"Did you mean '{nearest}'?" : $"Use {List(known)}.";
}
