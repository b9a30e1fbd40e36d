namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>What a survey can say of its target population, and why it can say no more.</summary>
public sealed class SurveyEstimate
{
    /// <exception cref="ArgumentException">No animal of the target population was inspected.</exception>
    public SurveyEstimate(Survey survey)
    {
        SurveyAnalysis analysis = SurveyAnalyser.Analyse(survey);
        Survey = survey;
        Inspected = analysis.Inspected;
        Positive = analysis.Positive;
        Added = analysis.Added;
        Apparent = analysis.Apparent;
        IsApparentRange = analysis.IsApparentRange;
        True = analysis.True;
        IsTrueRange = analysis.IsTrueRange;
        Limitations = analysis.Limitations;
    }

    public Survey Survey { get; }

    public long Inspected { get; }

    public long Positive { get; }

    /// <summary>For each group, the animals that are hypothetically added to bring it into proportion.</summary>
    public IReadOnlyList<double> Added { get; }

    public double StudyPopulation => Inspected + Added.Sum();

    /// <summary>The apparent prevalence with confidence limits, or else the middle and ends of a range.</summary>
    public Estimate Apparent { get; }

    public bool IsApparentRange { get; }

    /// <summary>The true prevalence; null where the inspection's accuracy is unknown.</summary>
    public Estimate? True { get; }

    public bool IsTrueRange { get; }

    /// <summary>Sentences for the survey's discussion.</summary>
    public IReadOnlyList<string> Limitations { get; }
}
