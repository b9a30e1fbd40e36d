using System.CommandLine;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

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
    private readonly Option<string> database;

    public PlanCommand(Terminal terminal)
        : base(
            terminal,
            "plan",
            "Make a year's list of herds to test.",
            "btb plan similar --year 2027 --out list-2027.xlsx"
        )
    {
        ruleSet = Take(Common.RuleSet());
        year = Take(Common.Year("The year of the list.").Needed());
        asOf = Take(Common.AsOf());
        Add(set);
        options = new ListOptions(this);
        model = Take(
            Common.Path(
                "--model",
                "FILE",
                "A model file, whose herd test gives each row its chance of a false positive."
            )
        );
        publish = Take(new Option<bool>("--publish") { Description = "Freeze the list as the next numbered edition." });
        strict = Take(new Option<bool>("--strict") { Description = "Refuse if 'btb review' has any finding." });
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        Func<Edition, Store, Report> view = View(given);
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        PlanYear plan = store.PlanYearFor(given.GetRequiredValue(year)!.Value, given.GetValue(asOf), Terminal.Today);
        RuleSet rules = set.Apply(given, new RuleFiles(store.RegisterColumns()).Load(given.GetRequiredValue(ruleSet)));
        int? latest = store.Editions.Latest(plan.Year);
        ListSettings settings = options.Read(given, store, plan, rules) with
        {
            HerdTest = ModelFile.Load(given.GetValue(model)).Freedom.HerdTest,
        };
        Population population = Terminal.Note(
            store.ReadPopulation(out IReadOnlyList<PastImport> imports, cancellation)
        );
        var made = TestList.Make(population, rules, plan, settings, Terminal.Warn, cancellation);
        string review = ReviewReports.Summary(made.Review);
        if (made.Review.Count > 0)
        {
            review +=
                $" 'btb review {given.GetRequiredValue(ruleSet)} --year {plan.Year} --as-of {plan.AsOf:O}' lists them.";
        }

        if (given.GetValue(strict) && made.Review.Count > 0)
        {
            throw new BadInputException($"under --strict, no list is made while anything is in doubt. {review}");
        }

        Edition list = made.Draft;
        Report report = view(list, store);
        if (!given.GetValue(publish))
        {
            return (
                report,
                made.Review.Count == 0 ? EditionReports.Summary(list) : $"{EditionReports.Summary(list)} {review}"
            );
        }

        // A faulty template or folder must show before there is an edition, which cannot be taken back.
        Rehearse(given, report);
        list = store.Editions.Publish(list, imports, latest, Terminal.Clock.GetUtcNow(), cancellation);
        return (
            view(list, store),
            $"{EditionReports.Summary(list)} {review} Published as edition {list.Heading.Number}."
        );
    }
}
