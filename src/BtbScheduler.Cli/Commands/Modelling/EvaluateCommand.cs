using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Records.Settings;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Cli.Commands.Modelling;

internal sealed class EvaluateCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<string> baseline;
    private readonly Option<string> by;
    private readonly Option<int> top;
    private readonly Option<Probability?> designPrevalence;
    private readonly Option<string[]> targets;
    private readonly Option<string[]> components;
    private readonly Option<string> tree;
    private readonly Option<string> scenario;
    private readonly ModelOptions model;
    private readonly SetOption set = new();
    private readonly ListOptions options;

    public EvaluateCommand(Terminal terminal)
        : base(
            terminal,
            "evaluate",
            "Work out each herd's freedom today, and the four years that a list leads to.",
            "btb evaluate similar --year 2027 --target verdict=similar",
            OutputFormats.OfHerds
        )
    {
        ruleSet = Take(SharedOptions.RuleSet());
        year = Take(SharedOptions.Year("The year of the list.").Needed());
        asOf = Take(SharedOptions.AsOf());
        baseline = Take(SharedOptions.Baseline());
        by = Take(OptionOf.Choice("--by", "Give a row for each of these.", "year", "herd"));
        top = Take(
            OptionOf
                .Count("--top", "How many herds to name as the likeliest to hide infection.", 1, 10_000)
                .Default(Forecast.DefaultRiskiest)
        );
        designPrevalence = Take(
            OptionOf.Parsed<Probability?>(
                "--design-prevalence",
                "SHARE",
                "The share of herds that freedom is from; 0.1% by default.",
                text => ModelValues.DesignPrevalence(text)
            )
        );
        targets = Take(
            OptionOf.Pairs(
                "--target",
                "Exit with 3 unless the list meets a verdict, "
                    + "long_run_verdict, system_sensitivity, p_free or latent_mean."
            )
        );
        tree = Take(
            OptionOf.Text(
                "--tree",
                "FILE",
                "A scenario tree, whose components add to the country's sensitivity and freedom."
            )
        );
        components = Take(
            OptionOf.Names(
                "--components",
                "Only these of the tree's. Leave out any that is these herds' own slaughter."
            )
        );
        scenario = Take(OptionOf.Text("--scenario", "NAME", "One of the tree's."));
        model = new ModelOptions(this);
        Add(set);
        options = new ListOptions(this);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        ComparisonSettings settings = ModelOf(given).Load();
        using StoreContext context = StoreOptions.Open(given, cancellation);
        var request = new ListRequest(set.On(given, given.GetRequiredValue(ruleSet)))
        {
            Year = given.GetValue(year),
            AsOf = given.GetValue(asOf),
            Shape = options.Read(given, StoreOptions.Settings(given)),
        };
        Forecast forecast = EvaluateList.Run(context, request, given.GetRequiredValue(baseline), settings);
        foreach (string warning in ForecastReport.Warnings(forecast, given.GetValue(top)))
        {
            Terminal.Warn(warning);
        }

        Report report = given.GetValue(by) switch
        {
            "year" => ForecastReport.ByYear(forecast),
            "herd" => ForecastReport.ByHerd(forecast),
            _ => ForecastReport.Of(forecast, given.GetValue(top)),
        };
        return new CommandOutput(report)
        {
            Exit = forecast.MissedTargets.Count > 0 ? ExitCode.TargetMissed : ExitCode.Done,
        };
    }

    private ModelChoice ModelOf(ParseResult given) =>
        model.Read(given, StoreOptions.Settings(given)) with
        {
            DesignPrevalence = given.GetValue(designPrevalence),
            Tree = TreeOf(given),
            Targets = NamedValues.Apply(
                targets.Name,
                given.GetValue(targets) ?? [],
                new Targets(),
                ModelValues.WithTarget
            ),
        };

    private TreeChoice? TreeOf(ParseResult given)
    {
        string[] chosen = given.GetValue(components) ?? [];
        if (given.GetValue(tree) is { } file)
        {
            return new TreeChoice(file, chosen, given.GetValue(scenario));
        }

        if (chosen.Length > 0 || given.GetValue(scenario) is not null)
        {
            throw new BadInputException("--components and --scenario are of a tree. Give --tree too.");
        }

        return null;
    }
}
