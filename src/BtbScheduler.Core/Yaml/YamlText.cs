using System.Text.RegularExpressions;

namespace BtbScheduler.Rules.Input;

/// <summary>Writes values as YAML on one line.</summary>
public static partial class YamlText
{
    /// <summary>In quotes unless it is sure to read the same without them.</summary>
    public static string Scalar(string text) => Plain().IsMatch(text) ? text : Quoted(text);

    internal static string Quoted(string text) => $"'{Wording.OneLine(text).Replace("'", "''")}'";

    internal static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    internal static string Map(IEnumerable<(string Key, string Value)> entries) =>
        $"{{{string.Join(", ", entries.Select(entry => $"{Scalar(entry.Key)}: {entry.Value}"))}}}";

    internal static string Of(YamlValue value)
    {
        if (value.IsMap)
        {
            return Map(value.Entries.Select(entry => (entry.Name, Of(entry))));
        }

        if (value.IsList)
        {
            return List(value.Items.Select(Of));
        }

        return value.IsQuoted ? Quoted(value.Text) : Scalar(value.Text);
    }

    [GeneratedRegex(@"^(?!null\z)[-+]?[\w.(][\w .%<>=!()/*+\-""]*(?<! )\z", RegexOptions.IgnoreCase)]
    private static partial Regex Plain();
}
