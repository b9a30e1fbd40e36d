using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Records.Calculators;

/// <summary>Reads an abattoir survey: the answers to both flowcharts of Carroll et al. 2017.</summary>
public static class SurveyFile
{
    private const string Unnamed = "not given";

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
        ILookup<bool, YamlValue> outside = Entries(root).ToLookup(group => Yes(group.Optional("outside_target")));
        SurveyGroup[] groups = root.Optional("strata") is { } strata
            ? FromStore(strata, [.. Entries(root)], inspections)
            : Groups([.. outside[false]]);
        return groups.Any(group => group.Inspected > 0)
            ? new Survey(root.Optional("name")?.Text ?? Path.GetFileNameWithoutExtension(fileOrName), groups)
            {
                Animals = target?.Optional("animals")?.Text,
                Location = target?.Optional("location")?.Text,
                Time = target?.Optional("time")?.Text ?? root.Optional("strata")?.Optional("years")?.Text,
                Abattoir = root.Optional("abattoir")?.Text,
                Outsiders = outside[true].Sum(group => Count(group.Optional("inspected"))),
                SameRisk = Yes(root.Optional("same_risk")),
                Outcome = root.Optional("outcome")?.Text,
                Protocol = root.Optional("protocol")?.Text,
                Accuracy = Accuracy(root),
                Validation =
                    validation is null || (validation.Optional("infected") ?? validation.Optional("clean")) is null
                        ? null
                        : new Validation(
                            Count(validation.Required("infected", "200"), least: 1),
                            Count(validation.Required("clean", "400"), least: 1)
                        ),
                IsValidatedLocally = Yes(validation?.Optional("local")),
                Confidence = root.Optional("confidence")?.Parsed(text => ModelValues.Confidence(text)) ?? 0.95,
                Method = root.Optional("method")?.Parsed(ModelValues.Method) ?? IntervalMethod.Wald,
            }
            : throw (root.Optional("groups") ?? root).Error(
                "no animal of the target population was inspected, so no valid inference "
                    + "can be made. Give a group 'inspected' and 'positive', or choose an abattoir that these animals go to."
            );
    }

    private static bool Yes(YamlValue? entry) =>
        entry?.Choice(("true", true), ("yes", true), ("false", false), ("no", false)) ?? false;

    private static long Count(YamlValue? entry, long least = 0) =>
        entry?.Parsed(text => ModelValues.Whole(text, least, Proportion.MostTested / 1000)) ?? 0;

    private static IEnumerable<YamlValue> Entries(YamlValue root)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        return (root.Optional("groups")?.Items ?? []).Select(group =>
            names.Add(
                group
                    .WithKeys("name", "population", "share", "inspected", "positive", "guess", "outside_target")
                    .Required("name", "west")
                    .Text
            )
                ? group
                : throw group.Error("an earlier group has this name, and would be counted twice. Rename or remove one.")
        );
    }

    private static Bracket? BracketOf(YamlValue? entry) =>
        (
            entry is null ? []
            : entry.IsList ? entry.Items
            : [entry]
        ).Select(end => end.Parsed(text => ModelValues.Share(end.Name, text).Value)).ToArray() switch
        {
            [] when entry is null => null,
            [var only] => new Bracket(only, only),
            [var low, var high] when low <= high => new Bracket(low, high),
            _ => throw entry!.Error(
                $"'{entry.Name}' must be one value, or a range with the lower first, as in [20%, 40%]."
            ),
        };

    private static (Bracket, Bracket)? Accuracy(YamlValue root)
    {
        if ((root.Optional("sensitivity") ?? root.Optional("specificity")) is not { } either)
        {
            return null;
        }

        (Bracket sensitivity, Bracket specificity) = (
            BracketOf(root.Required("sensitivity", "68%"))!.Value,
            BracketOf(root.Required("specificity", "88%"))!.Value
        );
        return Misclassification.IsInformative(sensitivity.Low, specificity.Low)
            ? (sensitivity, specificity)
            : throw either.Error(
                "'sensitivity' and 'specificity' add up to 1 or less, which is no better than a coin. Check both."
            );
    }

    private static SurveyGroup[] Groups(YamlValue[] entries)
    {
        string key = entries.Any(entry => entry.Optional("share") is not null) ? "share" : "population";
        SurveyGroup[] groups = Array.ConvertAll(entries, entry =>
        {
            entry.WithKeys("name", key, "inspected", "positive", "guess", "outside_target");
            long inspected = Count(entry.Optional("inspected")),
                positive = Count(inspected > 0 ? entry.Required("positive", "0") : entry.Optional("positive"));
            double weight =
                entries.Length == 1 ? 1
                : key == "share" ? entry.Required(key, "36%").Parsed(text => ModelValues.Share(key, text))
                : Count(entry.Required(key, "4000"));
            return positive > inspected
                    ? throw entry.Error(
                        $"'positive' is {positive}, which is more than the {inspected} inspected. Correct one of them."
                    )
                : weight == 0
                    ? throw entry.Error($"this group's {key} is 0. Correct it, or give it 'outside_target: yes'.")
                : new SurveyGroup(
                    entry.Optional("name")!.Text,
                    weight,
                    inspected,
                    positive,
                    BracketOf(entry.Optional("guess"))
                );
        });
        return key == "share" && groups.Sum(group => group.Weight) is var sum && Math.Abs(sum - 1) > 0.0101
            ? throw entries[0]
                .Error(
                    $"the shares add up to {sum:0.##%}. Make them 100%, with a group for any animals that went elsewhere."
                )
            : groups;
    }

    private static SurveyGroup[] FromStore(
        YamlValue entry,
        YamlValue[] guesses,
        Func<YearRange, Inspections> inspections
    )
    {
        YearRange years = entry.WithKeys("years", "by", "only").Required("years", "2020-2025").Parsed(YearRange.Parse);
        IReadOnlyList<Stratum> strata = inspections(years)
            .Strata(
                entry.Optional("by")?.Text,
                (entry.Optional("only")?.Entries ?? []).ToDictionary(column => column.Name, column => column.Text)
            );
        string[] names = [.. strata.Select(stratum => stratum.Name ?? Unnamed)];
        Dictionary<string, YamlValue> byName = guesses.ToDictionary(
            guess =>
                guess.WithKeys("name", "guess", "population").Optional("name")!.Text is var name
                && names.Contains(name, StringComparer.OrdinalIgnoreCase)
                    ? name
                    : throw guess.Error(
                        $"the store has no stratum {Wording.Quote(name)}. {Wording.Suggest(name, names)}"
                    ),
            StringComparer.OrdinalIgnoreCase
        );
        return
        [
            .. strata
                .Zip(names, (stratum, name) => byName.GetValueOrDefault(name) is var own
                        ? new SurveyGroup(
                            name,
                            own?.Optional("population") is { } given ? Count(given, least: 1)
                                : strata.Count == 1 ? 1
                                : stratum.Population,
                            stratum.Inspected,
                            stratum.Positive,
                            BracketOf(own?.Optional("guess"))
                        )
                        : null!)
                .Where(group =>
                    group.Weight > 0
                    || (
                        group.Inspected > 0
                            ? throw entry.Error(
                                $"the stratum {Wording.Quote(group.Name)} has no "
                                    + "known cattle on 1 January. Add a group of that name with its 'population'."
                            )
                            : false
                    )
                ),
        ];
    }
}
