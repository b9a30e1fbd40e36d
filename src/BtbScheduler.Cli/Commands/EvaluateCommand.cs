using System.CommandLine;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Calculators;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class EvaluateCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<string> baseline;
    private readonly Option<Func<Forecast, Report>> by;
    private readonly Option<int> top;
    private readonly Option<Probability?> designPrevalence;
    private readonly Option<string[]> targets,
        components;
    private readonly Option<string> tree,
        scenario;
    private readonly ModelOptions model;
    private readonly SetOption set = new();
    private readonly ListOptions options;
    private readonly Option<string> database;

    public EvaluateCommand(Terminal terminal)
        : base(
            terminal,
            "evaluate",
            "Work out each herd's freedom today, and the four years that a list leads to.",
            "btb evaluate similar --year 2027 --target verdict=similar"
        )
    {
        ruleSet = Take(Common.RuleSet());
        year = Take(Common.Year("The year of the list.").Needed());
        asOf = Take(Common.AsOf());
        baseline = Take(Common.Baseline());
        by = Take(
            Common.Parsed<Func<Forecast, Report>>("--by", "year|herd", "Give a row for each of these.", text =>
                text switch
                {
                    "year" => ForecastReport.ByYear,
                    "herd" => ForecastReport.ByHerd,
                    _ => throw new FormatException("give year or herd."),
                }
            )
        );
        top = Take(
            Common
                .Count("--top", "How many herds to name as the likeliest to hide infection.", 1, 10_000)
                .Default(Forecast.DefaultRiskiest)
        );
        designPrevalence = Take(
            Common.Parsed<Probability?>(
                "--design-prevalence",
                "SHARE",
                "The share of herds that freedom is from; 0.1% by default.",
                text => ModelValues.DesignPrevalence(text)
            )
        );
        targets = Take(
            ModelOptions.Pairs(
                "--target",
                "Exit with 3 unless the list meets a verdict, system_sensitivity, p_free or latent_mean."
            )
        );
        tree = Take(
            Common.Path(
                "--tree",
                "FILE",
                "A scenario tree, whose components add to the country's sensitivity and freedom."
            )
        );
        components = Take(
            Common.Names("--components", "Only these of the tree's. Leave out any that is these herds' own slaughter.")
        );
        scenario = Take(Common.Path("--scenario", "NAME", "One of the tree's."));
        model = new ModelOptions(this);
        Add(set);
        options = new ListOptions(this);
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        ComparisonSettings settings = Settings(given);
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        PlanYear plan = store.PlanYearFor(given.GetRequiredValue(year)!.Value, given.GetValue(asOf), Terminal.Today);
        var files = new RuleFiles(store.RegisterColumns());
        RuleSet rules = set.Apply(given, files.Load(given.GetRequiredValue(ruleSet)));
        RuleSet yardstick = files.Load(given.GetRequiredValue(baseline));
        ListSettings shape = options.Read(given, store, plan, rules);
        var list = TestList.Make(Terminal.Read(store, cancellation), rules, plan, shape, Terminal.Warn, cancellation);
        var forecast = new Forecast(list, yardstick, settings, Terminal.Warn, cancellation);
        Array.ForEach([.. ForecastReport.Warnings(forecast, given.GetValue(top))], Terminal.Warn);
        Exit = forecast.MissedTargets.Count > 0 ? ExitCode.TargetMissed : ExitCode.Done;
        return (given.GetValue(by)?.Invoke(forecast) ?? ForecastReport.Of(forecast, given.GetValue(top)), null);
    }

    private FurtherSurveillance? Further(ParseResult given) =>
        (given.GetValue(tree), given.GetValue(components) ?? [], given.GetValue(scenario)) switch
        {
            ({ } file, var some, var which) => TreeFile.Further(file, some, which),
            (null, [], null) => null,
            _ => throw new BadInputException("--components and --scenario are of a tree. Give --tree too."),
        };

    private ComparisonSettings Settings(ParseResult given)
    {
        ComparisonSettings settings = model.Read(given);
        ModelSettings file = settings.Model;
        return settings with
        {
            Model = file with
            {
                National = file.National with
                {
                    DesignPrevalence = given.GetValue(designPrevalence) ?? file.National.DesignPrevalence,
                    Further = Further(given) ?? file.National.Further,
                },
                Targets = ModelOptions.Fold(given, targets, file.Targets, ModelValues.WithTarget),
            },
        };
    }
}
