using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>What is owed now and soon under a plan, the overdue first.</summary>
internal static class DuePage
{
    private const string Title = "Tests owed";

    public static Page Of(Store store, PlanReadModel plans, DueQuery query)
    {
        string plan = plans.Named(query.Plan);
        if (store.Due.Totals(plan) is null)
        {
            return PageLayout
                .New(Title, $"Those under {plan} will show after its next run.", "/due")
                .Section("Plans")
                .Links("Plans", plans.Names.Select(name => new Link(name, LinkTo.DueAddress(name))));
        }

        var view = DueView.Of(store, plan, query);
        ListQuery here = query.AsListQuery() with { Plan = plan };
        Page page = PageLayout
            .New(Title, DueReports.Summary(view.Totals), "/due", store.Lists.Overview(plan)?.IsSynthetic == true)
            .Section("Find tests")
            .Form(
                "/due",
                [
                    new FormField("plan", "Plan", plan, [.. plans.Names.Select(name => (name, name))]),
                    new FormField(
                        "status",
                        "Status",
                        query.Status,
                        [("", "any"), .. DueQuery.Statuses.Select(status => (status, status))]
                    ),
                ]
            )
            .Section($"{view.Total:N0} found");
        if (view.Tests.Count == 0)
        {
            return page.Text("No test is here.");
        }

        ListQuery whole = here with { Page = null, PageSize = null };
        long first = ((view.Page - 1L) * view.PageSize) + 1;
        return page.Links(
                "Download these",
                [new Link("CSV", whole.At("/due.csv")), new Link("GeoJSON", whole.At("/due.geojson"))]
            )
            .Table(
                $"Tests {first:N0} to {first + view.Tests.Count - 1:N0}",
                Table.Of(
                    view.Tests,
                    ("Herd", row => LinkTo.Herd(plan, row.HerdId)),
                    ("Purpose", row => row.Purpose),
                    ("Status", row => row.Status),
                    ("From", row => row.WindowStart),
                    ("Due by", row => row.DueDate),
                    ("Days late", row => row.DaysLate),
                    ("Restricted from", row => row.RestrictedFrom),
                    ("Herd status", row => row.HerdStatus)
                )
            )
            .WithPaging(here, "/due", view.Page, view.PageSize, view.Total);
    }

    public static Report Download(Store store, string plan, DueQuery query)
    {
        (int first, int count) = query.PlacesIn(DueView.TotalsOf(store, plan));
        return DueReports.Tests(store.Due.Tests(plan, first, count));
    }
}
