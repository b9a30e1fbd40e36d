using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Calculators;

/// <summary>A command under <c>calc</c>. It opens the store only if it is asked for something in it.</summary>
internal abstract class Calculator : ReportCommand
{
    protected const long MostAnimals = 1_000_000_000_000_000;

    /// <summary>For sums over every count of reactors.</summary>
    protected const int LargestHerd = 1_000_000;

    private readonly Option<string> database = Common.Database();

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
        ) => Take(database).Hidden = !readsStore;

    public static Command All(Terminal terminal) =>
        new("calc", "Calculators for prevalence, test accuracy, abattoirs and freedom.")
        {
            new PrevalenceCommand(terminal),
            new GridCommand(terminal),
            new SurveyCommand(terminal),
            new HerdTestCommand(terminal),
            new SampleSizeCommand(terminal),
            new FreedomCommand(terminal),
            new PredictiveCommand(terminal),
            new FalsePositivesCommand(terminal),
            new ReactorsCommand(terminal),
            new FarmsCommand(terminal),
            new AbattoirCommand(terminal),
            new TreeCommand(terminal),
            new ShowCommand(terminal),
        };

    public static Option<UncertainProbability> Uncertain(string name, string description) =>
        Common.Parsed(name, "P", $"{description} It may be a distribution, such as 'beta(2, 90)'.", text =>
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

    protected static void RequireWithin(Option part, long? some, Option whole, long? all) =>
        Require(
            !(some > all),
            $"{part.Name} is {some}, which is more than the {all} of {whole.Name}. Correct one of them."
        );

    protected Option<Probability?> Share(string name, string description) =>
        Take(Common.Parsed<Probability?>(name, "P", description, text => ModelValues.Share(name[2..], text)));

    protected Option<Probability[]> Shares(string name, string description) =>
        Take(
            Common.Parsed(name, "LIST", description, text =>
                ModelValues.Each(text, item => ModelValues.Share(name[2..], item))
            )
        );

    protected Option<long?> Whole(string name, string description, long least, long most) =>
        Take(Common.Parsed<long?>(name, "N", description, text => ModelValues.Whole(text, least, most)));

    protected Option<double> Confidence(string description) =>
        Take(Common.Parsed("--confidence", "P", description, ModelValues.Confidence).Default(0.95));

    protected Store OpenStore(ParseResult given) => Store.OpenExisting(given.GetRequiredValue(database));

    protected Inspections ReadInspections(ParseResult given, YearRange years, CancellationToken cancellation)
    {
        using Store store = OpenStore(given);
        Inspections inspections = store.ReadInspections(years, Terminal.Warn, cancellation);
        Terminal.Note(inspections.Population);
        return inspections;
    }

    protected abstract Report Answer(ParseResult given, CancellationToken cancellation);

    protected sealed override (Report, string?) Make(ParseResult given, CancellationToken cancellation) =>
        (Answer(given, cancellation), null);
}
