using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Records.Settings;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands.Calculators;

/// <summary>A command under <c>calc</c>. It opens the store only if it is asked for something in it.</summary>
internal abstract class Calculator : ReportCommand
{
    protected const long MostAnimals = 1_000_000_000_000_000;

    /// <summary>The limit for calculators that sum over every possible count of reactors.</summary>
    protected const int LargestHerd = 1_000_000;

    protected Calculator(
        Terminal terminal,
        string name,
        string description,
        string example,
        bool readsStore = false,
        OutputFormats? formats = null
    )
        : base(
            terminal,
            name,
            description,
            $"btb calc {name} {example}".TrimEnd(),
            formats ?? OutputFormats.OfCharts
        ) => StoreOptions.AddTo(this, hidden: !readsStore);

    public static Option<UncertainProbability> Uncertain(string name, string description) =>
        OptionOf.Parsed(name, "P", $"{description} It may be a distribution, such as 'beta(2, 90)'.", text =>
            ModelValues.Distribution(name[2..], text)
        );

    protected static void Require(bool holds, string problem)
    {
        if (!holds)
        {
            throw new BadInputException(problem);
        }
    }

    protected static void RequireInformative(double sensitivity, double specificity) =>
        Require(
            Misclassification.IsInformative(sensitivity, specificity),
            $"--sensitivity {sensitivity:0.######} and --specificity {specificity:0.######} add up to 1 or less, "
                + "which is no better than a coin. Check both."
        );

    /// <summary>Refuses a part that is greater than its whole, where both are known.</summary>
    protected static void RequireWithin(Option part, long? some, Option whole, long? all)
    {
        if (some is not null && all is not null && some > all)
        {
            throw new BadInputException(
                $"{part.Name} is {some}, which is more than the {all} of {whole.Name}. Correct one of them."
            );
        }
    }

    protected Option<Probability?> Share(string name, string description) =>
        Take(OptionOf.Parsed<Probability?>(name, "P", description, text => ModelValues.Share(name[2..], text)));

    protected Option<Probability[]> Shares(string name, string description) =>
        Take(
            OptionOf.Parsed(name, "LIST", description, text =>
                ModelValues.Each(text, item => ModelValues.Share(name[2..], item))
            )
        );

    protected Option<long?> Whole(string name, string description, long least, long most) =>
        Take(OptionOf.Parsed<long?>(name, "N", description, text => ModelValues.Whole(text, least, most)));

    protected Option<double> Confidence(string description) =>
        Take(OptionOf.Parsed("--confidence", "P", description, ModelValues.Confidence).Default(0.95));

    protected abstract Report Answer(ParseResult given, CancellationToken cancellation);

    protected sealed override CommandOutput Make(ParseResult given, CancellationToken cancellation) =>
        new(Answer(given, cancellation));
}
