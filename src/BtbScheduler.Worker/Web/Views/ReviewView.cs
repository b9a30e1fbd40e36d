using System.ComponentModel;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Records.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>Which of a plan's findings are wanted.</summary>
internal sealed record ReviewQuery
{
    [FromQuery(Name = "plan"), Description("The first, by default.")]
    public string? Plan { get; init; }

    [FromQuery(Name = "page"), Description("From 1.")]
    public string? Page { get; init; }

    [FromQuery(Name = "page_size"), Description("50 by default, and at most 1000.")]
    public string? PageSize { get; init; }

    public ListQuery AsListQuery() =>
        new()
        {
            Plan = Plan,
            Page = Page,
            PageSize = PageSize,
        };
}

/// <summary>One page of a plan's review. The API gives it as it is, so its properties can only be added to.</summary>
internal sealed record ReviewView(string Plan, int Total, int Page, int PageSize, IReadOnlyList<ReviewFinding> Findings)
{
    public static ReviewView Of(Store store, string plan, ReviewQuery query) =>
        Of(plan, FindingsOf(store, plan), query);

    public static ReviewView Of(string plan, IReadOnlyList<ReviewFinding> findings, ReviewQuery query)
    {
        (int page, int size) = query.AsListQuery().Paging();
        int skipped = (int)Math.Min(findings.Count, (page - 1L) * size);
        return new ReviewView(plan, findings.Count, page, size, [.. findings.Skip(skipped).Take(size)]);
    }

    public static IReadOnlyList<ReviewFinding> FindingsOf(Store store, string plan) =>
        store.Reviews.Of(plan)
        ?? throw new RequestException(
            StatusCodes.Status404NotFound,
            $"The review of {plan} will show after its next run."
        );
}
