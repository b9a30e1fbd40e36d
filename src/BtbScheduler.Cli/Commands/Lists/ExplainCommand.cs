using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Application.Tracing;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands.Lists;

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

    public ExplainCommand(Terminal terminal)
        : base(
            terminal,
            "explain",
            "Show why one herd has its interval and its dates.",
            "btb explain 66/001/0001 improved --year 2027"
        )
    {
        herdId = Take(SharedOptions.Herd());
        ruleSet = Take(SharedOptions.OptionalRuleSet());
        edition = Take(SharedOptions.EditionOption("Explain a published edition, in place of RULES."));
        year = Take(SharedOptions.Year("Explain the list for this year, as 'plan' makes it. By default, next year's."));
        asOf = Take(SharedOptions.AsOf());
        years = Take(SharedOptions.Years());
        Add(set);
        options = new ListOptions(this);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        RefuseClashes(given);
        using StoreContext context = StoreOptions.Open(given, cancellation);
        string herd = given.GetRequiredValue(herdId);
        if (given.GetValue(edition) is { } number)
        {
            return new CommandOutput(ExplanationReport.Of(context.Store.Editions.Read(number), herd, FindAnimals));
        }

        RuleChoice rules = set.On(given, given.GetValue(ruleSet)!);
        HerdExplanation why = given.GetValue(years) is { } range
            ? ExplainHerd.OverYears(context, herd, rules, range)
            : ExplainHerd.InList(context, herd, ListOf(given, rules));
        return new CommandOutput(ExplanationReport.Of(why.Assignment, why.Facts, why.List, FindAnimals));

        Func<TestSource, IReadOnlyList<string>> FindAnimals(string id, IEnumerable<TestWindow> tests) =>
            TraceHerd.AnimalsBehind(context, id, tests);
    }

    private ListRequest ListOf(ParseResult given, RuleChoice rules)
    {
        ListShape shape = options.Read(given, StoreOptions.Settings(given));
        return new ListRequest(rules)
        {
            Year = given.GetValue(year),
            AsOf = given.GetValue(asOf),
            Shape = shape,
        };
    }

    private void RefuseClashes(ParseResult given)
    {
        bool namesEdition = given.GetValue(edition) is not null;
        bool namesRules = given.GetValue(ruleSet) is not null;
        bool namesList = given.GetValue(year) is not null || given.GetValue(asOf) is not null;
        bool namesYears = given.GetValue(years) is not null;
        if (!namesEdition && !namesRules)
        {
            throw new BadInputException("give a rule set after the herd, or --edition for a published list.");
        }

        if (namesEdition && (namesRules || namesList || namesYears || set.IsGiven(given)))
        {
            throw new BadInputException("an edition has its own rules and dates. Give only the herd and --edition.");
        }

        if (namesList && namesYears)
        {
            throw new BadInputException(
                "--years explains 'assign', and --year or --as-of explains 'plan'. Give one or the other."
            );
        }
    }
}
