using BtbScheduler.Application.Inputs;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Abattoirs;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;

namespace BtbScheduler.Application.Calculators;

/// <summary>What is assumed of meat inspection, and of the herds that it looks at.</summary>
/// <param name="Sensitivity">The chance that inspection and culture together find one infected animal.</param>
internal sealed record AbattoirAssumptions(Probability Sensitivity)
{
    /// <summary>Within an infected herd. Null to fit it to the store, or else to take Ireland's.</summary>
    public UncertainProbability? Prevalence { get; init; }

    /// <summary>The herds that slaughter revealed. Null to count them in the store, if there is one.</summary>
    public long? HerdsFound { get; init; }
}

/// <summary>A study of the herds in a store.</summary>
/// <param name="Study">The study.</param>
/// <param name="Herds">Its herds, in the same order.</param>
/// <param name="HerdsFittedTo">How many herds the prevalence was fitted to; 0 if it was not fitted.</param>
/// <param name="IsSynthetic">Whether the herds are made up.</param>
internal sealed record RecordedAbattoirStudy(
    AbattoirStudy Study,
    HerdInspections[] Herds,
    int HerdsFittedTo,
    bool IsSynthetic
);

/// <summary>Works out the chance that slaughter reveals an infected herd.</summary>
internal static class StudyAbattoirs
{
    /// <summary>For herds that sent these numbers of animals to slaughter.</summary>
    public static AbattoirStudy OfCounts(long[] slaughtered, AbattoirAssumptions assumed)
    {
        UncertainProbability prevalence = assumed.Prevalence ?? AbattoirInspection.IrishPrevalence;
        var inspection = new AbattoirInspection(assumed.Sensitivity, prevalence);
        return new AbattoirStudy(inspection, slaughtered, assumed.HerdsFound);
    }

    /// <summary>
    /// For the store's herds. With <paramref name="trim"/>, those that sent far more than most are left out.
    /// </summary>
    public static RecordedAbattoirStudy OfRecords(
        StoreContext context,
        YearRange years,
        AbattoirAssumptions assumed,
        bool trim
    )
    {
        Inspections records = context.ReadInspections(years);
        HerdInspections[] herds = [.. records.ByHerd(unrestricted: true).Where(herd => herd.Slaughtered > 0)];
        if (herds.Length == 0)
        {
            throw new BadInputException(
                $"no herd sent an animal to slaughter in {years}. Import slaughter records, or choose other --years."
            );
        }

        if (trim)
        {
            herds = AbattoirStudy.Trimmed(herds);
        }

        UncertainProbability? prevalence = assumed.Prevalence;
        int herdsFittedTo = 0;
        if (prevalence is null)
        {
            (prevalence, herdsFittedTo) = AbattoirStudy.FitPrevalence(herds, assumed.Sensitivity, context.Warn);
        }

        long? foundOnRecord = records.HasResults ? herds.Count(herd => herd.Positive > 0) : null;
        int withoutResults = herds.Count(herd => !herd.AreLesionsKnown);
        if (foundOnRecord is not null && assumed.HerdsFound is null && withoutResults > 0)
        {
            context.Warn(
                $"no result is on record for {Wording.Count(withoutResults, "herd")} that sent animals, so 'found' "
                    + "and what follows from it may be too low. Import their results, or give --found."
            );
        }

        long[] slaughtered = [.. herds.Select(herd => herd.Slaughtered)];
        var inspection = new AbattoirInspection(assumed.Sensitivity, prevalence);
        var study = new AbattoirStudy(inspection, slaughtered, assumed.HerdsFound ?? foundOnRecord);
        if (study.Under(1).Infected > herds.Length)
        {
            context.Warn(
                "more herds were found than this sensitivity and prevalence allow, "
                    + "so 'infected' is more than there are. Check both."
            );
        }

        return new RecordedAbattoirStudy(study, herds, herdsFittedTo, records.Population.IsSynthetic);
    }
}
