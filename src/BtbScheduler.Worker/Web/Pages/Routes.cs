using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Pages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The pages' addresses. Plans and herds are named in the query, since their names may hold slashes.</summary>
internal static class Routes
{
    private static readonly Link[] Menu =
    [
        new("Last night", "/"),
        new("Tests owed", "/due"),
        new("List", "/list"),
        new("Review", "/review"),
        new("Rule sets", "/compare"),
        new("Runs", "/runs"),
        new("Data quality", "/quality"),
    ];

    public static void AddTo(WebApplication site)
    {
        RouteGroupBuilder pages = site.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/", (Shelf shelf) => Show(shelf, store => OverviewPage.Of(store, shelf.States(store))));
        pages.MapGet("/list", (Shelf shelf, [AsParameters] ListQuery query) =>
            Show(shelf, store => ListPage.Of(store, shelf, query))
        );
        pages.MapGet("/list.csv", (Shelf shelf, [AsParameters] ListQuery query) =>
            Download(shelf, query, OutputFormat.Csv, "csv", "text/csv; charset=utf-8")
        );
        pages.MapGet("/list.xlsx", (Shelf shelf, [AsParameters] ListQuery query) =>
            Download(
                shelf,
                query,
                OutputFormat.Workbook,
                "xlsx",
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
            )
        );
        pages.MapGet("/due", (Shelf shelf, [AsParameters] DueQuery query) =>
            Show(shelf, store => DuePage.Of(store, shelf, query))
        );
        pages.MapGet("/due.csv", (Shelf shelf, [AsParameters] DueQuery query) =>
            shelf.Read(store =>
                Attachment(
                    DuePage.Download(store, shelf.Named(query.Plan), query),
                    OutputFormat.Csv,
                    "text/csv; charset=utf-8",
                    "due.csv"
                )
            )
        );
        pages.MapGet("/review", (Shelf shelf, [AsParameters] ReviewQuery query) =>
            Show(shelf, store => ReviewPage.Of(store, shelf, query))
        );
        pages.MapGet("/review.csv", (Shelf shelf, string? plan) =>
            shelf.Read(store =>
                Attachment(
                    ReviewReports.Findings(ReviewView.FindingsOf(store, shelf.Named(plan))),
                    OutputFormat.Csv,
                    "text/csv; charset=utf-8",
                    "review.csv"
                )
            )
        );
        pages.MapGet("/herd", (Shelf shelf, string? id, string? plan) =>
            Show(shelf, store => HerdPage.Of(store, shelf, plan, id ?? ""))
        );
        pages.MapGet("/compare", (Shelf shelf) => Show(shelf, store => ComparePage.Of(shelf.States(store))));
        pages.MapGet("/runs", (Shelf shelf, string? plan, string? before) =>
            Show(shelf, store => RunPages.All(store, plan, before))
        );
        pages.MapGet("/runs/{id:int}", (Shelf shelf, int id, string? page) =>
            Show(shelf, store => RunPages.One(store, id, page))
        );
        pages.MapGet("/quality", (Shelf shelf) => Show(shelf, QualityPage.Of));
    }

    /// <param name="title">Its heading.</param>
    /// <param name="subtitle">The line beneath.</param>
    /// <param name="path">Its item of the menu.</param>
    /// <param name="isSynthetic">Whether it shows made-up herds.</param>
    public static Page New(string title, string subtitle, string path, bool isSynthetic = false) =>
        new(title, subtitle, isSynthetic ? "Synthetic data: these herds are made up." : null)
        {
            Menu = [.. Menu.Select(link => link with { IsCurrent = link.Href == path })],
        };

    /// <summary>Adds the links to the page before and the page after, of a table that is shown in pages.</summary>
    public static Page Pages(this Page page, ListQuery here, string path, int number, int size, int total)
    {
        int last = (total + size - 1) / size;
        return page.Links(
            $"Page {number:N0} of {last:N0}",
            [number > 1 ? To("Previous", number - 1) : null, number < last ? To("Next", number + 1) : null]
        );

        Link To(string text, int other) => new(text, (here with { Page = $"{other}" }).At(path));
    }

    public static string ListOf(string plan) => new ListQuery { Plan = plan }.At("/list");

    public static string DueOf(string plan) => new ListQuery { Plan = plan }.At("/due");

    public static Link ToHerd(string plan, string id) =>
        new(id, $"/herd?plan={Uri.EscapeDataString(plan)}&id={Uri.EscapeDataString(id)}");

    public static Link ToRun(Run run, string? text = null) => new(text ?? $"{run.RunId}", $"/runs/{run.RunId}");

    public static string? Time(string? stamp) => stamp is null ? null : $"{Timestamp.Read(stamp):yyyy-MM-dd HH:mm}";

    private static IResult Show(Shelf shelf, Func<Store, Page> make)
    {
        using var html = new StringWriter();
        shelf.Read(make).Write(html);
        return Results.Text(html.ToString(), "text/html; charset=utf-8");
    }

    private static IResult Download(Shelf shelf, ListQuery query, OutputFormat format, string ending, string type) =>
        shelf.Read(store =>
        {
            HerdIndex index = shelf.Index(store, query.Plan);
            return Attachment(
                ListPage.Download(store, index, query),
                format,
                type,
                $"list-{index.List.Heading.Year}.{ending}"
            );
        });

    private static IResult Attachment(Report report, OutputFormat format, string type, string name)
    {
        var bytes = new MemoryStream();
        report.Write(bytes, format);
        return Results.File(bytes.ToArray(), type, name);
    }
}
