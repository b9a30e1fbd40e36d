using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Records.Settings;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

/// <summary>A command that shows a draft or a published list, in any of its parts and formats.</summary>
internal abstract class ListCommand : ReportCommand
{
    private readonly ListPart[] parts;
    private readonly Option<HerdFilter> only;
    private readonly Option<string> template;

    protected ListCommand(Terminal terminal, string name, string description, string example)
        : base(terminal, name, description, example, OutputFormats.OfLists)
    {
        parts =
        [
            Part(
                "--all",
                "Add a row for each herd that is not due this year, with its next due date.",
                EditionReports.All
            ),
            Part("--exempt", "List the exempt herds instead.", EditionReports.Exempt),
            Part("--breakdowns", "List the herds with an open breakdown instead.", EditionReports.Breakdowns),
            Part("--workload", "Show each month's work and capacity instead.", EditionReports.Workload),
        ];
        only = Take(
            OptionOf.Parsed(
                "--only",
                "COLUMN=VALUE",
                "Show only the herds of one area, parish or other column of the register.",
                HerdFilter.Parse
            )
        );
        template = Take(
            OptionOf.Text(
                "--template",
                "FILE",
                "The template of the HTML notices. 'btb template' prints the bundled one."
            )
        );
    }

    /// <summary>Checks the options that choose what is shown. Call it before any long work.</summary>
    protected ListPresentation Presentation(ParseResult given)
    {
        OutputFormat format = Format(given);
        string? templateFile = given.GetValue(template);
        NoticeTemplate? notices = templateFile is null
            ? null
            : new NoticeTemplate(templateFile, SettingsFile.Read(templateFile));
        ListPart[] chosen = [.. parts.Where(part => given.GetValue(part.Flag))];
        if (chosen.Length > 1)
        {
            throw new BadInputException(
                $"{chosen[0].Flag.Name} and {chosen[1].Flag.Name} each replace the list. Give one at most."
            );
        }

        ListPart? instead = chosen.SingleOrDefault();
        if (instead is not null && format is OutputFormat.Calendar or OutputFormat.Html)
        {
            throw new BadInputException(
                $"calendars and notices are of tests. Leave out {instead.Flag.Name}, or choose another format."
            );
        }

        if (notices is not null && format != OutputFormat.Html)
        {
            throw new BadInputException("--template is for notices. Give --out a .html file.");
        }

        return new ListPresentation(format, instead?.Make, given.GetValue(only), notices);
    }

    private ListPart Part(string flag, string description, Func<Edition, Report> make) =>
        new(Take(OptionOf.Flag(flag, description)), make);

    private sealed record ListPart(Option<bool> Flag, Func<Edition, Report> Make);
}
