using BtbScheduler.Worker.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;

namespace BtbScheduler.Worker.Web;

/// <summary>All that the pages show, as JSON.</summary>
internal static class Api
{
    private const int AlertsShown = 100;

    public static void AddTo(WebApplication site)
    {
        site.MapOpenApi("/openapi.json");
        RouteGroupBuilder api = site.MapGroup("/api").WithTags("btb");
        api.MapGet("/plans", (PlanReadModel plans) =>
                plans.Read(store => plans.States(store).Select(PlanView.Of).ToArray())
            )
            .WithSummary("Each plan's last run, and its last good one.");
        api.MapGet("/list", (PlanReadModel plans, [AsParameters] ListQuery query) =>
                plans.Read(store => ListView.Of(store, plans.Index(store, query.Plan), query))
            )
            .WithSummary("One page of a plan's last good list.");
        api.MapGet("/due", (PlanReadModel plans, [AsParameters] DueQuery query) =>
                plans.Read(store => DueView.Of(store, plans.Named(query.Plan), query))
            )
            .WithSummary("One page of the tests that are overdue, open or soon to open.");
        api.MapGet("/review", (PlanReadModel plans, [AsParameters] ReviewQuery query) =>
                plans.Read(store => ReviewView.Of(store, plans.Named(query.Plan), query))
            )
            .WithSummary("One page of the herds whose exemption, delay or absence rests on something doubtful.");
        api.MapGet("/incidents", (PlanReadModel plans, [AsParameters] ReviewQuery query) =>
                plans.Read(store => IncidentsView.Of(store, plans.Named(query.Plan), query))
            )
            .WithSummary("One page of the incidents that are open, or still call for tests in other herds.");
        api.MapGet("/incident", (PlanReadModel plans, [AsParameters] IncidentQuery query) =>
                plans.Read(store =>
                    IncidentView.Of(plans.Named(query.Plan), query.Find(store, plans.Named(query.Plan)))
                )
            )
            .WithSummary("One incident's contacts, the herds around it, and the tests that it has caused.");
        api.MapGet("/herd", (PlanReadModel plans, string? id, string? plan) =>
                plans.Read(store => HerdView.Of(store, plans.Index(store, plan), id ?? ""))
            )
            .WithSummary("A herd's interval, reasons, history and probability of freedom.");
        api.MapGet("/compare", (PlanReadModel plans) => plans.Read(store => ComparedView.Of(plans.States(store))))
            .WithSummary("The plans and their baselines side by side, over four years.");
        api.MapGet("/runs", (PlanReadModel plans, string? plan, string? before) =>
                plans.Read(store => RunView.Latest(store, plan, before))
            )
            .WithSummary(
                $"The last {RunView.RunsInPage} runs, newest first, or those before a run_id. This is also the trend."
            );
        api.MapGet("/runs/{id:int}", (PlanReadModel plans, int id, string? page) =>
                plans.Read(store => RunView.Of(store, id, page))
            )
            .WithSummary($"One run, and the herds that changed in it, {RunView.PageSize} to a page.");
        api.MapGet("/quality", (PlanReadModel plans) => plans.Read(QualityView.Of))
            .WithSummary("Faults in the records, the latest imports, and the latest files that were refused.");
        api.MapGet("/alerts", (PlanReadModel plans) => plans.Read(store => store.Alerts.Latest(AlertsShown)))
            .WithSummary("The latest alerts, newest first.");
    }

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
                document.Components ??= new OpenApiComponents();
                document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                {
                    ["token"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
                };

                // The empty requirement says that a worker may have no token.
                document.Security =
                [
                    [],
                    new() { [new OpenApiSecuritySchemeReference("token", document)] = [] },
                ];
                return Task.CompletedTask;
            }
        );
}
