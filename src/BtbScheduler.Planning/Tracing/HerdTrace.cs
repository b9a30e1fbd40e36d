using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Tracing;

/// <summary>One holding's chains over a period.</summary>
/// <param name="Herd">The holding, under the id that it goes by.</param>
/// <param name="Period">Both of its ends count.</param>
/// <param name="Directions">The chains that were sought.</param>
/// <param name="Links">The ingoing chain and then the outgoing one, each with its nearest holdings first.</param>
internal sealed record HerdTrace(
    HoldingId Herd,
    DateRange Period,
    IReadOnlyList<Direction> Directions,
    IReadOnlyList<ChainLink> Links
)
{
    /// <summary>The most moves that a chain was followed for; null for no limit.</summary>
    public int? MostSteps { get; init; }

    public ChainLink[] Chain(Direction direction) => [.. Links.Where(link => link.Direction == direction)];
}

/// <summary>One holding's place in the network of a period's moves.</summary>
internal sealed record NetworkMeasures(
    IndexedHolding Holding,
    int InDegree,
    int OutDegree,
    int IngoingChain,
    int OutgoingChain
)
{
    /// <summary>Measures every holding that any record names, abattoirs apart, in order of id.</summary>
    public static NetworkMeasures[] OfAll(Register register, IContactIndex index, DateRange period)
    {
        var network = ContactNetwork.Of(index, period);
        return
        [
            .. register
                .All.Distinct()
                .Select(id => new IndexedHolding(id, register.KindOf(id)))
                .Where(holding => holding.Kind != HoldingKind.Abattoir)
                .OrderBy(holding => holding.Id.Text, StringComparer.Ordinal)
                .Select(Measure),
        ];

        NetworkMeasures Measure(IndexedHolding holding) =>
            index.NumberOf(holding.Id) is { } number
                ? new(
                    holding,
                    network.InDegree(number),
                    network.OutDegree(number),
                    network.IngoingChain(number),
                    network.OutgoingChain(number)
                )
                : new(holding, InDegree: 0, OutDegree: 0, IngoingChain: 0, OutgoingChain: 0);
    }
}
