using System.CommandLine;
using BtbScheduler.Application.Calculators;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class PrevalenceCommand : Calculator
{
    private readonly Option<long?> positive;
    private readonly Option<long?> tested;
    private readonly Option<long?> infected;
    private readonly Option<long?> clean;
    private readonly Option<Probability?> sensitivity;
    private readonly Option<Probability?> specificity;
    private readonly Option<double> confidence;
    private readonly Option<IntervalMethod?> method;
    private readonly Option<YearRange> years;
    private readonly Option<string> by;

    public PrevalenceCommand(Terminal terminal)
        : base(
            terminal,
            "prevalence",
            "Apparent and true prevalence, with confidence limits.",
            "--positive 34 --tested 200 --sensitivity 90% --specificity 95% --method blaker",
            readsStore: true
        )
    {
        positive = Whole("--positive", "Animals that tested positive.", 0, Proportion.MostTested);
        tested = Whole("--tested", "Animals tested.", 1, Proportion.MostTested);
        years = Take(SharedOptions.Years());
        by = Take(
            OptionOf.Text(
                "--by",
                "COLUMN",
                "With --years, a row for each value of this column of the register, or for each abattoir."
            )
        );
        sensitivity = Share("--sensitivity", "The test's.").Default(new Probability(1));
        specificity = Share("--specificity", "The test's.").Default(new Probability(1));
        infected = Whole(
            "--validation-infected",
            "The infected animals that the sensitivity was measured on.",
            1,
            MostAnimals
        );
        clean = Whole("--validation-clean", "The clean animals that the specificity was measured on.", 1, MostAnimals);
        confidence = Confidence("Of the limits.");
        method = Take(
            OptionOf.Parsed<IntervalMethod?>(
                "--method",
                "wald|wilson|exact|blaker|sterne",
                "wilson by default.",
                text => ModelValues.Method(text)
            )
        );
    }

    public override string Details =>
        "--years takes the lesions in the store's slaughter records, in place of --positive and --tested.";

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        PrevalenceMethod chosen = MethodOf(given);
        PrevalenceRow[] rows =
        [
            .. Samples(given, cancellation).Select(sample => EstimatePrevalence.Of(sample, chosen, Terminal.Warn)),
        ];
        return PrevalenceAnswers.Samples(
            rows,
            chosen.Interval,
            chosen.Confidence,
            isValidated: chosen.Validation is not null
        );
    }

    private PrevalenceMethod MethodOf(ParseResult given)
    {
        double testSensitivity = given.GetValue(sensitivity)!.Value;
        double testSpecificity = given.GetValue(specificity)!.Value;
        RequireInformative(testSensitivity, testSpecificity);
        long? infectedAnimals = given.GetValue(infected);
        long? cleanAnimals = given.GetValue(clean);
        Require(
            infectedAnimals.HasValue == cleanAnimals.HasValue,
            $"{infected.Name} and {clean.Name} go together. Give both."
        );
        Validation? study = infectedAnimals is null ? null : new Validation(infectedAnimals.Value, cleanAnimals!.Value);
        return new PrevalenceMethod(
            new Misclassification(testSensitivity, testSpecificity),
            study,
            given.GetValue(confidence),
            given.GetValue(method) ?? IntervalMethod.Wilson
        );
    }

    private IReadOnlyList<Stratum> Samples(ParseResult given, CancellationToken cancellation)
    {
        long? positives = given.GetValue(positive);
        long? all = given.GetValue(tested);
        string? column = given.GetValue(by);
        if (given.GetValue(years) is { } range)
        {
            Require(
                positives is null && all is null,
                "--years takes the counts from the store. Leave out --positive and --tested."
            );
            using StoreContext context = StoreOptions.Open(given, cancellation);
            return EstimatePrevalence.SamplesInStore(context, range, column);
        }

        if (positives is null || all is null || column is not null)
        {
            throw new BadInputException(
                "give --positive and --tested; or --years, and perhaps --by, to use the store."
            );
        }

        RequireWithin(positive, positives, tested, all);
        return [new Stratum(null, 0, all.Value, positives.Value)];
    }
}
