using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Application.Lists;

/// <summary>One of two lists to set side by side: a published edition, or a draft under some rule set.</summary>
internal abstract record ListSource
{
    public sealed record Published(int Number) : ListSource;

    public sealed record Drafted(RuleChoice Rules) : ListSource;
}

/// <summary>Two lists, and the year that any draft among them is made for.</summary>
internal sealed record DiffRequest(ListSource Before, ListSource After)
{
    /// <summary>Null for the year of an edition among the two, or else as for any list.</summary>
    public int? Year { get; init; }

    public DateOnly? AsOf { get; init; }

    public ListShape Shape { get; init; } = new();
}

/// <summary>Finds who joins, leaves or changes between two lists.</summary>
internal static class DiffLists
{
    public static IReadOnlyList<HerdChange> Run(StoreContext context, DiffRequest request)
    {
        Edition? before = ReadIfPublished(context, request.Before);
        Edition? after = ReadIfPublished(context, request.After);
        int? year = request.Year ?? (before ?? after)?.Heading.Year;
        DateOnly? asOf = request.AsOf;
        if (request.Before is ListSource.Drafted first)
        {
            TestList list = Draft(context, first.Rules, year, asOf, request.Shape);
            before = list.Draft;

            // A second draft is for the same year and day, even if its own look-back would choose others.
            year = list.Plan.Year;
            asOf = list.Plan.AsOf;
        }

        if (request.After is ListSource.Drafted second)
        {
            after = Draft(context, second.Rules, year, asOf, request.Shape).Draft;
        }

        return ListChanges.Between(before!, after!);
    }

    private static Edition? ReadIfPublished(StoreContext context, ListSource source) =>
        source is ListSource.Published published ? context.Store.Editions.Read(published.Number) : null;

    private static TestList Draft(StoreContext context, RuleChoice rules, int? year, DateOnly? asOf, ListShape shape) =>
        PlanList.Run(
            context,
            new ListRequest(rules)
            {
                Year = year,
                AsOf = asOf,
                Shape = shape,
            }
        );
}
