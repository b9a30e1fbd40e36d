using BtbScheduler.Records.ColumnChecks;
using BtbScheduler.Records.Layouts;

namespace BtbScheduler.Records.Importing;

/// <summary>Writes the map file that a preview offers as a start, with a comment wherever a choice is left.</summary>
internal static class StarterMapText
{
    private const string Blank =
        "# Name the kind, and give each of its columns the heading that the file has for it.\n"
        + "as: KIND\ncolumns: {}\n";

    /// <summary>Writes a map for the layout that a header comes nearest to; null if the table is not needed.</summary>
    public static string? ForUnrecognised(Header header, RecordKind? kind)
    {
        if (header.IsUnneededBulkTable)
        {
            return null;
        }

        LayoutFit? nearest = new LayoutChooser(header, kind).Nearest();
        return nearest is null ? Blank : For(header, nearest, suspects: [], ignored: []);
    }

    public static string For(Header header, LayoutFit fit, SuspectColumn[] suspects, IEnumerable<int> ignored)
    {
        List<string> lines = [$"as: {fit.Kind}", "columns:"];
        foreach (FieldPlacement placement in fit.Placements.OrderBy(placement => placement.Column))
        {
            lines.Add($"  {placement.Field.Name}: {YamlHeading(header, placement.Column)}");
        }

        foreach (string name in fit.Missing)
        {
            lines.Add($"  # {name}: the heading of this column, which is needed");
        }

        foreach (SuspectColumn suspect in suspects)
        {
            lines.Add($"  # {suspect.Fields[0]}: {YamlHeading(header, suspect.Column)}");
        }

        string[] ignoredHeadings = [.. ignored.Select(column => YamlHeading(header, column))];
        if (ignoredHeadings.Length > 0)
        {
            lines.Add($"ignore: [{string.Join(", ", ignoredHeadings)}]");
        }

        return string.Join('\n', lines) + '\n';
    }

    /// <summary>Gives a column's heading, in quotes if YAML might otherwise misread it.</summary>
    private static string YamlHeading(Header header, int column)
    {
        string text = Wording.OneLine(header.Row.Cells[column]);
        bool isPlain = text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or ' ') && text != "null";
        return isPlain ? text : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
    }
}
