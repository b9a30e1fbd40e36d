using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>One animal's movements on one day, handed out by chaining from to to. Row order plays no part.</summary>
internal sealed class DayOfMoves
{
    private readonly List<Movement> left;
    private readonly Register register;

    public DayOfMoves(IEnumerable<Movement> movements, Register register)
    {
        this.register = register;
        Movement[] all = [.. movements.Distinct()];
        left =
        [
            .. all.Where(move => !all.Any(other => SaysMore(other, move)) && !SkipsAMarket(move, all))
                .OrderBy(move => move.Type)
                .ThenBy(move => move.From?.Text, StringComparer.Ordinal)
                .ThenBy(move => move.To?.Text, StringComparer.Ordinal),
        ];
    }

    /// <summary>The next movement of an animal that is now at <paramref name="place"/>; null when none is left.</summary>
    public Movement? TakeNext(HoldingId? place)
    {
        Movement? next = left.Count == 1 ? left[0] : left.MinBy(move => Rank(move, place));
        if (next is not null)
        {
            left.Remove(next);
        }

        return next;
    }

    // Two sources may record one move, one of them with an end missing.
    private static bool SaysMore(Movement full, Movement part) =>
        part.Type == MoveType.Move && full is { Type: MoveType.Move, From: not null, To: not null }
        && ((part.From is null && part.To == full.To) || (part.To is null && part.From == full.From));

    // Stays show a sale as one move, where movements show it as two, through a market.
    private bool SkipsAMarket(Movement move, Movement[] all) =>
        move is { Type: MoveType.Move, From: not null, To: not null }
        && all.Any(toMarket => toMarket.From == move.From && toMarket.To is not null && !register.CanBeHome(toMarket.To)
            && all.Any(onward => onward.From == toMarket.To && onward.To == move.To));

    // Compared left to right, the least first.
    private (MoveType Stage, bool Elsewhere, bool OneWay, bool MidChain, bool FromNoHome) Rank(Movement move, HoldingId? place) =>
    (
        Stage: !move.EndsLife && move.IsSlaughter(register) ? MoveType.Slaughter : move.Type,
        Elsewhere: move.From != place,
        OneWay: !(move.From == place && LeadsTo(move.To, place)),
        MidChain: move.From is not null && left.Any(other => other.To == move.From),
        FromNoHome: !register.CanBeHome(move.From)
    );

    // A round trip, such as to a show and back, must come before the move that leaves for good.
    private bool LeadsTo(HoldingId? start, HoldingId? goal)
    {
        HashSet<HoldingId?> reached = [start];
        while (left.Find(move => reached.Contains(move.From) && !reached.Contains(move.To)) is { } step)
        {
            reached.Add(step.To);
        }

        return reached.Contains(goal);
    }
}
