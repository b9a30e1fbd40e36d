using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class ExplainCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly Argument<string?> ruleSet;
    private readonly Option<int?> edition;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<YearRange> years;
    private readonly SetOption set = new();
    private readonly ListOptions options;
    private readonly Option<string> database;

    public ExplainCommand(Terminal terminal)
        : base(
            terminal,
            "explain",
            "Show why one herd has its interval and its dates.",
            "btb explain 66/001/0001 improved --year 2027"
        )
    {
        herdId = Take(Common.Herd());
        ruleSet = Take(
            new Argument<string?>("RULES")
            {
                Description = Common.RuleSet().Description,
                Arity = ArgumentArity.ZeroOrOne,
            }
        );
        edition = Take(Common.EditionOption("Explain a published edition, in place of RULES."));
        year = Take(Common.Year("Explain the list for this year, as 'plan' makes it. By default, next year's."));
        asOf = Take(Common.AsOf());
        years = Take(Common.Years());
        Add(set);
        options = new ListOptions(this);
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        int? planYear = given.GetValue(year) ?? given.GetValue(asOf)?.Year + 1;
        bool isLive = planYear is not null || given.GetValue(years) is not null || set.IsGiven(given);
        string? problem = (given.GetValue(edition), given.GetValue(ruleSet)) switch
        {
            (null, null) => "give a rule set after the herd, or --edition for a published list.",
            (not null, var name) when isLive || name is not null =>
                "an edition has its own rules and dates. Give only the herd and --edition.",
            _ when planYear is not null && given.GetValue(years) is not null =>
                "--years explains 'assign', and --year or --as-of explains 'plan'. Give one or the other.",
            _ => null,
        };
        using Store store = problem is null
            ? Store.OpenExisting(given.GetRequiredValue(database))
            : throw new BadInputException(problem);
        return given.GetValue(edition) is { } number
            ? (ExplanationReport.Of(store.Editions.Read(number), given.GetRequiredValue(herdId)), null)
            : (FromRecords(given, store, planYear, cancellation), null);
    }

    private Report FromRecords(ParseResult given, Store store, int? planYear, CancellationToken cancellation)
    {
        RuleSet rules = set.Apply(given, new RuleFiles(store.RegisterColumns()).Load(given.GetValue(ruleSet)!));
        Population population = Terminal.Read(store, cancellation);
        Herd herd = population.Find(given.GetRequiredValue(herdId));

        TestList? list = null;
        FactWindow window;
        if (given.GetValue(years) is { } range)
        {
            window = FactWindow.Over(population, range, Terminal.Warn);
        }
        else
        {
            PlanYear plan = planYear is { } chosen
                ? store.PlanYearFor(chosen, given.GetValue(asOf), Terminal.Today)
                : PlanYear.Next(population, rules, Terminal.Today, Terminal.Warn);
            ListSettings settings = options.Read(given, store, plan, rules);
            plan.Window(population, rules, settings, Terminal.Warn);

            // A herd's turn depends on the others', but warnings about them are beside the point.
            list = TestList.Make(population, rules, plan, settings, warn: _ => { }, cancellation);
            window = list.Window;
        }

        return ExplanationReport.Of(
            Assignment.Make(rules, window, [herd], warn: _ => { }, cancellation)[0],
            window,
            list
        );
    }
}
