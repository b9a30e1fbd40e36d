namespace BtbScheduler.Planning.Residence;

/// <summary>Turns one animal's stays into movements, mending stays that collide.</summary>
internal static class StaySequence
{
    public static IEnumerable<Step> ToSteps(IReadOnlyList<Visit> stays, Action<HistoryFault, int> report)
    {
        Visit? last = null;
        bool born = false;
        foreach (Visit stay in Untangle(stays, report))
        {
            if (last is not null && stay.Entry == MoveType.Birth)
            {
                report(born ? HistoryFault.TwoBirths : HistoryFault.LateBirth, stay.Source);
            }

            bool direct = last?.Out == stay.In;
            if (last is not null && !direct)
            {
                yield return Leaving(last);
            }

            if (!direct || last?.Holding != stay.Holding)
            {
                yield return new Step(
                    stay.In,
                    direct ? last?.Holding : null,
                    stay.Holding,
                    last is null ? stay.Entry : MoveType.Move,
                    stay.Source
                );
            }

            (last, born) = (stay, born || stay.Entry == MoveType.Birth);
        }

        if (last?.Out is not null)
        {
            yield return Leaving(last);
        }
    }

    private static Step Leaving(Visit stay) => new(stay.Out!.Value, stay.Holding, To: null, stay.Exit, stay.Source);

    // Afterwards each stay ends on or before the day that the next begins, and only the last can be open or end in death.
    private static IEnumerable<Visit> Untangle(IReadOnlyList<Visit> stays, Action<HistoryFault, int> report)
    {
        List<Visit> waiting =
        [
            .. stays
                .Where(stay => !stays.Any(other => Supersedes(other, stay)))
                .DistinctBy(stay => stay with { Source = 0 }),
        ];
        waiting.Sort(Compare);
        for (int index = 0; index < waiting.Count - 1; index++)
        {
            Visit stay = waiting[index],
                next = waiting[index + 1];
            if (next.Out < stay.Out)
            {
                // The next lies inside this one, as a loan does, so the animal comes back.
                Visit rest = stay with { In = next.Out.Value, Entry = MoveType.Move };
                int place = waiting.FindIndex(index + 2, later => Compare(later, rest) > 0);
                waiting.Insert(place < 0 ? waiting.Count : place, rest);
            }

            HistoryFault? fault =
                stay.Out is null ? HistoryFault.OpenStay
                : stay.Out > next.In ? HistoryFault.Overlap
                : stay.Exit != MoveType.Move ? HistoryFault.StayAfterDeath
                : null;
            if (fault is not null)
            {
                report(fault, fault == HistoryFault.OpenStay ? stay.Source : next.Source);
            }

            yield return stay with
            {
                Out = stay.Out < next.In ? stay.Out : next.In,
                Exit = MoveType.Move,
            };
        }

        if (waiting is [.., var final])
        {
            yield return final;
        }
    }

    // One extract shows a stay open, and a later one shows it closed.
    private static bool Supersedes(Visit closed, Visit open) =>
        open.Out is null
        && closed.Holding == open.Holding
        && closed.In == open.In
        && (closed.Out > closed.In || closed.Exit != MoveType.Move);

    private static int Compare(Visit a, Visit b) =>
        Order(a).CompareTo(Order(b)) is var order and not 0 ? order : Place.Compare(a.Holding, b.Holding);

    private static (DateOnly, MoveType, DateOnly, MoveType) Order(Visit stay) =>
        (stay.In, stay.Entry, stay.Out ?? DateOnly.MaxValue, stay.Exit);
}
