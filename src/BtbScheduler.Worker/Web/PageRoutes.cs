using BtbScheduler.Planning.Reviews;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Reports.Tracing;
using BtbScheduler.Worker.Web.Pages;
using BtbScheduler.Worker.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace BtbScheduler.Worker.Web;

/// <summary>The address of each page, and of each download.</summary>
internal static class PageRoutes
{
    private static readonly FileType Csv = new(OutputFormat.Csv, "csv", "text/csv; charset=utf-8");

    private static readonly FileType Workbook = new(
        OutputFormat.Workbook,
        "xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    );

    private static readonly FileType GeoJson = new(OutputFormat.GeoJson, "geojson", "application/geo+json");

    public static void AddTo(WebApplication site)
    {
        RouteGroupBuilder pages = site.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/", (PlanReadModel plans) => Show(plans, store => OverviewPage.Of(store, plans.States(store))));
        pages.MapGet("/list", (PlanReadModel plans, [AsParameters] ListQuery query) =>
            Show(plans, store => ListPage.Of(store, plans, query))
        );
        pages.MapGet("/list.csv", (PlanReadModel plans, [AsParameters] ListQuery query) =>
            DownloadList(plans, query, Csv)
        );
        pages.MapGet("/list.xlsx", (PlanReadModel plans, [AsParameters] ListQuery query) =>
            DownloadList(plans, query, Workbook)
        );
        pages.MapGet("/due", (PlanReadModel plans, [AsParameters] DueQuery query) =>
            Show(plans, store => DuePage.Of(store, plans, query))
        );
        pages.MapGet("/list.geojson", (PlanReadModel plans, [AsParameters] ListQuery query) =>
            DownloadList(plans, query, GeoJson)
        );
        pages.MapGet("/due.csv", (PlanReadModel plans, [AsParameters] DueQuery query) =>
            DownloadDue(plans, query, Csv)
        );
        pages.MapGet("/due.geojson", (PlanReadModel plans, [AsParameters] DueQuery query) =>
            DownloadDue(plans, query, GeoJson)
        );
        pages.MapGet("/incidents", (PlanReadModel plans, [AsParameters] ReviewQuery query) =>
            Show(plans, store => IncidentPages.All(store, plans, query))
        );
        pages.MapGet("/incident", (PlanReadModel plans, [AsParameters] IncidentQuery query) =>
            Show(plans, store => IncidentPages.One(store, plans, query))
        );
        pages.MapGet("/map", (PlanReadModel plans, string? plan) =>
            Show(plans, store => MapPage.Of(store, plans, plan))
        );
        pages.MapGet("/map.geojson", DownloadMap);
        pages.MapGet("/review", (PlanReadModel plans, [AsParameters] ReviewQuery query) =>
            Show(plans, store => ReviewPage.Of(store, plans, query))
        );
        pages.MapGet("/review.csv", DownloadReview);
        pages.MapGet("/herd", (PlanReadModel plans, string? id, string? plan) =>
            Show(plans, store => HerdPage.Of(store, plans, plan, id ?? ""))
        );
        pages.MapGet("/compare", (PlanReadModel plans) => Show(plans, store => ComparePage.Of(plans.States(store))));
        pages.MapGet("/runs", (PlanReadModel plans, string? plan, string? before) =>
            Show(plans, store => RunPages.All(store, plan, before))
        );
        pages.MapGet("/runs/{id:int}", (PlanReadModel plans, int id, string? page) =>
            Show(plans, store => RunPages.One(store, id, page))
        );
        pages.MapGet("/quality", (PlanReadModel plans) => Show(plans, QualityPage.Of));
    }

    private static IResult Show(PlanReadModel plans, Func<Store, Page> make)
    {
        using var html = new StringWriter();
        plans.Read(make).Write(html);
        return Results.Text(html.ToString(), "text/html; charset=utf-8");
    }

    private static IResult DownloadList(PlanReadModel plans, ListQuery query, FileType type) =>
        plans.Read(store =>
        {
            HerdIndex index = plans.Index(store, query.Plan);
            return Attachment(
                ListPage.Download(store, index, query) with
                {
                    Locate = index.Locate,
                },
                $"list-{index.List.Heading.Year}",
                type
            );
        });

    private static IResult DownloadDue(PlanReadModel plans, DueQuery query, FileType type) =>
        plans.Read(store =>
        {
            Report tests = DuePage.Download(store, plans.Named(query.Plan), query);
            return Attachment(
                type == GeoJson ? tests with { Locate = plans.Index(store, query.Plan).Locate } : tests,
                "due",
                type
            );
        });

    private static IResult DownloadMap(PlanReadModel plans, string? plan) =>
        plans.Read(store =>
        {
            HerdIndex index = plans.Index(store, plan);
            return Attachment(new Report(MapReports.Rows(index.OnMap)) { Locate = index.Locate }, "herds", GeoJson);
        });

    private static IResult DownloadReview(PlanReadModel plans, string? plan) =>
        plans.Read(store =>
        {
            IReadOnlyList<ReviewFinding> findings = ReviewView.FindingsOf(store, plans.Named(plan));
            return Attachment(ReviewReports.Findings(findings), "review", Csv);
        });

    private static IResult Attachment(Report report, string name, FileType type)
    {
        var bytes = new MemoryStream();
        report.Write(bytes, type.Format);
        return Results.File(bytes.ToArray(), type.MediaType, $"{name}.{type.Ending}");
    }

    private sealed record FileType(OutputFormat Format, string Ending, string MediaType);
}
