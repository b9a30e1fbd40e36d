namespace BtbScheduler.Planning.Residence;

/// <summary>Turns one animal's stays into movements, mending stays that collide.</summary>
internal static class StaySequence
{
    public static IEnumerable<Movement> ToMovements(IReadOnlyList<Stay> stays, Action<HistoryFault> report)
    {
        Stay? last = null;
        foreach (Stay stay in Untangle(stays, report))
        {
            if (last is not null && stay.Entry == MoveType.Birth)
            {
                report(HistoryFault.LateBirth);
            }

            bool direct = last?.Out == stay.In;
            if (last is not null && !direct)
            {
                yield return Leaving(last);
            }

            if (!direct || last?.Holding != stay.Holding)
            {
                yield return new Movement(stay.In, direct ? last?.Holding : null, stay.Holding, last is null ? stay.Entry : MoveType.Move);
            }

            last = stay;
        }

        if (last?.Out is not null)
        {
            yield return Leaving(last);
        }
    }

    private static Movement Leaving(Stay stay) => new(stay.Out!.Value, stay.Holding, To: null, stay.Exit);

    // Afterwards each stay ends on or before the day that the next begins, and only the last can be open or end in death.
    private static IEnumerable<Stay> Untangle(IReadOnlyList<Stay> stays, Action<HistoryFault> report)
    {
        List<Stay> waiting = [.. stays.Where(stay => !stays.Any(other => Supersedes(other, stay)))];
        waiting.Sort(Compare);
        for (int index = 0; index < waiting.Count - 1; index++)
        {
            Stay stay = waiting[index], next = waiting[index + 1];
            if (next.Out < stay.Out)
            {
                // The next lies inside this one, as a loan does, so the animal comes back.
                Stay rest = stay with { In = next.Out.Value, Entry = MoveType.Move };
                int place = waiting.FindIndex(index + 2, later => Compare(later, rest) > 0);
                waiting.Insert(place < 0 ? waiting.Count : place, rest);
            }

            HistoryFault? fault = stay.Out is null ? HistoryFault.OpenStay
                : stay.Out > next.In ? HistoryFault.Overlap
                : stay.Exit != MoveType.Move ? HistoryFault.StayAfterDeath
                : null;
            if (fault is not null)
            {
                report(fault);
            }

            yield return stay with { Out = stay.Out < next.In ? stay.Out : next.In, Exit = MoveType.Move };
        }

        if (waiting is [.., var final])
        {
            yield return final;
        }
    }

    // One extract shows a stay open, and a later one shows it closed.
    private static bool Supersedes(Stay closed, Stay open) =>
        open.Out is null && closed.Holding == open.Holding && closed.In == open.In
            && (closed.Out > closed.In || closed.Exit != MoveType.Move);

    private static int Compare(Stay a, Stay b) =>
        Order(a).CompareTo(Order(b)) is var order and not 0 ? order : string.CompareOrdinal(a.Holding.Text, b.Holding.Text);

    private static (DateOnly, MoveType, DateOnly, MoveType) Order(Stay stay) =>
        (stay.In, stay.Entry, stay.Out ?? DateOnly.MaxValue, stay.Exit);
}
