using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>A plan's list, with search, filters, paging and download.</summary>
internal static class ListPage
{
    /// <summary>With more areas than this, the menu gives way to a box to type in.</summary>
    private const int MostAreasInMenu = 300;

    public static Page Of(Store store, PlanReadModel plans, ListQuery query)
    {
        query = query with { Plan = plans.Named(query.Plan) };
        if (plans.IndexIfAny(store, query.Plan) is not { } index)
        {
            return PageLayout
                .New("The list", $"{query.Plan} has no list yet. It will after its first good run.", "/list")
                .Section("Plans")
                .Links("Plans", plans.Names.Select(name => new Link(name, LinkTo.ListAddress(name))));
        }

        var view = ListView.Of(store, index, query);
        long first = ((view.Page - 1L) * view.PageSize) + 1;
        Page page = PageLayout
            .New(
                $"The list for {view.Year}",
                $"{view.Plan}, as of {view.AsOf:O}. It is a draft until it is published.",
                "/list",
                index.List.IsSynthetic
            )
            .Section("Find herds")
            .Form("/list", Fields(plans, index, query))
            .Section($"{view.Total:N0} found");
        if (view.Herds.Count == 0)
        {
            return page.Text("No herd is here.")
                .Links("Go to", [new("The whole list", LinkTo.ListAddress(query.Plan))]);
        }

        ListQuery all = query with { Page = null, PageSize = null };
        return page.Links(
                "Download these",
                [
                    new("CSV", all.At("/list.csv")),
                    new("Excel", all.At("/list.xlsx")),
                    new("GeoJSON", all.At("/list.geojson")),
                ]
            )
            .Table($"Herds {first:N0} to {first + view.Herds.Count - 1:N0}", Herds(view))
            .WithPaging(query, "/list", view.Page, view.PageSize, view.Total);
    }

    /// <summary>A row for each test, or one for a herd that has none.</summary>
    public static Report Download(Store store, HerdIndex index, ListQuery query)
    {
        List<int> places = index.Find(query, skip: 0, take: int.MaxValue).Places;
        IEnumerable<HerdRow> herds = store.Lists.Herds(index.Plan, places).Select(HerdRow.Of);
        var table = Table.Of(
            herds.SelectMany(herd => herd.Windows.DefaultIfEmpty(), (herd, window) => (Herd: herd, Window: window)),
            ("herd_id", row => row.Herd.HerdId),
            ("interval_months", row => row.Herd.IntervalMonths),
            ("window_start", row => row.Window?.WindowStart),
            ("due_date", row => row.Window?.DueDate),
            ("status", row => row.Window?.Status ?? row.Herd.Status),
            ("animals", row => row.Herd.Animals),
            ("last_test", row => row.Herd.LastTest),
            ("reasons", row => row.Herd.Reasons),
            ("area", row => row.Herd.Area),
            ("p_free", row => row.Herd.PFree),
            ("false_positive_chance", row => row.Herd.FalsePositiveChance),
            ("test_id", row => row.Window?.TestId),
            ("purpose", row => row.Window?.Purpose),
            ("herd_status", row => row.Herd.HerdStatus),
            ("restricted_from", row => row.Window?.RestrictedFrom)
        );
        return new Report(table);
    }

    private static Table Herds(ListView view) =>
        Table.Of(
            view.Herds,
            ("Herd", row => LinkTo.Herd(view.Plan, row.HerdId)),
            ("Status", row => row.Status),
            ("Due by", row => Joined([.. row.Windows.Select(window => $"{window.DueDate:O}")])),
            ("Purpose", row => Joined([.. row.Windows.Select(window => window.Purpose).Distinct()])),
            ("Herd status", row => row.HerdStatus),
            ("Every", row => $"{TestInterval.OfMonths(row.IntervalMonths)}"),
            ("Area", row => row.Area),
            ("Cattle", row => ResultText.Figure(row.Animals, "N0")),
            ("Freedom", row => ResultText.Figure(row.PFree, "0.00%"))
        );

    private static string? Joined(string[] items) => items.Length == 0 ? null : string.Join(" and ", items);

    private static IEnumerable<FormField> Fields(PlanReadModel plans, HerdIndex index, ListQuery query) =>
        [
            new("q", "Herd or area", query.Search),
            new("plan", "Plan", query.Plan, [.. plans.Names.Select(name => (name, name))]),
            new(
                "status",
                "Status",
                query.Status,
                [
                    ("", query.DefaultStatus()),
                    .. HerdIndex.Statuses.Append(ListQuery.AnyStatus).Select(status => (status, status)),
                ]
            ),
            new(
                "interval",
                "Interval",
                query.Interval,
                [("", "any"), .. TestInterval.All.Select(every => ($"{every.Months}", $"{every}"))]
            ),
            new(
                "area",
                "Area",
                query.Area,
                index.Areas.Count > MostAreasInMenu ? null : [("", "any"), .. index.Areas.Select(area => (area, area))]
            ),
        ];
}
