using BtbScheduler.Planning.Reviews;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The herds whose exemption, delay or absence from a plan's list rests on something doubtful.</summary>
internal static class ReviewPage
{
    private const string Title = "Review";

    public static Page Of(Store store, PlanReadModel plans, ReviewQuery query)
    {
        string plan = plans.Named(query.Plan);
        IReadOnlyList<ReviewFinding>? findings = store.Reviews.Of(plan);
        string summary = findings is null
            ? $"That of {plan} will show after its next run."
            : $"{plan}: {ReviewReports.Summary(findings)}";
        Page page = PageLayout
            .New(Title, summary, "/review", store.Lists.Overview(plan)?.IsSynthetic == true)
            .Section("Plans")
            .Links("Plans", plans.Names.Select(name => new Link(name, new ListQuery { Plan = name }.At("/review"))));
        if (findings is null)
        {
            return page;
        }

        var view = ReviewView.Of(plan, findings, query);
        page = page.Section("Herds to look at before the list is signed");
        if (view.Findings.Count == 0)
        {
            return page.Text("No finding is here.");
        }

        ListQuery here = query.AsListQuery() with { Plan = plan };
        long first = ((view.Page - 1L) * view.PageSize) + 1;
        return page.Links("Download these", [new Link("CSV", new ListQuery { Plan = plan }.At("/review.csv"))])
            .Table(
                $"Findings {first:N0} to {first + view.Findings.Count - 1:N0}",
                Table.Of(
                    view.Findings,
                    ("Herd", row => IsOnList(row) ? LinkTo.Herd(plan, row.HerdId) : row.HerdId),
                    ("Finding", row => row.Finding),
                    ("Detail", row => row.Detail)
                )
            )
            .WithPaging(here, "/review", view.Page, view.PageSize, view.Total);
    }

    /// <summary>A herd that is closed or unregistered has no page of its own.</summary>
    private static bool IsOnList(ReviewFinding finding) =>
        finding.Finding is not ("closed_but_active" or "unregistered");
}
