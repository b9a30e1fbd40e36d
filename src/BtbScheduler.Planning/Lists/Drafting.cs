using System.Collections.Concurrent;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Planning.Editions;

/// <summary>Turns a list that has been worked out into an edition's plain data.</summary>
public static class Drafting
{
    private const int DecimalsOfChance = 6;

    /// <summary>A herd by itself, with no windows, for explaining one that is on no list.</summary>
    public static ListedHerd Describe(Assignment assignment, DateOnly asOf)
    {
        var history = new TbHistory(assignment.Herd, asOf, assignment.Decision.RuleSet.Incidents);
        return Describe(new HerdPlan(assignment, history), asOf.Year);
    }

    /// <summary>One herd as a list has it; null if it had closed.</summary>
    public static ListedHerd? Find(TestList list, History.Herd herd) =>
        Array.Find(list.Herds, each => each.Herd == herd) is { } found ? Describe(found, list.Plan.Year) : null;

    internal static Edition Of(TestList list)
    {
        EditionHeading heading = HeadingOf(list);
        ConcurrentDictionary<int, double> chancesBySize = new();
        var herds = new ProjectedList<HerdPlan, ListedHerd>(list.Herds, herd =>
            Describe(herd, list.Plan.Year, FalsePositiveChance(herd))
        );
        return new Edition(heading, herds, herd => Evidence.Of(herd.Assignment!, list.Window))
        {
            Review = () => list.Review,
        };

        double? FalsePositiveChance(HerdPlan herd)
        {
            if (herd.Animals is not { } animals || herd.Windows.Length == 0)
            {
                return null;
            }

            return chancesBySize.GetOrAdd(animals, size =>
                Math.Round(list.Settings.HerdTest.FalsePositiveChance(size), DecimalsOfChance)
            );
        }
    }

    private static EditionHeading HeadingOf(TestList list) =>
        new()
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
            Capacity = list.Settings.CapacityFor(list.Rules),
            Specificity = $"{list.Settings.HerdTest.Specificity}",
            Follows = list.Settings.KeepsWindows ? list.Settings.Published?.Heading.Number : null,
            Incidents = IncidentTerms.Of(list.Rules.On(list.Plan.FirstDay).Incidents),
            SharesVisits = true,
            Workload = list.Workload,
        };

    private static ListedHerd Describe(HerdPlan herd, int year, double? falsePositiveChance = null) =>
        new()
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
            Status = herd.Status,
            Windows = herd.Windows,
            NextUnlisted = herd.Unlisted.FirstOrDefault(),
            LeftToEarlierList = LeftToEarlierList(herd, year),
            NextRoutineNumber = herd.NextNumber,
            CountedFrom = herd.CountedFrom,
            Columns = herd.Herd.Holding.Columns,
        };

    private static TestWindow[]? LeftToEarlierList(HerdPlan herd, int year)
    {
        TestWindow[] left = Array.FindAll(herd.Unlisted, test => test.IsPublished && test.OwedBy().Year < year);
        return left.Length > 0 ? left : null;
    }
}
