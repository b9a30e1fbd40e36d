using System.Text;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Lists;
using Microsoft.AspNetCore.Http;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>
/// Finds herds in one list. Searching a nation's keys here takes less than reading one page of them from the store.
/// </summary>
internal sealed class HerdIndex
{
    private const string NotDue = "not-due";
    private const int NoArea = -1;
    private const int Nowhere = int.MaxValue;

    private readonly Dictionary<string, int> placesById;
    private readonly Dictionary<string, int> areaNumbers;
    private readonly Entry[] entries;

    /// <summary>Each herd's id and area, in capitals, with a line for each herd.</summary>
    private readonly string text;

    public HerdIndex(string plan, ListOverview list, IReadOnlyList<HerdKey> keys)
    {
        Plan = plan;
        List = list;
        Areas = [.. keys.Select(key => key.Area).OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        areaNumbers = Areas.Index().ToDictionary(area => area.Item, area => area.Index);
        placesById = keys.Index().ToDictionary(key => key.Item.Id, key => key.Index);
        OnMap = [.. keys.Select(key => key.OnMap())];
        entries = new Entry[keys.Count];
        var lines = new StringBuilder();
        foreach ((int place, HerdKey key) in keys.Index())
        {
            lines.Append($"{key.Id}\t{key.Area}\n".ToUpperInvariant());
            int area = key.Area is null ? NoArea : areaNumbers[key.Area];
            entries[place] = new Entry(lines.Length, area, key.IntervalMonths, BitOf(Spell(key.Status)));
        }

        text = lines.ToString();
    }

    public static List<string> Statuses { get; } =
    [.. Enum.GetValues<ListStatus>().Where(status => status != ListStatus.Later).Select(EditionReports.Spell), NotDue];

    public string Plan { get; }

    public ListOverview List { get; }

    public IReadOnlyList<string> Areas { get; }

    /// <summary>Every herd, in the order of the list.</summary>
    public IReadOnlyList<MappedHerd> OnMap { get; }

    public bool Has(string id) => placesById.ContainsKey(id);

    /// <summary>Null for a herd that has no location, or is not in this list.</summary>
    public Location? Locate(string id) => placesById.TryGetValue(id, out int place) ? OnMap[place].Place : null;

    public static string Spell(ListStatus? status) => status is { } known ? EditionReports.Spell(known) : NotDue;

    /// <summary>Finds a herd by any spelling of its id.</summary>
    public HerdRecord Herd(Store store, string id) =>
        PlaceOf(id) is { } place
            ? store.Lists.Herds(Plan, [place]).Single()
            : throw new RequestException(
                StatusCodes.Status404NotFound,
                $"{Wording.Quote(id)} is not an open herd of {Plan}. Search the list for it."
            );

    /// <returns>How many herds match, and the places in the list of those that are asked for.</returns>
    public (int Total, List<int> Places) Find(ListQuery query, long skip, int take)
    {
        int statuses = BitsOf(string.IsNullOrEmpty(query.Status) ? query.DefaultStatus() : query.Status);
        int? interval = query.IntervalMonths();
        int? area = string.IsNullOrEmpty(query.Area) ? null : areaNumbers.GetValueOrDefault(query.Area, Nowhere);
        int? placeOfId = PlaceOf(query.SearchText());
        string sought = query.SearchText().ToUpperInvariant();

        int total = 0;
        List<int> found = [];
        int lineStart = 0;
        int nextMatch = -1;
        for (int place = 0; place < entries.Length; place++)
        {
            // One search runs on through the text to the next match, however many herds lie before it.
            if (sought.Length > 0 && nextMatch < lineStart)
            {
                nextMatch = IndexOf(sought, lineStart);
            }

            Entry entry = entries[place];
            bool isSought = sought.Length == 0 || nextMatch < entry.LineEnd || place == placeOfId;
            if (isSought && entry.Passes(statuses, interval, area))
            {
                total++;
                if (total > skip && found.Count < take)
                {
                    found.Add(place);
                }
            }

            lineStart = entry.LineEnd;
        }

        return (total, found);
    }

    private static int BitOf(string status) => 1 << Statuses.IndexOf(status);

    /// <summary>The statuses that a filter lets through, with one bit for each.</summary>
    private static int BitsOf(string filter)
    {
        const int Every = ~0;
        if (filter == ListQuery.AnyStatus)
        {
            return Every;
        }

        if (filter == ListQuery.OnList)
        {
            return Every & ~BitOf(NotDue) & ~BitOf(Spell(ListStatus.Exempt));
        }

        if (!Statuses.Contains(filter))
        {
            string remedy = Wording.Suggest(filter, [ListQuery.OnList, ListQuery.AnyStatus, .. Statuses]);
            throw new RequestException(
                StatusCodes.Status400BadRequest,
                $"There is no status {Wording.Quote(filter)}. {remedy}"
            );
        }

        return BitOf(filter);
    }

    private int IndexOf(string sought, int start)
    {
        int index = text.IndexOf(sought, start, StringComparison.Ordinal);
        return index >= 0 ? index : Nowhere;
    }

    private int? PlaceOf(string id)
    {
        string? listedAs = ListedHerd.IdsFor(id).FirstOrDefault(placesById.ContainsKey);
        return listedAs is null ? null : placesById[listedAs];
    }

    /// <param name="LineEnd">Where the herd's line ends in the text.</param>
    /// <param name="Area">The number of its area.</param>
    /// <param name="IntervalMonths">Its interval.</param>
    /// <param name="StatusBit">Its status, as one bit.</param>
    private readonly record struct Entry(int LineEnd, int Area, int IntervalMonths, int StatusBit)
    {
        public bool Passes(int statuses, int? interval, int? area) =>
            (StatusBit & statuses) != 0
            && (interval is null || interval == IntervalMonths)
            && (area is null || area == Area);
    }
}
