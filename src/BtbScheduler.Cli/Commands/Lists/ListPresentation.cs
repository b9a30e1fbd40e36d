using BtbScheduler.Planning.Editions;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

/// <summary>Only the herds that have one value in one column of the register.</summary>
internal sealed record HerdFilter(string Column, string Value)
{
    /// <exception cref="FormatException">The text is not COLUMN=VALUE.</exception>
    public static HerdFilter Parse(string text)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts.Length != 2 || parts.Contains(""))
        {
            throw new FormatException("write it as in area=10.");
        }

        return new HerdFilter(parts[0].ToLowerInvariant().Replace(' ', '_'), parts[1]);
    }
}

/// <summary>What a user wants to see of a draft or a published list.</summary>
/// <param name="Format">The format that it will be written in.</param>
/// <param name="Part">Makes a report in place of the tests, such as the exempt herds; null for the tests.</param>
/// <param name="Only">Null for every herd.</param>
/// <param name="Notices">Null for the bundled template.</param>
internal sealed record ListPresentation(
    OutputFormat Format,
    Func<Edition, Report>? Part,
    HerdFilter? Only,
    NoticeTemplate? Notices
)
{
    public Report Of(Edition edition, EditionLog editions)
    {
        Edition shown = Only is null ? edition : edition.Where(Only.Column, Only.Value);
        if (Format == OutputFormat.Calendar)
        {
            return EditionReports.Calendar(shown, editions.Before(edition.Heading).Select(Narrowed));
        }

        return Part is null ? EditionReports.Tests(shown, Notices) : Part(shown);
    }

    /// <summary>An earlier edition may have none of the chosen herds, which is no error.</summary>
    private Edition Narrowed(Edition earlier) => Only is null ? earlier : earlier.Having(Only.Column, Only.Value);
}
