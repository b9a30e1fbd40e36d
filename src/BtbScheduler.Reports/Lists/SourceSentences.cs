using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Reports.Lists;

/// <summary>Given a herd and some of its tests, returns a way to name the animals that came from each source.</summary>
internal delegate Func<TestSource, IReadOnlyList<string>> AnimalFinder(string herdId, IEnumerable<TestWindow> tests);

/// <summary>
/// Names the incident or the animals behind a test. These sentences are for officers, never for keepers.
/// </summary>
internal static class SourceSentences
{
    /// <param name="source">The other herd.</param>
    /// <param name="animals">The ids of its animals, as far as the records name them.</param>
    public static string Of(TestSource source, IReadOnlyList<string> animals)
    {
        string herd = source.HerdId is null ? "a holding that no record names" : $"herd {source.HerdId}";
        if (source.IncidentStart is not { } opened)
        {
            string risk = source.Risk is null ? "whose risk is not known" : $"whose risk is {source.Risk}";
            return $"{Cattle(source, animals)} from {herd}, {risk}.{Unsure(source)}";
        }

        string incident = $"The incident that opened on {opened:O} in {herd}";
        if (source.ArrivedOn is not null)
        {
            return $"{incident}. {Cattle(source, animals)} after being there.{Unsure(source)}";
        }

        if (source.DistanceKm is { } distance)
        {
            return $"{incident}, {distance:0.00} km away.";
        }

        return source.IsUnsure == true
            ? $"{incident}. A location is missing, so it may be near."
            : $"{incident}, a neighbour.";
    }

    private static string Cattle(TestSource source, IReadOnlyList<string> animals)
    {
        string named = animals.Count == 0 ? "" : $" ({string.Join(", ", animals)})";
        string days = Wording.List(source.ArrivedOn!.Select(day => $"{day:O}"), "and");
        return $"{Wording.Count(source.Animals ?? animals.Count, "animal")}{named} arrived on {days}";
    }

    private static string Unsure(TestSource source) =>
        source.IsUnsure == true ? " They came through a market with others, so that is only possible." : "";
}
