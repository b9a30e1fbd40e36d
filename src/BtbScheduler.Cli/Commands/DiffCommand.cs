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

internal sealed class DiffCommand : ReportCommand
{
    private readonly Argument<string>[] sides;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly SetOption set = new();
    private readonly ListOptions options;
    private readonly Option<string> database;

    public DiffCommand(Terminal terminal)
        : base(
            terminal,
            "diff",
            "Show who joins, leaves or changes between two lists, and why.",
            "btb diff similar improved --year 2027"
        )
    {
        sides =
        [
            Take(
                new Argument<string>("BEFORE")
                {
                    Description = "An edition's number, a rule file or a bundled rule set.",
                }
            ),
            Take(new Argument<string>("AFTER") { Description = "The same. --set changes this one only." }),
        ];
        year = Take(
            Common.Year("The year that a rule set is planned for. By default the edition's, or else next year.")
        );
        asOf = Take(Common.AsOf());
        Add(set);
        options = new ListOptions(this);
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        string[] names = Array.ConvertAll(sides, given.GetRequiredValue);
        Edition?[] editions = Array.ConvertAll(names, name =>
            Common.IsEdition(name) ? store.Editions.Read(Common.EditionNumber(name)) : null
        );
        if (editions[1] is not null && set.IsGiven(given))
        {
            throw new BadInputException("--set cannot change a published edition. Give a rule set as the second list.");
        }

        var files = new RuleFiles(store.RegisterColumns());
        var population = new Lazy<Population>(() => Terminal.Read(store, cancellation));
        int? listYear = given.GetValue(year)
            ?? (editions[0] ?? editions[1])?.Heading.Year
            ?? (given.GetValue(asOf)?.Year + 1);
        PlanYear? plan = listYear is { } chosen
            ? store.PlanYearFor(chosen, given.GetValue(asOf), Terminal.Today)
            : null;
        IReadOnlyList<HerdChange> changes = ListChanges.Between(
            editions[0] ?? Draft(files.Load(names[0])),
            editions[1] ?? Draft(set.Apply(given, files.Load(names[1])))
        );
        return (FollowUpReports.Changes(changes), FollowUpReports.Summary(changes));

        Edition Draft(RuleSet rules)
        {
            plan ??= PlanYear.Next(population.Value, rules, Terminal.Today, Terminal.Warn);
            return TestList
                .Make(
                    population.Value,
                    rules,
                    plan,
                    options.Read(given, store, plan, rules),
                    Terminal.Warn,
                    cancellation
                )
                .Draft;
        }
    }
}
