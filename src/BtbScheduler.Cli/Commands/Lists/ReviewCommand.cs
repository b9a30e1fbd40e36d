using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class ReviewCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly SetOption set = new();

    public ReviewCommand(Terminal terminal)
        : base(
            terminal,
            "review",
            "List each herd whose exemption, delay or absence is in doubt.",
            "btb review scotland-2012 --year 2027",
            OutputFormats.OfHerds
        )
    {
        ruleSet = Take(SharedOptions.RuleSet());
        year = Take(SharedOptions.Year("The year of the list.").Needed());
        asOf = Take(SharedOptions.AsOf());
        Add(set);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        var request = new ListRequest(set.On(given, given.GetRequiredValue(ruleSet)))
        {
            Year = given.GetValue(year),
            AsOf = given.GetValue(asOf),
            Shape = new ListShape { CapacityFile = StoreOptions.Settings(given).CapacityFile(flag: null) },
        };
        IReadOnlyList<ReviewFinding> findings = PlanList.Run(context, request).Review;
        return new CommandOutput(ReviewReports.Findings(findings), ReviewReports.Summary(findings));
    }
}
