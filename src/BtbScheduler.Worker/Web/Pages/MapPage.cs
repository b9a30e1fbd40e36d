using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Maps;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Reports.Tracing;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>A plan's herds by status, interval and freedom.</summary>
internal static class MapPage
{
    public static Page Of(Store store, PlanReadModel plans, string? plan)
    {
        HerdIndex index = plans.Index(store, plan);
        Page page = PageLayout
            .New(
                "Maps",
                $"{index.Plan} for {index.List.Heading.Year}, as of {index.List.Heading.AsOf:O}.",
                "/map",
                index.List.IsSynthetic
            )
            .Section("Where the herds are")
            .Links("Plans", plans.Names.Select(name => new Link(name, new ListQuery { Plan = name }.At("/map"))))
            .Links(
                "Every herd, for a GIS",
                [new Link("GeoJSON", new ListQuery { Plan = index.Plan }.At("/map.geojson"))]
            );
        Boundaries? boundaries = null;
        try
        {
            boundaries = plans.Boundaries();
        }
        catch (BadInputException error)
        {
            page.Notice($"The boundaries are not shown: {error.Message}");
        }

        return MapReports.AddTo(page, new HerdMap(index.OnMap, boundaries, mayShowFarms: true), MapTheme.All);
    }
}
