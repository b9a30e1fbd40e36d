using System.CommandLine;
using BtbScheduler.Application.Calculators;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Abattoirs;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class AbattoirCommand : Calculator
{
    private readonly Option<long[]> slaughtered;
    private readonly Option<long?> found;
    private readonly Option<YearRange> years;
    private readonly Option<Probability?> sensitivity;
    private readonly Option<Probability?> inspection;
    private readonly Option<Probability?> culture;
    private readonly Option<UncertainProbability> prevalence;
    private readonly Option<double[]> folds;
    private readonly Option<string> by;
    private readonly Option<bool> trim;

    public AbattoirCommand(Terminal terminal)
        : base(
            terminal,
            "abattoir",
            "The chance that slaughter reveals an infected herd, and what less inspection would cost.",
            "--slaughtered 12 --sensitivity 42% --fold 1,2,3,4,5",
            readsStore: true,
            OutputFormats.OfModels
        )
    {
        slaughtered = Take(
            OptionOf.Parsed("--slaughtered", "LIST", "The animals that a herd sent, or each of several.", text =>
                ModelValues.Each(text, item => ModelValues.Whole(item, 0, 10_000_000_000))
            )
        );
        found = Whole(
            "--found",
            "The herds that slaughter revealed, from which those missed are worked out.",
            0,
            MostAnimals
        );
        years = Take(SharedOptions.Years());
        sensitivity = Share("--sensitivity", "For one infected animal: of inspection and culture together.");
        inspection = Share("--inspection", "Or that of inspection; 55% by default.");
        culture = Share("--culture", "And that of culture; 77% by default.");
        prevalence = Take(
            Uncertain("--prevalence", "Within an infected herd; by default fitted to the store, or else Ireland's.")
        );
        folds = Take(
            OptionOf.Parsed(
                "--fold",
                "LIST",
                "How many times less sensitive inspection becomes; 1 to 5 with --years.",
                text => ModelValues.Each(text, ModelValues.Fold)
            )
        );
        by = Take(OptionOf.Choice("--by", "With --years, a row for each herd.", "herd"));
        trim = Take(
            OptionOf.Flag("--trim", "With --years, leave out herds that sent over two deviations above the mean.")
        );
    }

    public override string Details =>
        "--years takes each herd's slaughter and lesions from the store. --out model.yaml writes a model file.";

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        var assumed = new AbattoirAssumptions(Sensitivity(given))
        {
            Prevalence = given.GetValue(prevalence),
            HerdsFound = given.GetValue(found),
        };
        long[] counts = given.GetValue(slaughtered) ?? [];
        double[] askedFolds = given.GetValue(folds) ?? [];
        YearRange? range = given.GetValue(years);
        bool usesStore = range is not null;
        bool usesCounts = counts.Length > 0;
        Require(usesStore != usesCounts, "give either --slaughtered, or --years to use the store.");
        if (range is null)
        {
            Require(
                given.GetValue(by) is null && !given.GetValue(trim),
                "--by and --trim go with --years. Leave them out."
            );
            AbattoirStudy study = StudyAbattoirs.OfCounts(counts, assumed);
            return AbattoirAnswers.Scenarios(study, askedFolds.Length > 0 ? askedFolds : [1], 0, isSynthetic: false);
        }

        using StoreContext context = StoreOptions.Open(given, cancellation);
        RecordedAbattoirStudy recorded = StudyAbattoirs.OfRecords(context, range, assumed, given.GetValue(trim));
        double[] shownFolds = askedFolds.Length > 0 ? askedFolds : [1, 2, 3, 4, 5];
        return given.GetValue(by) is null
            ? AbattoirAnswers.Scenarios(recorded.Study, shownFolds, recorded.HerdsFittedTo, recorded.IsSynthetic)
            : AbattoirAnswers.ByHerd(recorded.Study, recorded.Herds, shownFolds, recorded.IsSynthetic);
    }

    private Probability Sensitivity(ParseResult given)
    {
        Probability? ofInspection = given.GetValue(inspection);
        Probability? ofCulture = given.GetValue(culture);
        if (given.GetValue(sensitivity) is { } ofBoth)
        {
            Require(
                ofInspection is null && ofCulture is null,
                "--sensitivity is --inspection times --culture. Give it, or them."
            );
            return ofBoth;
        }

        double seen = ofInspection?.Value ?? AbattoirInspection.Inspection;
        double confirmed = ofCulture?.Value ?? AbattoirInspection.Culture;
        return new Probability(seen * confirmed);
    }
}
