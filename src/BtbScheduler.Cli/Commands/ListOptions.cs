using System.CommandLine;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Cli.Commands;

/// <summary>The options that shape a list's dates, for each command that makes one.</summary>
internal sealed class ListOptions
{
    private readonly Option<WindowLength> window = Common.Parsed(
        "--window",
        "SPAN",
        "How long before its due date a test may be done, such as '30 days'.",
        WindowLength.Parse
    );

    private readonly Option<Season> season = Common.Parsed(
        "--season",
        "A-B",
        "The months to prefer, such as Nov-Apr.",
        Season.Parse
    );
    private readonly Option<string> capacity = Common.Capacity();
    private readonly Option<bool> fresh = new("--fresh")
    {
        Description = "Do not keep the windows that are published for the year.",
    };

    public ListOptions(Command command) => Array.ForEach<Option>([window, season, capacity, fresh], command.Add);

    public ListSettings Read(ParseResult given, Store store, PlanYear plan, RuleSet rules) =>
        store.ListSettings(plan, rules.Name, keepWindows: !given.GetValue(fresh)) with
        {
            Window = given.GetValue(window),
            Season = given.GetValue(season),
            Capacity = CapacityFile.Load(given.GetValue(capacity)),
        };
}
