using System.CommandLine;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands;

/// <summary>A command that shows a draft or a published list, in any of its parts and formats.</summary>
internal abstract class ListCommand : ReportCommand
{
    private readonly (Option<bool> Flag, Func<Edition, Report> Make)[] parts;
    private readonly Option<string[]> only;
    private readonly Option<string> template;

    protected ListCommand(Terminal terminal, string name, string description, string example)
        : base(terminal, name, description, example, OutputFormats.OfLists)
    {
        parts =
        [
            (
                Flag("--all", "Add a row for each herd that is not due this year, with its next due date."),
                EditionReports.All
            ),
            (Flag("--exempt", "List the exempt herds instead."), EditionReports.Exempt),
            (Flag("--breakdowns", "List the herds with an open breakdown instead."), EditionReports.Breakdowns),
            (Flag("--workload", "Show each month's work and capacity instead."), EditionReports.Workload),
        ];
        only = Take(
            Common.Parsed(
                "--only",
                "COLUMN=VALUE",
                "Show only the herds of one area, parish or other column of the register.",
                text =>
                    text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..], [_, ..]] pair
                        ? new[] { pair[0].ToLowerInvariant().Replace(' ', '_'), pair[1] }
                        : throw new FormatException("write it as in area=10.")
            )
        );
        template = Take(
            Common.Path(
                "--template",
                "FILE",
                "The template of the HTML notices. 'btb template' prints the bundled one."
            )
        );

        Option<bool> Flag(string flag, string meaning) => Take(new Option<bool>(flag) { Description = meaning });
    }

    /// <summary>Checks the options that choose what is shown, before any long work.</summary>
    protected Func<Edition, Store, Report> View(ParseResult given)
    {
        (Option<bool> Flag, Func<Edition, Report> Make)[] chosen = Array.FindAll(parts, part =>
            given.GetValue(part.Flag)
        );
        OutputFormat format = Format(given);
        string? problem = chosen switch
        {
            [var one, var other, ..] =>
                $"{one.Flag.Name} and {other.Flag.Name} each replace the list. Give one at most.",
            [var one] when format is OutputFormat.Calendar or OutputFormat.Html =>
                $"calendars and notices are of tests. Leave out {one.Flag.Name}, or choose another format.",
            _ when given.GetValue(template) is not null && format != OutputFormat.Html =>
                "--template is for notices. Give --out a .html file.",
            _ => null,
        };
        NoticeTemplate? notices = given.GetValue(template) is { } path
            ? new NoticeTemplate(path, SettingsFile.Read(path))
            : null;
        return problem is null ? Show : throw new BadInputException(problem);

        Report Show(Edition edition, Store store)
        {
            Edition shown = given.GetValue(only) is [var column, var value] ? edition.Where(column, value) : edition;
            if (format == OutputFormat.Calendar)
            {
                return EditionReports.Calendar(shown, store.Editions.Before(edition.Heading).Select(Narrowed));
            }

            return chosen is [var part] ? part.Make(shown) : EditionReports.Tests(shown, notices);
        }

        Edition Narrowed(Edition earlier) =>
            given.GetValue(only) is [var column, var value] ? earlier.Having(column, value) : earlier;
    }
}
