using System.CommandLine;
using BtbScheduler.Application.Configuration;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class PlanCommand : ListCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly SetOption set = new();
    private readonly ListOptions options;
    private readonly Option<string> model;
    private readonly Option<bool> publish;
    private readonly Option<bool> strict;

    public PlanCommand(Terminal terminal)
        : base(
            terminal,
            "plan",
            "Make a year's list of herds to test.",
            "btb plan similar --year 2027 --out list-2027.xlsx"
        )
    {
        ruleSet = Take(SharedOptions.RuleSet());
        year = Take(SharedOptions.Year("The year of the list.").Needed());
        asOf = Take(SharedOptions.AsOf());
        Add(set);
        options = new ListOptions(this);
        model = Take(
            OptionOf.Text(
                "--model",
                "FILE",
                "A model file, whose herd test gives each row its chance of a false positive."
            )
        );
        publish = Take(OptionOf.Flag("--publish", "Freeze the list as the next numbered edition."));
        strict = Take(OptionOf.Flag("--strict", "Refuse if 'btb review' has any finding."));
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        ListPresentation presentation = Presentation(given);
        using StoreContext context = StoreOptions.Open(given, cancellation);
        SharedSettings settings = StoreOptions.Settings(given);
        var request = new ListRequest(set.On(given, given.GetRequiredValue(ruleSet)))
        {
            Year = given.GetValue(year),
            AsOf = given.GetValue(asOf),
            Shape = options.Read(given, settings).WithHerdTestOf(settings.ModelFile(given.GetValue(model))),
        };
        DraftList draft = PublishList.Draft(context, request, given.GetValue(strict));
        Report report = presentation.Of(draft.List.Draft, context.Store.Editions);
        if (!given.GetValue(publish))
        {
            string totals = EditionReports.Summary(draft.List.Draft);
            return new CommandOutput(report, draft.List.Review.Count == 0 ? totals : $"{totals} {draft.ReviewSummary}");
        }

        // A faulty template or folder must show before there is an edition, which cannot be taken back.
        Rehearse(given, report);
        Edition edition = PublishList.Publish(context, draft);
        return new CommandOutput(
            presentation.Of(edition, context.Store.Editions),
            $"{EditionReports.Summary(edition)} {draft.ReviewSummary} Published as edition {edition.Heading.Number}."
        );
    }
}
