using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Tracing;

/// <summary>Says why a chain may be longer than the records show.</summary>
internal static class TraceWarnings
{
    /// <summary>Moves are reported within days, so a longer silence at the end of a period is worth a word.</summary>
    private const int DaysOfUsualDelay = 14;

    /// <param name="movesByDay">The whole store's.</param>
    /// <param name="stated">The days that imports of movements were said to cover.</param>
    /// <param name="period">The days that are traced.</param>
    /// <param name="warn">Is given each warning.</param>
    public static void OfCoverage(
        IEnumerable<(DateOnly Day, int Animals)> movesByDay,
        DaySet stated,
        DateRange period,
        Action<string> warn
    )
    {
        var moves = new DailyCounts(movesByDay);
        if (moves.Span is not { } recorded)
        {
            warn("no move between holdings is on record, so every chain is unknown. Import movements or stays.");
            return;
        }

        DaySet shortfalls = ShortfallFinder.Find(moves, recorded.CalendarYears, isPart: true);
        DaySet gaps = new FeedCoverage(Feed.Movements, moves, stated, shortfalls).GapsIn(period.First, period.Last);
        if (!gaps.IsEmpty)
        {
            warn(
                $"the moves on record do not cover {gaps}, so contacts may be missing. 'btb coverage' shows each feed."
            );
        }
        else if (period.Last > recorded.Last.AddDays(DaysOfUsualDelay) && !stated.HasAll(period.Last, period.Last))
        {
            warn($"the last move on record is of {recorded.Last:O}, so later contacts may be missing.");
        }
    }

    /// <summary>Warns of a holding's own moves whose other end no record names.</summary>
    public static void OfUnknownEnds(
        HoldingId herd,
        IEnumerable<Contact> moves,
        Direction direction,
        Action<string> warn
    )
    {
        long animals = moves
            .Where(move => move.Other == Contact.Unknown && move.Is(ContactRoles.Sender | ContactRoles.Receiver))
            .Sum(move => (long)move.Animals);
        if (animals > 0)
        {
            string went = direction == Direction.In ? $"reached {herd} from" : $"left {herd} for";
            warn(
                $"{Wording.Count(animals, "animal")} {went} a holding that no record names, so the chain may be longer."
            );
        }
    }

    /// <summary>
    /// Warns where a chain may break, because one place goes by a holding's id and by its herds' ids.
    /// </summary>
    public static void OfSharedHoldings(
        IReadOnlySet<HoldingId> shared,
        IEnumerable<HoldingId> inChain,
        Action<string> warn
    )
    {
        IEnumerable<HoldingId> holdings = shared.Count == 0 ? [] : inChain.Select(id => Cph.HoldingOfHerd(id) ?? id);
        string[] met =
        [
            .. holdings.Where(shared.Contains).Select(id => id.Text).Distinct().Order(StringComparer.Ordinal),
        ];
        if (met.Length > 0)
        {
            warn(
                $"some moves name {Wording.Some(met)}, and others name a numbered herd there, so a chain may go on "
                    + "from one id to the other. Trace both, or add the herd's number to every move."
            );
        }
    }

    /// <summary>Warns that a list of named animals leaves out those that moved in batches.</summary>
    public static void OfBatches(IEnumerable<Contact> moves, Action<string> warn)
    {
        long animals = moves
            .Where(move => move.Is(ContactRoles.Counted) && move.Is(ContactRoles.Sender | ContactRoles.Receiver))
            .Sum(move => (long)move.Animals);
        if (animals > 0)
        {
            warn(
                $"{Wording.Count(animals, "more animal")} moved in batches, which name none. "
                    + "Without --animals, the trace shows their holdings."
            );
        }
    }
}
