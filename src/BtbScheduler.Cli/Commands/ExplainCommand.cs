using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Cli.Commands;

internal sealed class ExplainCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly Argument<string> ruleSet;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<YearRange> years;
    private readonly Option<string> database;

    public ExplainCommand(Terminal terminal)
        : base(terminal, "explain", "Show why one herd has its interval.", "btb explain 66/001/0001 improved --year 2027")
    {
        herdId = Take(new Argument<string>("HERD") { Description = "The herd's id." });
        ruleSet = Take(Common.RuleSet());
        year = Take(Common.Year("Explain the list for this year, as 'plan' makes it. By default, next year's."));
        asOf = Take(Common.AsOf());
        years = Take(Common.Years());
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        int? planYear = given.GetValue(year) ?? given.GetValue(asOf)?.Year + 1;
        if (planYear is not null && given.GetValue(years) is not null)
        {
            throw new BadInputException("--years explains 'assign', and --year or --as-of explains 'plan'. Give one or the other.");
        }

        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        RuleSet rules = new RuleFiles(store.RegisterColumns()).Load(given.GetRequiredValue(ruleSet));
        Population population = store.ReadPopulation(cancellation);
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
                ? PlanYear.For(chosen, given.GetValue(asOf), Terminal.Today)
                : PlanYear.Next(population, rules, Terminal.Today, Terminal.Warn);
            window = plan.Window(population, rules, Terminal.Warn);

            // A herd's turn depends on the others', but warnings about them are beside the point.
            list = TestList.Make(population, rules, plan, warn: _ => { }, cancellation);
        }

        return (ExplanationReport.Of(Assignment.Make(rules, window, [herd], warn: _ => { }, cancellation)[0], window, list), null);
    }
}
