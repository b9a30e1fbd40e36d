namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>What a survey can say of its target population, and why it can say no more.</summary>
public sealed class SurveyEstimate
{
    private readonly List<string> limitations = [];

    /// <exception cref="ArgumentException">No animal of the target population was inspected.</exception>
    public SurveyEstimate(Survey survey)
    {
        Survey = survey;
        (Inspected, Positive) = (
            survey.Groups.Sum(group => group.Inspected),
            survey.Groups.Sum(group => group.Positive)
        );
        if (Inspected == 0 || survey.Groups.Any(group => !(group.Weight > 0)))
        {
            throw new ArgumentException(
                "A survey needs inspected animals from its target population, and a weight for each group."
            );
        }

        // The study population is the smallest that has every inspected animal, and each group in proportion.
        double scale = survey.Groups.Max(group => group.Inspected / group.Weight);
        Added =
        [
            .. survey.Groups.Select(group =>
                scale * group.Weight - group.Inspected is var lacking and >= 0.5 && !survey.SameRisk ? lacking : 0
            ),
        ];
        NoteDesign();
        Bracket bias = Selection();
        (long positive, long tested) = EffectiveCounts(bias.Middle);
        IsApparentRange = !bias.IsPoint;
        Apparent = IsApparentRange
            ? new Estimate(bias.Middle, bias.Low, bias.High)
            : Proportion.Interval(positive, tested, survey.Confidence, survey.Method) with
            {
                Mean = bias.Middle,
            };
        if (survey.Accuracy is var (sensitivity, specificity))
        {
            IsTrueRange = IsApparentRange || !sensitivity.IsPoint || !specificity.IsPoint;
            True = Information(bias, sensitivity, specificity, tested);
        }

        Note(
            survey.Accuracy is null,
            "Sensitivity and specificity are unknown, so only the apparent prevalence can be given."
        );
        Note(IsApparentRange || IsTrueRange, "A range shows possible bias alone. Sampling error comes on top of it.");
    }

    public Survey Survey { get; }

    public long Inspected { get; }

    public long Positive { get; }

    /// <summary>For each group, the animals that are hypothetically added to bring it into proportion.</summary>
    public IReadOnlyList<double> Added { get; }

    public double StudyPopulation => Inspected + Added.Sum();

    /// <summary>With confidence limits, or else the middle and ends of a range.</summary>
    public Estimate Apparent { get; }

    public bool IsApparentRange { get; }

    /// <summary>Null where the inspection's accuracy is unknown.</summary>
    public Estimate? True { get; }

    public bool IsTrueRange { get; }

    /// <summary>Sentences for the survey's discussion.</summary>
    public IReadOnlyList<string> Limitations => limitations;

    private void Note(bool applies, string? limitation) =>
        limitations.AddRange(applies && limitation is not null ? [limitation] : []);

    private void NoteDesign()
    {
        Note(Survey.Animals is null, "The target population's kind of animal is not defined.");
        Note(Survey.Location is null, "The target population's location is not defined.");
        Note(Survey.Time is null, "The target population's period is not defined.");
        Note(Survey.Abattoir is null, "The abattoir is not named.");
        Note(
            Survey.Outsiders > 0,
            $"Inspected animals from outside the target population are left out: {Survey.Outsiders:N0} in all."
        );
        Note(
            Survey.Groups.Count == 1,
            "No subgroups were examined, so the inspected animals are assumed to be like the rest."
        );
        Note(
            Survey is { SameRisk: true, Groups.Count: > 1 },
            "All groups are assumed to have the same risk, so they are not weighted."
        );
        Note(
            Survey.Outcome is null,
            "The outcome is not defined, so inspectors may differ in what they call positive."
        );
        Note(Survey.Protocol is null, "The inspection protocol is not defined.");
        Note(
            true,
            "Animals that die on the farm or are kept never reach an abattoir, and may differ from those that do."
        );
    }

    /// <summary>The first flowchart.</summary>
    private Bracket Selection()
    {
        (double low, double high) = (Positive, Positive);
        foreach ((SurveyGroup group, double added) in Survey.Groups.Zip(Added).Where(each => each.Second > 0))
        {
            double own = (double)group.Positive / group.Inspected;
            Bracket guess = group.Guess ?? (group.Inspected > 0 ? new(own, own) : new(0, 1));
            (low, high) = (low + (added * guess.Low), high + (added * guess.High));
            Note(
                true,
                $"The group '{group.Name}' is {(group.Inspected == 0 ? "missing" : "under-represented")}, "
                    + $"so {added:#,0.##} animals are added"
                    + (
                        group.Guess is not null
                            ? $" at a guessed prevalence of {guess.Low:0.##%}{(guess.IsPoint ? "" : $" to {guess.High:0.##%}")}."
                        : group.Inspected > 0 ? $", taken to be like the {group.Inspected:N0} that were inspected."
                        : " whose prevalence could be anything. A guess would narrow the range."
                    )
            );
        }

        return new Bracket(low / StudyPopulation, high / StudyPopulation);
    }

    /// <summary>Added animals were never seen, so they must not narrow an interval: this is Kish's effective sample size.</summary>
    private (long Positive, long Tested) EffectiveCounts(double share)
    {
        (double Seen, double Standing)[] groups =
        [
            .. Survey
                .Groups.Zip(Added, (group, added) => ((double)group.Inspected, group.Inspected + added))
                .Where(group => group.Item1 > 0),
        ];
        double tested = Math.Round(
            Math.Pow(groups.Sum(group => group.Standing), 2)
                / groups.Sum(group => group.Standing * group.Standing / group.Seen)
        );
        return ((long)Math.Round(share * tested), (long)tested);
    }

    /// <summary>The second flowchart.</summary>
    private Estimate Information(Bracket apparent, Bracket sensitivity, Bracket specificity, long tested)
    {
        var central = new Misclassification(sensitivity.Middle, specificity.Middle);
        (Misclassification least, Misclassification most) = (
            new(sensitivity.High, specificity.Low),
            new(sensitivity.Low, specificity.High)
        );
        Note(!Survey.IsValidatedLocally, "The inspection's accuracy was not measured under this survey's conditions.");
        foreach (
            string doubt in new[] { least.Doubt(apparent.Low), most.Doubt(apparent.High) }.OfType<string>().Distinct()
        )
        {
            Note(true, char.ToUpperInvariant(doubt[0]) + doubt[1..]);
        }

        Note(
            !IsTrueRange && Survey.Validation is null,
            "With no validation study's size, accuracy is taken as exact and the interval is too narrow."
        );
        return IsTrueRange
                ? new Estimate(
                    central.Correct(apparent.Middle),
                    least.Correct(apparent.Low),
                    most.Correct(apparent.High)
                )
            : Survey.Validation is { } study ? central.Correct(apparent.Middle, tested, study, Survey.Confidence)
            : central.Correct(Apparent);
    }
}
