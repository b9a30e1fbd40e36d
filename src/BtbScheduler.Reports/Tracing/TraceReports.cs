using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Maps;
using BtbScheduler.Reports.Pictures;

namespace BtbScheduler.Reports.Tracing;

/// <summary>Where cattle came from and went, and which herds are near.</summary>
internal static class TraceReports
{
    private const int PictureWidth = 760;

    /// <param name="trace">The chains.</param>
    /// <param name="warnings">Those that a reader of the printed page must see too.</param>
    public static Report Chains(HerdTrace trace, IReadOnlyCollection<string> warnings) =>
        new(
            Table.Of(
                trace.Links,
                ("direction", link => Spell(link.Direction)),
                ("herd_id", link => link.Holding.Id.Text),
                ("steps", link => link.Steps),
                ("first_date", link => link.FirstDate),
                ("via", link => link.Via?.Text),
                ("kind", link => Spell(link.Holding.Kind)),
                ("animals", link => link.Animals),
                ("path", link => PathOf(link, trace))
            )
        )
        {
            WriteHtml = output => TracePage.Of(trace, warnings).Write(output),
            WriteChart = output => output.WriteLine(new TracePicture(trace).ToSvg(PictureWidth)),
        };

    public static string Summary(HerdTrace trace)
    {
        IEnumerable<string> chains = trace.Directions.Select(direction =>
            $"{Wording.Count(trace.Chain(direction).Length, "holding")} in "
            + $"its {(direction == Direction.In ? "ingoing" : "outgoing")} chain"
        );
        string limit = trace.MostSteps is { } steps ? $", within {Wording.Count(steps, "move")}" : "";
        return $"{trace.Herd}, {Spell(trace.Period)}: {Wording.List(chains, "and")}{limit}.";
    }

    public static Report Animals(IEnumerable<AnimalMove> moves) =>
        new(
            Table.Of(
                moves,
                ("animal_id", move => move.AnimalId),
                ("date", move => move.Date),
                ("from", move => move.From?.Text),
                ("to", move => move.To?.Text),
                ("now_at", move => move.NowAt?.Text),
                ("fate", move => Spell(move.Fate)),
                ("last_at", move => move.LastAt?.Text),
                ("last_date", move => move.LastDate)
            )
        );

    public static string Summary(IReadOnlyCollection<AnimalMove> moves, Direction direction, DateRange period)
    {
        AnimalMove[] animals = [.. moves.DistinctBy(move => move.AnimalId)];
        IEnumerable<string> fates = animals
            .CountBy(animal => animal.Fate)
            .OrderBy(fate => fate.Key)
            .Select(fate => $"{fate.Value:N0} {Spell(fate.Key)}");
        string now = animals.Length == 0 ? "" : $" Now: {string.Join(", ", fates)}.";
        string moved = direction == Direction.In ? "arrived" : "left";
        return $"{Wording.Count(animals.Length, "named animal")} {moved} {Spell(period)}.{now}";
    }

    public static Report Network(IEnumerable<NetworkMeasures> holdings) =>
        new(
            Table.Of(
                holdings,
                ("herd_id", each => each.Holding.Id.Text),
                ("in_degree", each => each.InDegree),
                ("out_degree", each => each.OutDegree),
                ("ingoing_chain", each => each.IngoingChain),
                ("outgoing_chain", each => each.OutgoingChain),
                ("kind", each => Spell(each.Holding.Kind))
            )
        );

    public static string Summary(IReadOnlyCollection<NetworkMeasures> holdings, DateRange period) =>
        $"{Wording.Count(holdings.Count, "holding")}, "
        + $"of which {holdings.Count(each => each.InDegree + each.OutDegree > 0):N0} "
        + $"sent or received cattle {Spell(period)}.";

    public static Report Nearby(Surroundings found)
    {
        ZoneHerd[] onMap =
        [
            .. found.Herds.Select(herd => new ZoneHerd(herd.Holding.Id.Text, herd.Place, ZoneMap.Other)),
        ];
        return new Report(
            Table.Of(
                found.Herds,
                ("herd_id", herd => herd.Holding.Id.Text),
                ("distance_km", herd => herd.Kilometres),
                ("kind", herd => Spell(herd.Holding.Kind))
            )
        )
        {
            WriteChart = output =>
                output.WriteLine(ZoneMap.Draw(found.Centre.Id.Text, found.Place, found.Kilometres, onMap)),
        };
    }

    public static string Summary(Surroundings found) =>
        $"{Wording.Count(found.Herds.Count, "herd")} within {found.Kilometres:0.###} km of {found.Centre.Id}.";

    public static string Spell(Enum value) => value.ToString().ToLowerInvariant();

    public static string Spell(DateRange period) => $"from {period.First:O} to {period.Last:O}";

    /// <summary>The holdings on a shortest way, in the order in which cattle moved.</summary>
    public static string PathOf(ChainLink link, HerdTrace trace)
    {
        IEnumerable<HoldingId> outwards = [trace.Herd, .. link.Between, link.Holding.Id];
        return string.Join(" > ", link.Direction == Direction.Out ? outwards : outwards.Reverse());
    }
}
