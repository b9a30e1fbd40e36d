namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>What the flowcharts make of a survey. <see cref="SurveyEstimate"/> describes each figure.</summary>
internal sealed record SurveyAnalysis(
    long Inspected,
    long Positive,
    IReadOnlyList<double> Added,
    Estimate Apparent,
    bool IsApparentRange,
    Estimate? True,
    bool IsTrueRange,
    IReadOnlyList<string> Limitations
);

/// <summary>Takes a survey through both flowcharts of Carroll et al. 2017, and notes its limitations.</summary>
internal sealed class SurveyAnalyser
{
    /// <summary>A group that lacks less than half an animal is taken to be in proportion.</summary>
    private const double FewestAdded = 0.5;

    private readonly Survey survey;
    private readonly List<string> limitations = [];

    private SurveyAnalyser(Survey survey) => this.survey = survey;

    /// <exception cref="ArgumentException">No animal of the target population was inspected.</exception>
    public static SurveyAnalysis Analyse(Survey survey) => new SurveyAnalyser(survey).Analyse();

    private SurveyAnalysis Analyse()
    {
        long inspected = survey.Groups.Sum(group => group.Inspected);
        long positive = survey.Groups.Sum(group => group.Positive);
        if (inspected == 0 || !survey.Groups.All(group => group.Weight > 0))
        {
            throw new ArgumentException(
                "A survey needs inspected animals from its target population, and a weight for each group."
            );
        }

        NoteDesign();
        double[] added = AnimalsToAdd();
        Bracket apparentRange = AllowForSelection(inspected, positive, added);
        double sampleSize = EffectiveSampleSize(added);
        Estimate apparent = ApparentPrevalence(apparentRange, sampleSize);

        bool isApparentRange = !apparentRange.IsPoint;
        bool isTrueRange = false;
        Estimate? truePrevalence = null;
        if (survey.Accuracy is { } accuracy)
        {
            isTrueRange = isApparentRange || !accuracy.Sensitivity.IsPoint || !accuracy.Specificity.IsPoint;
            truePrevalence = AllowForMisclassification(apparentRange, apparent, (long)sampleSize, isTrueRange);
        }
        else
        {
            limitations.Add("Sensitivity and specificity are unknown, so only the apparent prevalence can be given.");
        }

        NoteIf(isApparentRange || isTrueRange, "A range shows possible bias alone. Sampling error comes on top of it.");
        return new SurveyAnalysis(
            inspected,
            positive,
            added,
            apparent,
            isApparentRange,
            truePrevalence,
            isTrueRange,
            limitations
        );
    }

    private void NoteIf(bool applies, string limitation)
    {
        if (applies)
        {
            limitations.Add(limitation);
        }
    }

    private void NoteDesign()
    {
        NoteIf(survey.Animals is null, "The target population's kind of animal is not defined.");
        NoteIf(survey.Location is null, "The target population's location is not defined.");
        NoteIf(survey.Time is null, "The target population's period is not defined.");
        NoteIf(survey.Abattoir is null, "The abattoir is not named.");
        NoteIf(
            survey.Outsiders > 0,
            $"Inspected animals from outside the target population are left out: {survey.Outsiders:N0} in all."
        );
        NoteIf(
            survey.Groups.Count == 1,
            "No subgroups were examined, so the inspected animals are assumed to be like the rest."
        );
        NoteIf(
            survey.SameRisk && survey.Groups.Count > 1,
            "All groups are assumed to have the same risk, so they are not weighted."
        );
        NoteIf(
            survey.Outcome is null,
            "The outcome is not defined, so inspectors may differ in what they call positive."
        );
        NoteIf(survey.Protocol is null, "The inspection protocol is not defined.");
        limitations.Add(
            "Animals that die on the farm or are kept never reach an abattoir, and may differ from those that do."
        );
    }

    /// <summary>For each group, the animals that it lacks in the study population.</summary>
    /// <remarks>That is the smallest to have every inspected animal, and each group in proportion.</remarks>
    private double[] AnimalsToAdd()
    {
        double animalsPerWeight = survey.Groups.Max(group => group.Inspected / group.Weight);
        return [.. survey.Groups.Select(Lacking)];

        double Lacking(SurveyGroup group)
        {
            double lacking = (animalsPerWeight * group.Weight) - group.Inspected;
            return lacking >= FewestAdded && !survey.SameRisk ? lacking : 0;
        }
    }

    /// <summary>The first flowchart: the least and the most that the apparent prevalence could be.</summary>
    private Bracket AllowForSelection(long inspected, long positive, double[] addedByGroup)
    {
        double fewestPositive = positive;
        double mostPositive = positive;
        foreach ((SurveyGroup group, double added) in survey.Groups.Zip(addedByGroup))
        {
            if (added > 0)
            {
                Bracket prevalence = PrevalenceOfUnseen(group);
                fewestPositive += added * prevalence.Low;
                mostPositive += added * prevalence.High;
                limitations.Add(DescribeAdded(group, added));
            }
        }

        double studyPopulation = inspected + addedByGroup.Sum();
        return new Bracket(fewestPositive / studyPopulation, mostPositive / studyPopulation);
    }

    private static Bracket PrevalenceOfUnseen(SurveyGroup group)
    {
        if (group.Guess is { } guess)
        {
            return guess;
        }

        if (group.Inspected > 0)
        {
            double amongInspected = (double)group.Positive / group.Inspected;
            return new Bracket(amongInspected, amongInspected);
        }

        return new Bracket(0, 1);
    }

    private static string DescribeAdded(SurveyGroup group, double added)
    {
        string state = group.Inspected == 0 ? "missing" : "under-represented";
        string start = $"The group '{group.Name}' is {state}, so {added:#,0.##} animals are added";
        if (group.Guess is { } guess)
        {
            string upTo = guess.IsPoint ? "" : $" to {guess.High:0.##%}";
            return $"{start} at a guessed prevalence of {guess.Low:0.##%}{upTo}.";
        }

        return group.Inspected > 0
            ? $"{start}, taken to be like the {group.Inspected:N0} that were inspected."
            : $"{start} whose prevalence could be anything. A guess would narrow the range.";
    }

    /// <summary>Kish's effective sample size. Added animals were never seen, so must not narrow an interval.</summary>
    private double EffectiveSampleSize(double[] addedByGroup)
    {
        double sumOfWeights = 0;
        double sumOfSquaredWeights = 0;
        foreach ((SurveyGroup group, double added) in survey.Groups.Zip(addedByGroup))
        {
            if (group.Inspected > 0)
            {
                double represented = group.Inspected + added;
                sumOfWeights += represented;
                sumOfSquaredWeights += represented * represented / group.Inspected;
            }
        }

        return Math.Round(Math.Pow(sumOfWeights, 2) / sumOfSquaredWeights);
    }

    /// <summary>A range as it stands, or else the one value with its confidence limits.</summary>
    private Estimate ApparentPrevalence(Bracket range, double sampleSize)
    {
        if (!range.IsPoint)
        {
            return new Estimate(range.Middle, range.Low, range.High);
        }

        long positive = (long)Math.Round(range.Middle * sampleSize);
        Estimate limits = Proportion.Interval(positive, (long)sampleSize, survey.Confidence, survey.Method);
        return limits with { Mean = range.Middle };
    }

    /// <summary>The second flowchart: the true prevalence, for a survey that states its accuracy.</summary>
    private Estimate AllowForMisclassification(Bracket apparentRange, Estimate apparent, long sampleSize, bool asRange)
    {
        (Bracket sensitivity, Bracket specificity) = survey.Accuracy!.Value;
        var central = new Misclassification(sensitivity.Middle, specificity.Middle);
        var lowest = new Misclassification(sensitivity.High, specificity.Low);
        var highest = new Misclassification(sensitivity.Low, specificity.High);
        NoteIf(
            !survey.IsValidatedLocally,
            "The inspection's accuracy was not measured under this survey's conditions."
        );
        string?[] doubts = [lowest.Doubt(apparentRange.Low), highest.Doubt(apparentRange.High)];
        foreach (string doubt in doubts.OfType<string>().Distinct())
        {
            limitations.Add(char.ToUpperInvariant(doubt[0]) + doubt[1..]);
        }

        if (asRange)
        {
            return new Estimate(
                central.Correct(apparentRange.Middle),
                lowest.Correct(apparentRange.Low),
                highest.Correct(apparentRange.High)
            );
        }

        if (survey.Validation is { } study)
        {
            return central.Correct(apparentRange.Middle, sampleSize, study, survey.Confidence);
        }

        limitations.Add("With no validation study's size, accuracy is taken as exact and the interval is too narrow.");
        return central.Correct(apparent);
    }
}
