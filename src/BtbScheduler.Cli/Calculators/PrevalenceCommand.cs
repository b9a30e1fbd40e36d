using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Calculators;

internal sealed class PrevalenceCommand : Calculator
{
    private readonly Option<long?> positive,
        tested,
        infected,
        clean;
    private readonly Option<Probability?> sensitivity,
        specificity;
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
        years = Take(Common.Years());
        by = Take(Common.Path("--by", "COLUMN", "With --years, a row for each value of this column of the register."));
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
            Common.Parsed<IntervalMethod?>("--method", "wald|wilson|exact|blaker|sterne", "wilson by default.", text =>
                ModelValues.Method(text)
            )
        );
    }

    public override string Details =>
        "--years takes the lesions in the store's slaughter records, in place of --positive and --tested.";

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        (double se, double sp, double level) = (
            given.GetValue(sensitivity)!.Value,
            given.GetValue(specificity)!.Value,
            given.GetValue(confidence)
        );
        RequireInformative(se, sp);
        Require(
            given.GetValue(infected) is null == given.GetValue(clean) is null,
            $"{infected.Name} and {clean.Name} go together. Give both."
        );
        Validation? study = given.GetValue(infected) is { } some ? new(some, given.GetValue(clean)!.Value) : null;
        (IntervalMethod chosen, Misclassification test) = (
            given.GetValue(method) ?? IntervalMethod.Wilson,
            new(se, sp)
        );
        return PrevalenceAnswers.Samples(
            [.. Samples(given, cancellation).Select(Row)],
            chosen,
            level,
            isValidated: study is not null
        );

        PrevalenceRow Row(Stratum sample)
        {
            if (sample.Inspected == 0)
            {
                return new PrevalenceRow(sample.Name, 0, 0, null, null, null);
            }

            Estimate apparent = Proportion.Interval(sample.Positive, sample.Inspected, level, chosen);
            bool isRough =
                chosen == IntervalMethod.Wald && Math.Min(sample.Positive, sample.Inspected - sample.Positive) < 5;
            Array.ForEach(
                [
                    .. new[]
                    {
                        test.Doubt(apparent.Mean),
                        isRough
                            ? "Wald's limits are poor with under 5 positives or negatives. " + "Use --method blaker."
                            : null,
                    }.OfType<string>(),
                ],
                Terminal.Warn
            );
            Estimate real = study is null
                ? test.Correct(apparent)
                : test.Correct(apparent.Mean, sample.Inspected, study, level);
            return new PrevalenceRow(
                sample.Name,
                sample.Positive,
                sample.Inspected,
                apparent,
                real,
                test.StandardError(apparent.Mean, sample.Inspected, study)
            );
        }
    }

    private IEnumerable<Stratum> Samples(ParseResult given, CancellationToken cancellation)
    {
        (long? some, long? all, string? column) = (
            given.GetValue(positive),
            given.GetValue(tested),
            given.GetValue(by)
        );
        if (given.GetValue(years) is not { } span)
        {
            Require(
                some is not null && all is not null && column is null,
                "give --positive and --tested; or --years, and perhaps --by, to use the store."
            );
            RequireWithin(positive, some, tested, all);
            return [new Stratum(null, 0, all!.Value, some!.Value)];
        }

        Require((some ?? all) is null, "--years takes the counts from the store. Leave out --positive and --tested.");
        IReadOnlyList<Stratum> strata = ReadInspections(given, span, cancellation)
            .Strata(column, new Dictionary<string, string>());
        var whole = new Stratum("all", 0, strata.Sum(each => each.Inspected), strata.Sum(each => each.Positive));
        return column is null
            ? [whole]
            : [.. strata.Select(each => each with { Name = each.Name ?? "not given" }), whole];
    }
}
