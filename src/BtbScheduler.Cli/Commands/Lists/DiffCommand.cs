using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class DiffCommand : ReportCommand
{
    private readonly Argument<string> before;
    private readonly Argument<string> after;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly SetOption set = new();
    private readonly ListOptions options;

    public DiffCommand(Terminal terminal)
        : base(
            terminal,
            "diff",
            "Show who joins, leaves or changes between two lists, and why.",
            "btb diff similar improved --year 2027",
            OutputFormats.OfHerds
        )
    {
        before = Take(
            new Argument<string>("BEFORE") { Description = "An edition's number, a rule file or a bundled rule set." }
        );
        after = Take(new Argument<string>("AFTER") { Description = "The same. --set changes this one only." });
        year = Take(
            SharedOptions.Year("The year that a rule set is planned for. By default the edition's, or else next year.")
        );
        asOf = Take(SharedOptions.AsOf());
        Add(set);
        options = new ListOptions(this);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        ListSource first = SourceOf(given.GetRequiredValue(before), changes: []);
        ListSource second = SourceOf(given.GetRequiredValue(after), set.Changes(given));
        var request = new DiffRequest(first, second)
        {
            Year = given.GetValue(year),
            AsOf = given.GetValue(asOf),
            Shape = options.Read(given, StoreOptions.Settings(given)),
        };
        IReadOnlyList<HerdChange> changes = DiffLists.Run(context, request);
        return new CommandOutput(FollowUpReports.Changes(changes), FollowUpReports.Summary(changes));
    }

    private static ListSource SourceOf(string name, string[] changes)
    {
        if (SharedOptions.EditionNumberIn(name) is not { } number)
        {
            return new ListSource.Drafted(new RuleChoice(name) { Changes = changes });
        }

        if (changes.Length > 0)
        {
            throw new BadInputException("--set cannot change a published edition. Give a rule set as the second list.");
        }

        return new ListSource.Published(number);
    }
}
