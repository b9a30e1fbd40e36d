using BtbScheduler.Planning.Editions;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Maps;
using BtbScheduler.Reports.Pages;

namespace BtbScheduler.Reports.Tracing;

/// <summary>Maps of all the herds, as rows, as one picture, or on a page.</summary>
internal static class MapReports
{
    /// <param name="herds">The herds.</param>
    /// <param name="map">Their map.</param>
    /// <param name="themes">A picture shows the first, and a page shows them all.</param>
    /// <param name="page">An empty page, with its title.</param>
    public static Report Of(IReadOnlyList<MappedHerd> herds, HerdMap map, IReadOnlyList<MapTheme> themes, Page page) =>
        new(Rows(herds))
        {
            WriteChart = output =>
                output.WriteLine(
                    map.CanBeDrawn ? map.Draw(themes[0]).Svg : throw new BadInputException(HerdMap.WhyNone)
                ),
            WriteHtml = output => AddTo(page.Section("Where the herds are"), map, themes).Write(output),
        };

    public static Page AddTo(Page page, HerdMap map, IEnumerable<MapTheme> themes)
    {
        if (!map.CanBeDrawn)
        {
            return page.Note(HerdMap.WhyNone);
        }

        foreach (DrawnMap drawn in themes.Select(map.Draw))
        {
            page.Map(drawn.Caption, drawn.Svg);
        }

        return page;
    }

    public static Table Rows(IEnumerable<MappedHerd> herds) =>
        Table.Of(
            herds,
            ("herd_id", herd => herd.Id),
            ("latitude", herd => herd.Place is { } place ? Math.Round(place.Latitude, 6) : null),
            ("longitude", herd => herd.Place is { } place ? Math.Round(place.Longitude, 6) : null),
            ("area", herd => herd.Area),
            ("herd_status", herd => ListRow.Spell(herd.Status)),
            ("interval_months", herd => herd.IntervalMonths),
            ("p_free", herd => herd.Freedom)
        );
}
