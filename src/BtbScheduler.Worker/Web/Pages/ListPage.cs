using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>A plan's list, with search, filters, paging and download.</summary>
internal static class ListPage
{
    /// <summary>With more, the search finds an area.</summary>
    private const int MostAreasInMenu = 300;

    public static Page Of(Store store, Shelf shelf, ListQuery query)
    {
        query = query with { Plan = shelf.Named(query.Plan) };
        if (shelf.IndexIfAny(store, query.Plan) is not { } index)
        {
            return Routes
                .New("The list", $"{query.Plan} has no list yet. It will after its first good run.", "/list")
                .Section("Plans")
                .Links("Plans", shelf.Names.Select(name => new Link(name, Routes.ListOf(name))));
        }

        var view = ListView.Of(store, index, query);
        long first = ((view.Page - 1L) * view.PageSize) + 1;
        Page page = Routes
            .New(
                $"The list for {view.Year}",
                $"{view.Plan}, as of {view.AsOf:O}. It is a draft until it is published.",
                "/list",
                index.List.IsSynthetic
            )
            .Section("Find herds")
            .Form("/list", Fields(shelf, index, query))
            .Section($"{view.Total:N0} found");
        if (view.Herds.Count == 0)
        {
            return page.Text("No herd is here.").Links("Go to", [new("The whole list", Routes.ListOf(query.Plan))]);
        }

        ListQuery all = query with { Page = null, PageSize = null };
        return page.Links("Download these", [new("CSV", all.At("/list.csv")), new("Excel", all.At("/list.xlsx"))])
            .Table(
                $"Herds {first:N0} to {first + view.Herds.Count - 1:N0}",
                Table.Of(
                    view.Herds,
                    ("Herd", row => Routes.ToHerd(view.Plan, row.HerdId)),
                    ("Status", row => row.Status),
                    ("Due by", row =>
                        row.Windows is []
                            ? null
                            : string.Join(" and ", row.Windows.Select(window => $"{window.DueDate:O}"))
                    ),
                    ("Purpose", row =>
                        row.Windows is []
                            ? null
                            : string.Join(" and ", row.Windows.Select(test => test.Purpose).Distinct())
                    ),
                    ("Herd status", row => row.HerdStatus),
                    ("Every", row => $"{TestInterval.OfMonths(row.IntervalMonths)}"),
                    ("Area", row => row.Area),
                    ("Cattle", row => ResultText.Figure(row.Animals, "N0")),
                    ("Freedom", row => ResultText.Figure(row.PFree, "0.00%"))
                )
            )
            .Pages(query, "/list", view.Page, view.PageSize, view.Total);
    }

    /// <summary>A row for each test, or one for a herd that has none.</summary>
    public static Report Download(Store store, HerdIndex index, ListQuery query) =>
        new(
            Table.Of(
                store
                    .Lists.Herds(index.Plan, index.Find(query, 0, int.MaxValue).Places)
                    .Select(HerdRow.Of)
                    .SelectMany(herd => herd.Windows.DefaultIfEmpty(), (herd, window) => (Herd: herd, Window: window)),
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
            )
        );

    private static IEnumerable<Field> Fields(Shelf shelf, HerdIndex index, ListQuery query) =>
        [
            new("q", "Herd or area", query.Search),
            new("plan", "Plan", query.Plan, [.. shelf.Names.Select(name => (name, name))]),
            new(
                "status",
                "Status",
                query.Status,
                [
                    ("", string.IsNullOrEmpty(query.Search) ? HerdIndex.OnList : HerdIndex.Any),
                    .. HerdIndex.Statuses.Append(HerdIndex.Any).Select(status => (status, status)),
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
