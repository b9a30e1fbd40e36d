using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Settings.Calculators;

/// <summary>Reads a survey's groups, whether they are written out or taken from the store's strata.</summary>
internal static class SurveyGroupReader
{
    private const string Unnamed = "not given";

    /// <summary>Shares are written rounded, so they may miss 100% by this much.</summary>
    private const double ShareTolerance = 0.0101;

    /// <summary>
    /// The entries of <c>groups</c>, each of which is checked for a name of its own as it is reached.
    /// </summary>
    public static IEnumerable<YamlValue> Entries(YamlValue root)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (YamlValue group in root.Optional("groups")?.Items ?? [])
        {
            group.WithKeys("name", "population", "share", "inspected", "positive", "guess", "outside_target");
            if (!names.Add(group.Required("name", "west").Text))
            {
                throw group.Error("an earlier group has this name, and would be counted twice. Rename or remove one.");
            }

            yield return group;
        }
    }

    /// <summary>Reads groups that are written out. All are weighted by population, or all by share.</summary>
    public static SurveyGroup[] FromFile(YamlValue[] entries)
    {
        bool hasShares = entries.Any(entry => entry.Optional("share") is not null);
        string weightKey = hasShares ? "share" : "population";
        SurveyGroup[] groups = Array.ConvertAll(entries, entry =>
            ReadGroup(entry, weightKey, isAlone: entries.Length == 1)
        );
        double total = groups.Sum(group => group.Weight);
        if (hasShares && Math.Abs(total - 1) > ShareTolerance)
        {
            YamlValue first = entries[0];
            throw first.Error(
                $"the shares add up to {total:0.##%}. "
                    + "Make them 100%, with a group for any animals that went elsewhere."
            );
        }

        return groups;
    }

    /// <summary>Makes a group of each of the store's strata that has cattle.</summary>
    /// <param name="entry">The survey's <c>strata</c>.</param>
    /// <param name="additions">Entries of <c>groups</c>, which give a stratum a guess or a population.</param>
    /// <param name="inspections">Gives the store's inspections.</param>
    public static SurveyGroup[] FromStore(
        YamlValue entry,
        YamlValue[] additions,
        Func<YearRange, Inspections> inspections
    )
    {
        int populationsGiven = additions.Count(addition => addition.Optional("population") is not null);
        IReadOnlyList<Stratum> strata = ReadStrata(entry, populationsGiven, inspections);
        string[] names = [.. strata.Select(stratum => stratum.Name ?? Unnamed)];
        Dictionary<string, YamlValue> additionsByName = additions.ToDictionary(
            addition => StratumNamedBy(addition, names),
            StringComparer.OrdinalIgnoreCase
        );
        List<SurveyGroup> groups = [];
        foreach ((Stratum stratum, string name) in strata.Zip(names))
        {
            YamlValue? addition = additionsByName.GetValueOrDefault(name);
            double weight = strata.Count == 1 ? 1 : stratum.Population;
            if (addition?.Optional("population") is { } population)
            {
                weight = SurveyValues.Count(population, least: 1);
            }

            var group = new SurveyGroup(name, weight, stratum.Inspected, stratum.Positive, GuessOf(addition));
            if (group.Weight > 0)
            {
                groups.Add(group);
            }
            else if (group.Inspected > 0)
            {
                throw entry.Error(
                    $"the stratum {Wording.Quote(name)} has no known cattle on 1 January. "
                        + "Add a group of that name with its 'population'."
                );
            }
        }

        return [.. groups];
    }

    private static SurveyGroup ReadGroup(YamlValue entry, string weightKey, bool isAlone)
    {
        entry.WithKeys("name", weightKey, "inspected", "positive", "guess", "outside_target");
        long inspected = SurveyValues.Count(entry.Optional("inspected"));
        long positive = SurveyValues.Count(
            inspected > 0 ? entry.Required("positive", "0") : entry.Optional("positive")
        );
        double weight = isAlone ? 1 : ReadWeight(entry, weightKey);
        if (positive > inspected)
        {
            throw entry.Error(
                $"'positive' is {positive}, which is more than the {inspected} inspected. Correct one of them."
            );
        }

        if (weight == 0)
        {
            throw entry.Error($"this group's {weightKey} is 0. Correct it, or give it 'outside_target: yes'.");
        }

        return new SurveyGroup(entry.Optional("name")!.Text, weight, inspected, positive, GuessOf(entry));
    }

    private static double ReadWeight(YamlValue entry, string key)
    {
        if (key == "share")
        {
            return entry.Required(key, "36%").Parsed(text => ModelValues.Share(key, text));
        }

        return SurveyValues.Count(entry.Required(key, "4000"));
    }

    private static Bracket? GuessOf(YamlValue? group) =>
        group?.Optional("guess") is { } guess ? SurveyValues.Range(guess) : null;

    private static IReadOnlyList<Stratum> ReadStrata(
        YamlValue entry,
        int populationsGiven,
        Func<YearRange, Inspections> inspections
    )
    {
        entry.WithKeys("years", "by", "only");
        Inspections inYears = inspections(entry.Required("years", "2020-2025").Parsed(YearRange.Parse));
        string? byColumn = entry.Optional("by")?.Text;
        IReadOnlyList<YamlValue> filters = entry.Optional("only")?.Entries ?? [];
        Dictionary<string, string> only = filters.ToDictionary(column => column.Name, column => column.Text);
        IReadOnlyList<Stratum> strata = inYears.Strata(byColumn, only);

        // A single stratum needs no weight, and neither do strata that have all been given one.
        if (strata.Count > 1 && populationsGiven < strata.Count)
        {
            inYears.WarnOfUnknownSizes();
        }

        return strata;
    }

    private static string StratumNamedBy(YamlValue addition, string[] strata)
    {
        string name = addition.WithKeys("name", "guess", "population").Optional("name")!.Text;
        if (!strata.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw addition.Error($"the store has no stratum {Wording.Quote(name)}. {Wording.Suggest(name, strata)}");
        }

        return name;
    }
}
