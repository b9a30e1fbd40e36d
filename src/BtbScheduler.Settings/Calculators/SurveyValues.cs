using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Settings.Calculators;

/// <summary>Reads the single values of a survey file.</summary>
internal static class SurveyValues
{
    private const long LargestCount = Proportion.MostTested / 1000;

    /// <summary>Reads yes or no. An entry that is left out is no.</summary>
    public static bool IsYes(YamlValue? entry) =>
        entry is not null && entry.Choice(("true", true), ("yes", true), ("false", false), ("no", false));

    /// <summary>Reads a number of animals. An entry that is left out is 0.</summary>
    public static long Count(YamlValue? entry, long least = 0) =>
        entry?.Parsed(text => ModelValues.Whole(text, least, LargestCount)) ?? 0;

    /// <summary>Reads a share, or a range of shares such as [20%, 40%].</summary>
    public static Bracket Range(YamlValue entry)
    {
        IReadOnlyList<YamlValue> written = entry.IsList ? entry.Items : [entry];
        double[] ends = [.. written.Select(end => end.Parsed(text => ModelValues.Share(end.Name, text).Value))];
        if (ends.Length is not (1 or 2) || ends[0] > ends[^1])
        {
            throw entry.Error($"'{entry.Name}' must be one value, or a range with the lower first, as in [20%, 40%].");
        }

        return new Bracket(ends[0], ends[^1]);
    }
}
