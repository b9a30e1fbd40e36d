using System.Text.RegularExpressions;

namespace BtbScheduler.Rules.Conditions;

/// <summary>The names that a rule file may give to its rules, parameters and follow-ups.</summary>
internal static partial class Identifiers
{
    /// <summary>The name by which an interval's condition reads the herd's score.</summary>
    public const string Points = "points";

    /// <summary>Whether text is letters, digits and underscores, and does not begin with a digit.</summary>
    public static bool IsValid(string text) => Pattern().IsMatch(text);

    [GeneratedRegex(@"^[\p{L}_]\w*$")]
    private static partial Regex Pattern();
}
