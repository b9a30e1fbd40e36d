using System.Text;
using System.Text.RegularExpressions;
using BtbScheduler.Core.Files;

namespace BtbScheduler.Records.Files;

/// <summary>The encodings that a user may name, and the signs that a file needs one named.</summary>
public static partial class CodePages
{
    private const int LettersInBlock = 1 << 16;

    /// <summary>Reads a name such as windows-1250, iso-8859-2, cp850 or utf-8, or a code page's number.</summary>
    /// <exception cref="FormatException">There is no such encoding.</exception>
    public static Encoding Parse(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string trimmed = name.Trim();
        Match number = CodePageNumber().Match(trimmed);
        try
        {
            if (number.Success)
            {
                return Encoding.GetEncoding(int.Parse(number.Groups[2].ValueSpan, provider: null));
            }

            return Encoding.GetEncoding(trimmed.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : trimmed);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new FormatException(
                $"{Wording.Quote(name)} is not an encoding. Give one such as windows-1250, iso-8859-2 or utf-8.",
                error
            );
        }
    }

    /// <summary>The first word that Windows-1252 garbles; null if there is none, or the file is Unicode.</summary>
    /// <param name="path">A text file.</param>
    /// <param name="mostLetters">How far to look.</param>
    internal static string? FirstGarbledWord(string path, long mostLetters)
    {
        using var file = new TextFile(path);
        char[] block = new char[LettersInBlock];
        for (long looked = 0; looked < mostLetters; looked += block.Length)
        {
            int read = file.Text.ReadBlock(block);
            if (file.HasGuessed && GarbledWord().Match(new string(block, 0, read)) is { Success: true } word)
            {
                return word.Value;
            }

            if (read < block.Length)
            {
                break;
            }
        }

        return null;
    }

    [GeneratedRegex("^(cp|ibm|windows)?-?([0-9]{3,5})$", RegexOptions.IgnoreCase)]
    private static partial Regex CodePageNumber();

    // Three accented letters running, a control code, a sign within or against a word, or an accented capital after a
    // small letter.
    [GeneratedRegex(
        @"\p{L}{0,20}([\u00C0-\u00FF]{3}|[\u0080-\u009F]|\p{L}[“”•™…§©®µ×÷¢¤]\p{L}"
            + @"|\p{L}[³¹¥¾¼¿¯±¶¦¬£‚„ƒ†‡ˆ‰˜]|[¹¥¾¼¯¶¦¬£‚ƒ†‡ˆ‰˜³]\p{L}"
            + @"|[a-z][ŽŠŒŸ\u00C0-\u00DE])\p{L}{0,20}"
    )]
    private static partial Regex GarbledWord();
}
