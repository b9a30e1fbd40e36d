using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;
using BtbScheduler.Settings.Calculators;

namespace BtbScheduler.Records.Calculators;

/// <summary>Reads an abattoir survey: the answers to both flowcharts of Carroll et al. 2017.</summary>
public static class SurveyFile
{
    private const double DefaultConfidence = 0.95;

    /// <param name="fileOrName">A file, or a bundled survey.</param>
    /// <param name="inspections">Called only if the survey takes its strata from the store.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static Survey Load(string fileOrName, Func<YearRange, Inspections> inspections)
    {
        YamlValue root = YamlReader
            .Read(fileOrName, BundledFiles.Text(fileOrName))
            .WithKeys(
                "name",
                "target",
                "abattoir",
                "groups",
                "strata",
                "same_risk",
                "outcome",
                "protocol",
                "sensitivity",
                "specificity",
                "validation",
                "confidence",
                "method"
            );
        YamlValue? target = root.Optional("target")?.WithKeys("animals", "location", "time");
        YamlValue? validation = root.Optional("validation")?.WithKeys("infected", "clean", "local");
        ILookup<bool, YamlValue> entriesByIsOutside = SurveyGroupReader
            .Entries(root)
            .ToLookup(group => SurveyValues.IsYes(group.Optional("outside_target")));
        YamlValue[] inTarget = [.. entriesByIsOutside[false]];
        YamlValue[] outsideTarget = [.. entriesByIsOutside[true]];
        YamlValue? strata = root.Optional("strata");
        SurveyGroup[] groups = strata is null
            ? SurveyGroupReader.FromFile(inTarget)
            : SurveyGroupReader.FromStore(strata, [.. SurveyGroupReader.Entries(root)], inspections);
        if (!groups.Any(group => group.Inspected > 0))
        {
            YamlValue place = root.Optional("groups") ?? root;
            throw place.Error(
                "no animal of the target population was inspected, so no valid inference can be made. "
                    + "Give a group 'inspected' and 'positive', or choose an abattoir that these animals go to."
            );
        }

        string name = root.Optional("name")?.Text ?? Path.GetFileNameWithoutExtension(fileOrName);
        return new Survey(name, groups)
        {
            Animals = target?.Optional("animals")?.Text,
            Location = target?.Optional("location")?.Text,
            Time = target?.Optional("time")?.Text ?? strata?.Optional("years")?.Text,
            Abattoir = root.Optional("abattoir")?.Text,
            Outsiders = outsideTarget.Sum(group => SurveyValues.Count(group.Optional("inspected"))),
            SameRisk = SurveyValues.IsYes(root.Optional("same_risk")),
            Outcome = root.Optional("outcome")?.Text,
            Protocol = root.Optional("protocol")?.Text,
            Accuracy = ReadAccuracy(root),
            Validation = ReadValidation(validation),
            IsValidatedLocally = SurveyValues.IsYes(validation?.Optional("local")),
            Confidence = root.Optional("confidence")?.Parsed(ModelValues.Confidence) ?? DefaultConfidence,
            Method = root.Optional("method")?.Parsed(ModelValues.Method) ?? IntervalMethod.Wald,
        };
    }

    /// <summary>The size of the validation study; null if neither of its counts is given.</summary>
    private static Validation? ReadValidation(YamlValue? entry)
    {
        if (entry is null || (entry.Optional("infected") is null && entry.Optional("clean") is null))
        {
            return null;
        }

        return new Validation(
            SurveyValues.Count(entry.Required("infected", "200"), least: 1),
            SurveyValues.Count(entry.Required("clean", "400"), least: 1)
        );
    }

    private static (Bracket Sensitivity, Bracket Specificity)? ReadAccuracy(YamlValue root)
    {
        YamlValue? either = root.Optional("sensitivity") ?? root.Optional("specificity");
        if (either is null)
        {
            return null;
        }

        Bracket sensitivity = SurveyValues.Range(root.Required("sensitivity", "68%"));
        Bracket specificity = SurveyValues.Range(root.Required("specificity", "88%"));
        if (!Misclassification.IsInformative(sensitivity.Low, specificity.Low))
        {
            throw either.Error(
                "'sensitivity' and 'specificity' add up to 1 or less, which is no better than a coin. Check both."
            );
        }

        return (sensitivity, specificity);
    }
}
