using System.Collections.Concurrent;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Editions;

/// <summary>Turns a list that has been worked out into an edition's plain data.</summary>
public static class Drafting
{
    /// <summary>A herd by itself, with no windows, for explaining one that is on no list.</summary>
    public static ListedHerd Describe(Assignment assignment, DateOnly asOf) => Describe(new HerdPlan(assignment, asOf));

    /// <summary>One herd as a list has it; null if it had closed.</summary>
    public static ListedHerd? Find(TestList list, History.Herd herd) =>
        Array.Find(list.Herds, each => each.Herd == herd) is { } found ? Describe(found) : null;

    internal static Edition Of(TestList list)
    {
        var heading = new EditionHeading
        {
            Year = list.Plan.Year,
            AsOf = list.Plan.AsOf,
            LookBack = $"{list.Window.Years}",
            RuleSet = list.Rules.Name,
            Source = list.Rules.Source,
            RuleFiles = [.. list.Rules.Sources.Select(source => source with { File = Path.GetFileName(source.File) })],
            FactTypes = list.Rules.Catalogue,
            Changes = list.Rules.Changes,
            Window = $"{list.Schedule.Window}",
            Season = $"{list.Schedule.Season}",
            RestrictedAfterDays = list.Schedule.RestrictedAfterDays,
            Capacity = list.Settings.Capacity,
            Specificity = $"{list.Settings.HerdTest.Specificity}",
            Follows = list.Settings.Published?.Heading.Number,
            Workload = list.Workload,
        };
        ConcurrentDictionary<int, double> chances = new();
        return new Edition(
            heading,
            new Projection<HerdPlan, ListedHerd>(list.Herds, herd => Describe(herd, herd.Animals is { } animals && herd.Windows.Length > 0
                ? chances.GetOrAdd(animals, size => Math.Round(list.Settings.HerdTest.FalsePositiveChance(size), 6))
                : null)),
            herd => Evidence.Of(herd.Assignment!, list.Window));
    }

    private static ListedHerd Describe(HerdPlan herd, double? falsePositiveChance = null) => new()
    {
        HerdId = herd.Herd.Id.Text,
        Area = herd.Herd.Holding.Attribute("area"),
        Parish = herd.Herd.Holding.Parish,
        IntervalMonths = herd.Months,
        Assignment = herd.Assignment,
        Animals = herd.Animals,
        FalsePositiveChance = falsePositiveChance,
        LastTest = herd.LastTest,
        TurnYear = herd.TurnYear,
        BreakdownSince = herd.BreakdownSince,
        ClosesOn = herd.Herd.Holding.EndDate,
        Override = herd.Assignment.Override,
        Windows = herd.Windows,
        Columns = herd.Herd.Holding.Columns,
    };
}
