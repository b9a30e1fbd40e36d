using System.ComponentModel;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Lists;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>Which of a plan's tests owed are wanted.</summary>
internal sealed record DueQuery
{
    public static readonly string[] Statuses = [.. Enum.GetValues<DueStatus>().Select(DueReports.Spell)];

    [FromQuery(Name = "plan"), Description("The first, by default.")]
    public string? Plan { get; init; }

    [FromQuery(Name = "status"), Description("overdue, open or waiting. All three, by default.")]
    public string? Status { get; init; }

    [FromQuery(Name = "page"), Description("From 1.")]
    public string? Page { get; init; }

    [FromQuery(Name = "page_size"), Description("50 by default, and at most 1000.")]
    public string? PageSize { get; init; }

    public ListQuery AsListQuery() =>
        new()
        {
            Plan = Plan,
            Status = Status,
            Page = Page,
            PageSize = PageSize,
        };

    /// <summary>The tests are kept in order of status, so those of one status stand together.</summary>
    public (int First, int Count) PlacesIn(DueTotals totals) =>
        Status switch
        {
            null or "" => (0, totals.Overdue + totals.Open + totals.Waiting),
            "overdue" => (0, totals.Overdue),
            "open" => (totals.Overdue, totals.Open),
            "waiting" => (totals.Overdue + totals.Open, totals.Waiting),
            _ => throw new RequestException(
                StatusCodes.Status400BadRequest,
                $"There is no status {Wording.Quote(Status)}. {Wording.Suggest(Status, Statuses)}"
            ),
        };
}

internal sealed record DueRow(
    string TestId,
    string HerdId,
    string Purpose,
    DateOnly WindowStart,
    DateOnly DueDate,
    string Status,
    int DaysLate,
    DateOnly? RestrictedFrom,
    string? HerdStatus,
    string? Area,
    int? Animals,
    string Reasons,
    DateOnly? VisitStart,
    DateOnly? VisitEnd
)
{
    public static DueRow Of(DueTest test) =>
        new(
            test.TestId,
            test.HerdId,
            test.Purpose,
            test.WindowStart,
            test.DueDate,
            DueReports.Spell(test.Status),
            test.DaysLate,
            test.RestrictedFrom,
            ListRow.Spell(test.HerdStatus),
            test.Area,
            test.Animals,
            test.Reasons,
            test.VisitStart,
            test.VisitEnd
        );
}

/// <summary>One page of the tests owed. The API gives it as it is, so its properties can only be added to.</summary>
internal sealed record DueView(
    string Plan,
    DueTotals Totals,
    int Total,
    int Page,
    int PageSize,
    IReadOnlyList<DueRow> Tests
)
{
    public static DueView Of(Store store, string plan, DueQuery query)
    {
        DueTotals totals = TotalsOf(store, plan);
        (int page, int size) = query.AsListQuery().Paging();
        (int first, int total) = query.PlacesIn(totals);
        int skipped = (int)Math.Min(total, (page - 1L) * size);
        IEnumerable<DueTest> tests = store.Due.Tests(plan, first + skipped, Math.Min(size, total - skipped));
        return new DueView(plan, totals, total, page, size, [.. tests.Select(DueRow.Of)]);
    }

    public static DueTotals TotalsOf(Store store, string plan) =>
        store.Due.Totals(plan)
        ?? throw new RequestException(
            StatusCodes.Status404NotFound,
            $"The tests owed under {plan} will show after its next run."
        );
}
