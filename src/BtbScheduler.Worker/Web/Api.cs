using BtbScheduler.Records.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;

namespace BtbScheduler.Worker.Web;

/// <summary>All that the pages show, as JSON.</summary>
internal static class Api
{
    public const int RunsInPage = 100;

    public static void AddTo(WebApplication site)
    {
        site.MapOpenApi("/openapi.json");
        RouteGroupBuilder api = site.MapGroup("/api").WithTags("btb");
        api.MapGet("/plans", (Shelf shelf) => shelf.Read(store => shelf.States(store).Select(PlanView.Of).ToArray()))
            .WithSummary("Each plan's last run, and its last good one.");
        api.MapGet("/list", (Shelf shelf, [AsParameters] ListQuery query) =>
                shelf.Read(store => ListView.Of(store, shelf.Index(store, query.Plan), query))
            )
            .WithSummary("One page of a plan's last good list.");
        api.MapGet("/due", (Shelf shelf, [AsParameters] DueQuery query) =>
                shelf.Read(store => DueView.Of(store, shelf.Named(query.Plan), query))
            )
            .WithSummary("One page of the tests that are overdue, open or soon to open.");
        api.MapGet("/review", (Shelf shelf, [AsParameters] ReviewQuery query) =>
                shelf.Read(store =>
                    ReviewView.Of(shelf.Named(query.Plan), ReviewView.FindingsOf(store, shelf.Named(query.Plan)), query)
                )
            )
            .WithSummary("One page of the herds whose exemption, delay or absence rests on something doubtful.");
        api.MapGet("/herd", (Shelf shelf, string? id, string? plan) =>
                shelf.Read(store => HerdView.Of(store, shelf.Index(store, plan), id ?? ""))
            )
            .WithSummary("A herd's interval, reasons, history and probability of freedom.");
        api.MapGet("/compare", (Shelf shelf) => shelf.Read(store => ComparedView.Of(shelf.States(store))))
            .WithSummary("The plans and their baselines side by side, over four years.");
        api.MapGet("/runs", (Shelf shelf, string? plan, string? before) =>
                shelf.Read(store => Runs(store, plan, before))
            )
            .WithSummary(
                $"The last {RunsInPage} runs, newest first, or those before a run_id. This is also the trend."
            );
        api.MapGet("/runs/{id:int}", (Shelf shelf, int id, string? page) =>
                shelf.Read(store => RunView.Of(store, id, page))
            )
            .WithSummary($"One run, and the herds that changed in it, {RunView.PageSize} to a page.");
        api.MapGet("/quality", (Shelf shelf) => shelf.Read(QualityView.Of))
            .WithSummary("Faults in the records, and the latest imports.");
        api.MapGet("/alerts", (Shelf shelf) => shelf.Read(store => store.Alerts.Latest(RunsInPage)))
            .WithSummary("The latest alerts, newest first.");
    }

    public static IReadOnlyList<Run> Runs(Store store, string? plan, string? before) =>
        store.Runs.Latest(
            RunsInPage,
            string.IsNullOrEmpty(plan) ? null : Wording.OneLine(plan),
            before: ListQuery.Number("before", before, 1, int.MaxValue) ?? long.MaxValue
        );

    public static void Describe(OpenApiOptions options) =>
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new OpenApiInfo
                {
                    Title = "BtbScheduler",
                    Version = "1",
                    Description = "Read-only. A token is needed if the worker has one.",
                };
                (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                {
                    ["token"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
                };
                document.Security =
                [
                    [],
                    new() { [new OpenApiSecuritySchemeReference("token", document)] = [] },
                ];
                return Task.CompletedTask;
            }
        );
}
