using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Application.Lists;

/// <summary>How far each test of a published list has got.</summary>
internal sealed record ListProgress(EditionHeading Heading, TestProgress[] Tests);

/// <summary>Sets the tests on record against a published list.</summary>
internal static class CheckProgress
{
    /// <param name="context">The store.</param>
    /// <param name="edition">Null for a year's latest edition.</param>
    /// <param name="year">Null for the year of <paramref name="day"/>, or else of the last edition published.</param>
    /// <param name="day">Tests are counted up to the end of this day.</param>
    public static ListProgress Run(StoreContext context, int? edition, int? year, DateOnly day)
    {
        Edition list = context.Store.Editions.Read(edition ?? LatestEdition(context.Store.Editions, year, day));
        TestProgress[] tests = [.. Compliance.Of(list, context.Population, day)];
        Compliance.WarnOfNewIncidents(list, context.Population, day, context.Warn);
        Compliance.WarnOfNewOverrides(list, context.Store.Overrides.Standing(), context.Warn);
        return new ListProgress(list.Heading, tests);
    }

    private static int LatestEdition(EditionLog editions, int? year, DateOnly day)
    {
        int? number = editions.Latest(year ?? day.Year);
        if (number is null && year is null)
        {
            number = editions.All().Select(edition => (int?)edition.Heading.Number).LastOrDefault();
        }

        return number
            ?? throw new BadInputException(
                $"no list is published for {year ?? day.Year}. Publish one with 'btb plan --publish'."
            );
    }
}
