using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Records.Tracing;

namespace BtbScheduler.Application.Tracing;

/// <summary>Follows cattle from holding to holding. None of this reads every herd's history, so it is quick.</summary>
internal static class TraceHerd
{
    /// <param name="context">The store.</param>
    /// <param name="herdId">Any spelling of a holding's id.</param>
    /// <param name="period">Both of its ends count.</param>
    /// <param name="direction">Null for both chains.</param>
    /// <param name="mostSteps">Null to follow them to their ends.</param>
    public static HerdTrace Chains(
        StoreContext context,
        string herdId,
        DateRange period,
        Direction? direction,
        int? mostSteps
    )
    {
        ContactReader reader = context.ReadContacts();
        Direction[] directions = direction is { } one ? [one] : [Direction.In, Direction.Out];
        return reader.Trace(reader.Find(herdId), period, directions, mostSteps);
    }

    public static AnimalMove[] Animals(StoreContext context, string herdId, DateRange period, Direction direction)
    {
        ContactReader reader = context.ReadContacts();
        return reader.Animals(reader.Find(herdId), period, direction, context.Cancellation);
    }

    public static NetworkMeasures[] Network(StoreContext context, DateRange period) =>
        context.ReadContacts().Network(period);

    /// <summary>Gives a way to name the animals behind some of a herd's tests. It reads them all at once.</summary>
    public static Func<TestSource, IReadOnlyList<string>> AnimalsBehind(
        StoreContext context,
        string herdId,
        IEnumerable<TestWindow> tests
    )
    {
        DateOnly[] days =
        [
            .. tests.SelectMany(test => test.Cause?.Sources ?? []).SelectMany(source => source.ArrivedOn ?? []),
        ];
        AnimalMove[] arrivals = [];
        if (days.Length > 0)
        {
            var reader = new ContactReader(context.Store, warn: _ => { });
            arrivals = reader.Animals(
                new HoldingId(herdId),
                new DateRange(days.Min(), days.Max()),
                Direction.In,
                context.Cancellation
            );
        }

        return source =>
            [.. arrivals.Where(arrival => CameFrom(arrival, source)).Select(arrival => arrival.AnimalId).Distinct()];
    }

    private static bool CameFrom(AnimalMove arrival, TestSource source)
    {
        // A source that is unknown, or only possible, stands for the animals whose own records name no home.
        bool isOfSource =
            source.HerdId is null || source.IsUnsure == true
                ? !arrival.HadHome
                : arrival.CameBy.Any(holding => holding.Text == source.HerdId);
        return isOfSource && source.ArrivedOn?.Contains(arrival.Date) == true;
    }
}
