using System.Globalization;
using BtbScheduler.Core.Names;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>Makes "Herd ID", "HerdId" and "herd_id" one name.</summary>
internal static class ColumnName
{
    /// <summary>
    /// The names of the first release's fields, by their letters. Rule files name a register's columns by what
    /// <see cref="Normalise"/> gives, so this list is fixed.
    /// </summary>
    private static readonly Dictionary<string, string> FieldNames = RecordKind
        .OfFormat1.SelectMany(kind => kind.Fields)
        .Where(field => !field.IsDetail)
        .Select(field => field.Name)
        .Distinct()
        .ToDictionary(Letters);

    /// <summary>The name that a field has for this heading, or else the heading in snake case.</summary>
    public static string Normalise(string heading) =>
        FieldNames.GetValueOrDefault(Letters(heading)) ?? JoinWords(heading, '_');

    public static bool Same(string a, string b) => Letters(a) == Letters(b);

    /// <summary>Keeps only the letters and digits of a name, in lower case.</summary>
    public static string Letters(string name) => JoinWords(name, separator: null);

    private static string JoinWords(string name, char? separator)
    {
        name = NameComparer.PlainForm(name);
        char[] joined = new char[name.Length];
        int length = 0;
        bool startsNewWord = false;
        foreach (char letter in name)
        {
            if (!IsPartOfWord(letter))
            {
                startsNewWord = length > 0;
                continue;
            }

            if (startsNewWord && separator is { } mark)
            {
                joined[length++] = mark;
            }

            joined[length++] = char.ToLowerInvariant(letter);
            startsNewWord = false;
        }

        return new string(joined, 0, length);
    }

    /// <summary>Whether it is a letter, a mark or a number, which are Unicode's first eleven categories.</summary>
    private static bool IsPartOfWord(char letter) => char.GetUnicodeCategory(letter) <= UnicodeCategory.OtherNumber;
}
