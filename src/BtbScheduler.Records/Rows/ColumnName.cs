using BtbScheduler.Core.Names;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Layouts;

/// <summary>Makes "Herd ID", "HerdId" and "herd_id" one name.</summary>
internal static class ColumnName
{
    /// <summary>Rule files name a register's columns by what <see cref="Normalise"/> gives, so this list is fixed.</summary>
    private static readonly Dictionary<string, string> Joined = RecordKind
        .OfFormat1.SelectMany(kind => kind.Fields)
        .Where(field => !field.IsDetail)
        .Select(field => field.Name)
        .Distinct()
        .ToDictionary(Letters);

    /// <summary>The name that a field has for this heading, or else the heading in snake case.</summary>
    public static string Normalise(string heading) => Joined.GetValueOrDefault(Letters(heading)) ?? Join(heading, '_');

    public static bool Same(string a, string b) => Letters(a) == Letters(b);

    /// <summary>Only the letters and digits, in lower case.</summary>
    public static string Letters(string name) => Join(name, between: null);

    private static string Join(string name, char? between)
    {
        name = NameComparer.PlainForm(name);
        char[] joined = new char[name.Length];
        int length = 0;
        bool apart = false;
        foreach (char letter in name)
        {
            // Letters, marks and numbers are the first eleven categories.
            if (char.GetUnicodeCategory(letter) > System.Globalization.UnicodeCategory.OtherNumber)
            {
                apart = length > 0;
                continue;
            }

            if (apart && between is { } mark)
            {
                joined[length++] = mark;
            }

            (joined[length++], apart) = (char.ToLowerInvariant(letter), false);
        }

        return new string(joined, 0, length);
    }
}
