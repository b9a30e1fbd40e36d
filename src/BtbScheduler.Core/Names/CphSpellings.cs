using System.Text.RegularExpressions;

namespace BtbScheduler.Core.Names;

/// <summary>Reads a British county/parish/holding number (CPH) that is written in parts.</summary>
public static partial class CphSpellings
{
    /// <summary>
    /// Gives 06/345/6789 for "AH-6/345/6789" and the like, or 06/345/6789/01 for a herd there. Null for any other text.
    /// </summary>
    public static string? Standard(string text)
    {
        Match match = InParts().Match(text);
        if (!match.Success)
        {
            return null;
        }

        string holding = $"{Pad("county", 2)}/{Pad("parish", 3)}/{Pad("holding", 4)}";
        return match.Groups["herd"].Success ? $"{holding}/{Pad("herd", 2)}" : holding;

        string Pad(string part, int digits) => match.Groups[part].Value.PadLeft(digits, '0');
    }

    // The two letters are the type of the location. Only slashes excuse missing zeros: 12-5-2019 is more likely
    // anything else.
    [GeneratedRegex(
        """
            ^(?i:(AH|AI|CA|CC|EX|LK|MA|SG|SH|SM|SR|SW|TH|CPH)[-\s:]*
                | [A-Z]{2}[-\s:]*(?=[0-9]{1,2}\s*/))?
            (?<county>[0-9]{1,2})
            (\s*/\s*(?<parish>[0-9]{1,3})\s*/\s*(?<holding>[0-9]{1,4})
                | [-\s._\\](?<parish>[0-9]{3})[-\s._\\](?<holding>[0-9]{4}))
            (\s*[-/\s._\\]\s*(?<herd>[0-9]{1,2}))?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex InParts();
}
