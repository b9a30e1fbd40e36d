using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Application.Lists;

/// <summary>A list that may be published.</summary>
/// <param name="List">The list.</param>
/// <param name="LatestEdition">The year's latest edition when the list was begun, if it had one.</param>
/// <param name="ReviewSummary">How many herds are in doubt, and how to see them.</param>
internal sealed record DraftList(TestList List, int? LatestEdition, string ReviewSummary);

/// <summary>
/// Drafts a list, and freezes it as an edition. They are two steps, since an edition cannot be taken back.
/// </summary>
internal static class PublishList
{
    /// <param name="context">The store.</param>
    /// <param name="request">The list. It must name its year.</param>
    /// <param name="strict">Whether to refuse a list whose review has any finding.</param>
    public static DraftList Draft(StoreContext context, ListRequest request, bool strict)
    {
        int year = request.Year ?? throw new ArgumentException("A list to publish needs its year.", nameof(request));

        // Noted first, so that an edition which someone else publishes meanwhile is noticed.
        int? latestEdition = context.Store.Editions.Latest(year);
        TestList list = PlanList.Run(context, request);
        string review = ReviewReports.Summary(list.Review);
        if (list.Review.Count == 0)
        {
            return new DraftList(list, latestEdition, review);
        }

        review += $" 'btb review {request.Rules.Source} --year {year} --as-of {list.Plan.AsOf:O}' lists them.";
        if (strict)
        {
            throw new BadInputException($"under --strict, no list is made while anything is in doubt. {review}");
        }

        return new DraftList(list, latestEdition, review);
    }

    public static Edition Publish(StoreContext context, DraftList draft) =>
        context.Store.Editions.Publish(
            draft.List.Draft,
            context.Imports,
            draft.LatestEdition,
            context.Now,
            context.Cancellation
        );
}
