using System.CommandLine;
using BtbScheduler.Application.Configuration;
using BtbScheduler.Application.Lists;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Cli.Options;

/// <summary>The options that shape a list's dates, for each command that makes one.</summary>
internal sealed class ListOptions
{
    private readonly Option<WindowLength> window = OptionOf.Parsed(
        "--window",
        "SPAN",
        "How long before its due date a test may be done, such as '30 days'.",
        WindowLength.Parse
    );

    private readonly Option<Season> season = OptionOf.Parsed(
        "--season",
        "A-B",
        "The months to prefer, such as Nov-Apr.",
        Season.Parse
    );

    private readonly Option<string> capacity = OptionOf.Text(
        "--capacity",
        "FILE",
        "A table of the tests or cattle that can be done in a month."
    );

    private readonly Option<bool> fresh = OptionOf.Flag(
        "--fresh",
        "Do not keep the windows that are published for the year."
    );

    public ListOptions(Command command)
    {
        command.Add(window);
        command.Add(season);
        command.Add(capacity);
        command.Add(fresh);
    }

    public ListShape Read(ParseResult given, SharedSettings settings) =>
        new()
        {
            Window = given.GetValue(window),
            Season = given.GetValue(season),
            CapacityFile = settings.CapacityFile(given.GetValue(capacity)),
            KeepsWindows = !given.GetValue(fresh),
        };
}
