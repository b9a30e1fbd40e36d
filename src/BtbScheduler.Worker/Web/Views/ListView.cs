using BtbScheduler.Records.Storage;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>One page of a plan's list.</summary>
/// <remarks>The API gives this as it is, so its properties can only be added to.</remarks>
internal sealed record ListView(
    string Plan,
    long RunId,
    int Year,
    DateOnly AsOf,
    int Total,
    int Page,
    int PageSize,
    IReadOnlyList<HerdRow> Herds
)
{
    public static ListView Of(Store store, HerdIndex index, ListQuery query)
    {
        (int page, int size) = query.Paging();
        (int total, List<int> places) = index.Find(query, (page - 1L) * size, size);
        return new ListView(
            index.Plan,
            index.List.RunId,
            index.List.Heading.Year,
            index.List.Heading.AsOf,
            total,
            page,
            size,
            [.. store.Lists.Herds(index.Plan, places).Select(HerdRow.Of)]
        );
    }
}
