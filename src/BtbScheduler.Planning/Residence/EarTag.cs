namespace BtbScheduler.Planning.Residence;

/// <summary>The spellings of an official ear tag.</summary>
internal static class EarTag
{
    private const int LongestSpelling = 32;

    /// <summary>The countries of the European Union, with Switzerland and Norway, as their tags begin.</summary>
    private static readonly HashSet<string> ForeignCountries =
    [
        "AT",
        "BE",
        "BG",
        "CH",
        "CY",
        "CZ",
        "DE",
        "DK",
        "EE",
        "EL",
        "ES",
        "FI",
        "FR",
        "HR",
        "HU",
        "IE",
        "IT",
        "LT",
        "LU",
        "LV",
        "MT",
        "NL",
        "NO",
        "PL",
        "PT",
        "RO",
        "SE",
        "SI",
        "SK",
    ];

    /// <summary>Whether a tag, in its standard spelling, was issued by another European country than the United Kingdom.</summary>
    public static bool IsForeign(string tag) =>
        tag.Length >= 10 && ForeignCountries.Contains(tag[..2]) && tag[2..].All(char.IsAsciiDigit);

    /// <summary>UK123456700001 for "uk 123456 700001" and the like. An id that is no ear tag is returned as it is.</summary>
    public static string Standardise(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestSpelling)
        {
            return text.ToString();
        }

        Span<char> tag = stackalloc char[LongestSpelling];
        int length = 0,
            digits = 0;
        foreach (char letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                (tag[length++], digits) = (letter, digits + 1);
            }
            else if (char.IsAsciiLetter(letter))
            {
                tag[length++] = char.ToUpperInvariant(letter);
            }
            else if (letter is not ('-' or '/' or '.' or '_') && !char.IsWhiteSpace(letter))
            {
                return text.ToString();
            }
        }

        tag = tag[..length];
        return tag switch
        {
            // Older British tags have letters in the herd mark.
            ['U', 'K', ..] when length is >= 9 and <= 16 && digits >= 5 => tag.ToString(),
            [>= 'A', >= 'A', ..] when digits == length - 2 && digits is >= 8 and <= 14 => tag.ToString(),

            // An electronic tag has the country's ISO number in place of its letters.
            ['8', '2', '6', .. var number] when digits == length && length == 15 => string.Concat("UK", number),
            ['3', '7', '2', .. var number] when digits == length && length == 15 => string.Concat("IE", number),

            // A tag without its country loses only its spaces, since nothing says whose it is.
            _ when digits == length && length == 12 && !text.ContainsAny("-/._") => tag.ToString(),
            _ => text.ToString(),
        };
    }
}
