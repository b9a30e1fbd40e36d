using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Abattoirs;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Calculators;

internal sealed class AbattoirCommand : Calculator
{
    private readonly Option<long[]> slaughtered;
    private readonly Option<long?> found;
    private readonly Option<YearRange> years;
    private readonly Option<Probability?> sensitivity,
        inspection,
        culture;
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
            Common.Parsed("--slaughtered", "LIST", "The animals that a herd sent, or each of several.", text =>
                ModelValues.Each(text, item => ModelValues.Whole(item, 0, 10_000_000_000))
            )
        );
        found = Whole(
            "--found",
            "The herds that slaughter revealed, from which those missed are worked out.",
            0,
            MostAnimals
        );
        years = Take(Common.Years());
        sensitivity = Share("--sensitivity", "For one infected animal: of inspection and culture together.");
        inspection = Share("--inspection", "Or that of inspection; 55% by default.");
        culture = Share("--culture", "And that of culture; 77% by default.");
        prevalence = Take(
            Uncertain("--prevalence", "Within an infected herd; by default fitted to the store, or else Ireland's.")
        );
        folds = Take(
            Common.Parsed(
                "--fold",
                "LIST",
                "How many times less sensitive inspection becomes; 1 to 5 with " + "--years.",
                text => ModelValues.Each(text, ModelValues.Fold)
            )
        );
        by = Take(
            Common.Parsed("--by", "herd", "With --years, a row for each herd.", text =>
                text == "herd" ? text : throw new FormatException("give herd.")
            )
        );
        trim = Take(
            new Option<bool>("--trim")
            {
                Description = "With --years, leave out herds that sent over two deviations above the mean.",
            }
        );
    }

    public override string Details =>
        "--years takes each herd's slaughter and lesions from the store. --out model.yaml writes a model file.";

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        (long[] counts, double[] asked, Probability detection) = (
            given.GetValue(slaughtered) ?? [],
            given.GetValue(folds) ?? [],
            Sensitivity(given)
        );
        Require(
            counts.Length > 0 == given.GetValue(years) is null,
            "give either --slaughtered, or --years to use the store."
        );
        if (given.GetValue(years) is not { } span)
        {
            Require(
                given.GetValue(by) is null && !given.GetValue(trim),
                "--by and --trim go with --years. Leave them out."
            );
            var plain = new AbattoirInspection(
                detection,
                given.GetValue(prevalence) ?? AbattoirInspection.IrishPrevalence
            );
            return AbattoirAnswers.Scenarios(
                new AbattoirStudy(plain, counts, given.GetValue(found)),
                asked is [] ? [1] : asked,
                0,
                isSynthetic: false
            );
        }

        Inspections records = ReadInspections(given, span, cancellation);
        HerdInspections[] herds = [.. records.ByHerd(unrestricted: true).Where(herd => herd.Slaughtered > 0)];
        Require(
            herds.Length > 0,
            $"no herd sent an animal to slaughter in {span}. Import slaughter records, or choose other --years."
        );
        herds = given.GetValue(trim) ? AbattoirStudy.Trimmed(herds) : herds;
        (UncertainProbability within, int fittedTo) = given.GetValue(prevalence) is { } own
            ? (own, 0)
            : AbattoirStudy.FitPrevalence(herds, detection, Terminal.Warn);
        var study = new AbattoirStudy(
            new(detection, within),
            Array.ConvertAll(herds, herd => herd.Slaughtered),
            given.GetValue(found) ?? (records.HasResults ? herds.Count(herd => herd.Positive > 0) : null)
        );
        asked = asked is [] ? [1, 2, 3, 4, 5] : asked;
        if (study.Under(1).Infected > herds.Length)
        {
            Terminal.Warn(
                "more herds were found than this sensitivity and prevalence allow, so 'infected' is more than there are. Check both."
            );
        }

        return given.GetValue(by) is null
            ? AbattoirAnswers.Scenarios(study, asked, fittedTo, records.Population.IsSynthetic)
            : AbattoirAnswers.ByHerd(study, herds, asked, records.Population.IsSynthetic);
    }

    private Probability Sensitivity(ParseResult given)
    {
        (Probability? whole, Probability? first, Probability? second) = (
            given.GetValue(sensitivity),
            given.GetValue(inspection),
            given.GetValue(culture)
        );
        Require(
            whole is null || (first ?? second) is null,
            "--sensitivity is --inspection times --culture. Give it, or them."
        );
        return whole
            ?? new Probability(
                (first?.Value ?? AbattoirInspection.Inspection) * (second?.Value ?? AbattoirInspection.Culture)
            );
    }
}
