using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Lists;
using Microsoft.AspNetCore.Http;

namespace BtbScheduler.Worker.Web;

/// <summary>Finds herds in one list. Searching a nation's keys here takes less than reading one page of them from the store.</summary>
internal sealed class HerdIndex
{
    /// <summary>The filters that are no status of a herd's.</summary>
    public const string OnList = "listed",
        Any = "all";

    private const string NotDue = "not-due";

    private readonly Dictionary<string, int> places;
    private readonly Entry[] entries;

    /// <summary>Each herd's id and area, in capitals, with a line for each.</summary>
    private readonly string text;

    public HerdIndex(string plan, ListOverview list, IReadOnlyList<HerdKey> keys)
    {
        (Plan, List, places) = (plan, list, keys.Index().ToDictionary(key => key.Item.Id, key => key.Index));
        Areas = [.. keys.Select(key => key.Area).OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        Dictionary<string, int> areas = Areas.Index().ToDictionary(area => area.Item, area => area.Index);
        string[] lines = [.. keys.Select(key => $"{key.Id}\t{key.Area}\n".ToUpperInvariant())];
        int end = 0;
        entries =
        [
            .. keys.Zip(lines, (key, line) =>
                new Entry(
                    end += line.Length,
                    key.Area is null ? -1 : areas[key.Area],
                    key.IntervalMonths,
                    1 << Statuses.IndexOf(Spell(key.Status))
                )
            ),
        ];
        text = string.Concat(lines);
    }

    public static List<string> Statuses { get; } =
    [.. Enum.GetValues<ListStatus>().Where(status => status != ListStatus.Later).Select(EditionReports.Spell), NotDue];

    public string Plan { get; }

    public ListOverview List { get; }

    public IReadOnlyList<string> Areas { get; }

    public static string Spell(ListStatus? status) => status is { } known ? EditionReports.Spell(known) : NotDue;

    /// <summary>In any spelling of its id.</summary>
    public HerdRecord Herd(Store store, string id) =>
        PlaceOf(id) is { } place
            ? store.Lists.Herds(Plan, [place]).Single()
            : throw new RequestException(
                StatusCodes.Status404NotFound,
                $"{Wording.Quote(id)} is not an open herd of {Plan}. Search the list for it."
            );

    /// <returns>How many herds match, and the places of some of them.</returns>
    public (int Total, List<int> Places) Find(ListQuery query, long skip, int take)
    {
        string sought = Wording.OneLine(query.Search ?? "").Trim();
        int statuses = StatusesOf(query.Status, isSearch: sought.Length > 0),
            interval = query.IntervalMonths() ?? -1;
        int? area =
            string.IsNullOrEmpty(query.Area) ? null
            : Areas.ToList().IndexOf(query.Area) is var known and >= 0 ? known
            : int.MaxValue;
        (int total, List<int> found, int exact, int hit, string capitals) = (
            0,
            [],
            PlaceOf(sought) ?? -1,
            -1,
            sought.ToUpperInvariant()
        );
        for (int place = 0, start = 0; place < entries.Length; start = entries[place++].End)
        {
            // One search runs on through the text to the next match, however many herds lie before it.
            if (hit < start && capitals.Length > 0)
            {
                hit = text.IndexOf(capitals, start, StringComparison.Ordinal) is var next and >= 0
                    ? next
                    : int.MaxValue;
            }

            Entry entry = entries[place];
            if (
                (hit < entry.End || place == exact)
                && (entry.Status & statuses) != 0
                && (interval < 0 || entry.Months == interval)
                && (area is null || entry.Area == area)
                && ++total > skip
                && found.Count < take
            )
            {
                found.Add(place);
            }
        }

        return (total, found);
    }

    // Someone who looks for a herd wants it even if it is exempt.
    private static int StatusesOf(string? status, bool isSearch) =>
        (
            string.IsNullOrEmpty(status)
                ? isSearch
                    ? Any
                    : OnList
                : status
        ) switch
        {
            Any => -1,
            OnList => ~((1 << Statuses.IndexOf(NotDue)) | (1 << (int)ListStatus.Exempt)),
            var one when Statuses.IndexOf(one) is var index and >= 0 => 1 << index,
            var other => throw new RequestException(
                StatusCodes.Status400BadRequest,
                $"There is no status {Wording.Quote(other)}. {Wording.Suggest(other, [OnList, Any, .. Statuses])}"
            ),
        };

    private int? PlaceOf(string id) =>
        ListedHerd.IdsFor(id).Where(places.ContainsKey).Select(name => (int?)places[name]).FirstOrDefault();

    /// <param name="End">Of its line in the text.</param>
    /// <param name="Area">Its index.</param>
    /// <param name="Months">Its interval.</param>
    /// <param name="Status">One bit.</param>
    private readonly record struct Entry(int End, int Area, int Months, int Status);
}
