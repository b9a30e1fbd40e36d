namespace BtbScheduler.Planning.Residence;

/// <summary>The spellings of an official ear tag.</summary>
internal static class EarTag
{
    private const int LongestSpelling = 32;
    private const int DigitsOfElectronicTag = 15;
    private const int DigitsWithoutCountry = 12;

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

    /// <summary>
    /// Whether a tag, in its standard spelling, was issued by another European country than the United Kingdom.
    /// </summary>
    public static bool IsForeign(string tag) =>
        tag.Length >= 10 && ForeignCountries.Contains(tag[..2]) && tag[2..].All(char.IsAsciiDigit);

    /// <summary>
    /// UK123456700001 for "uk 123456 700001" and the like. An id that is no ear tag is returned as it is.
    /// </summary>
    public static string Standardise(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestSpelling)
        {
            return text.ToString();
        }

        Span<char> buffer = stackalloc char[LongestSpelling];
        int length = 0;
        int digits = 0;
        foreach (char character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                buffer[length++] = character;
                digits++;
            }
            else if (char.IsAsciiLetter(character))
            {
                buffer[length++] = char.ToUpperInvariant(character);
            }
            else if (character is not ('-' or '/' or '.' or '_') && !char.IsWhiteSpace(character))
            {
                return text.ToString();
            }
        }

        ReadOnlySpan<char> tag = buffer[..length];
        if (IsTagWithCountry(tag, digits))
        {
            return tag.ToString();
        }

        bool isAllDigits = digits == length;
        if (isAllDigits && length == DigitsOfElectronicTag && CountryOfElectronicTag(tag) is { } country)
        {
            return string.Concat(country, tag[3..]);
        }

        // A tag without its country loses only its spaces, since nothing says whose it is.
        if (isAllDigits && length == DigitsWithoutCountry && !text.ContainsAny("-/._"))
        {
            return tag.ToString();
        }

        return text.ToString();
    }

    /// <summary>Whether some capitals and digits are a country's two letters and then an animal's number.</summary>
    private static bool IsTagWithCountry(ReadOnlySpan<char> tag, int digits)
    {
        // Older British tags have letters in the herd mark.
        if (tag is ['U', 'K', ..] && tag.Length is >= 9 and <= 16 && digits >= 5)
        {
            return true;
        }

        return digits is >= 8 and <= 14
            && tag.Length == digits + 2
            && char.IsAsciiLetter(tag[0])
            && char.IsAsciiLetter(tag[1]);
    }

    // An electronic tag has the country's three-digit ISO number in place of its letters.
    private static string? CountryOfElectronicTag(ReadOnlySpan<char> tag) =>
        tag[..3] switch
        {
            "826" => "UK",
            "372" => "IE",
            _ => null,
        };
}
