namespace BtbScheduler.Planning.Residence;

/// <summary>Turns one animal's stays into movements, mending stays that collide.</summary>
internal static class StaySequence
{
    public static IEnumerable<Step> ToSteps(IReadOnlyList<ResolvedStay> stays, Action<HistoryFault, int> report)
    {
        ResolvedStay? previous = null;
        bool hasBirthRecord = false;
        foreach (ResolvedStay stay in Untangle(stays, report))
        {
            if (previous is not null && stay.Entry == MoveType.Birth)
            {
                report(hasBirthRecord ? HistoryFault.TwoBirths : HistoryFault.LateBirth, stay.Source);
            }

            if (previous is null)
            {
                yield return Arriving(stay, from: null, stay.Entry);
            }
            else if (previous.Out != stay.In)
            {
                yield return Leaving(previous);
                yield return Arriving(stay, from: null, MoveType.Move);
            }
            else if (previous.Holding != stay.Holding)
            {
                yield return Arriving(stay, from: previous.Holding, MoveType.Move);
            }

            previous = stay;
            hasBirthRecord |= stay.Entry == MoveType.Birth;
        }

        if (previous?.Out is not null)
        {
            yield return Leaving(previous);
        }
    }

    private static Step Arriving(ResolvedStay stay, Place? from, MoveType type) =>
        new(stay.In, from, stay.Holding, type, stay.Source);

    private static Step Leaving(ResolvedStay stay) =>
        new(stay.Out!.Value, stay.Holding, To: null, stay.Exit, stay.Source);

    /// <summary>
    /// Puts stays in order, so that each ends on or before the day that the next begins, and only the last can be open
    /// or end in death.
    /// </summary>
    private static IEnumerable<ResolvedStay> Untangle(
        IReadOnlyList<ResolvedStay> stays,
        Action<HistoryFault, int> report
    )
    {
        List<ResolvedStay> inOrder =
        [
            .. stays
                .Where(stay => !stays.Any(other => Supersedes(other, stay)))
                .DistinctBy(stay => stay with { Source = 0 }),
        ];
        inOrder.Sort(Compare);
        for (int index = 0; index < inOrder.Count - 1; index++)
        {
            ResolvedStay stay = inOrder[index];
            ResolvedStay next = inOrder[index + 1];
            if (next.Out is { } returned && returned < stay.Out)
            {
                // The next lies inside this one, as a loan does, so the animal comes back.
                InsertInOrder(inOrder, stay with { In = returned, Entry = MoveType.Move }, notBefore: index + 2);
            }

            ReportCollision(stay, next, report);
            yield return stay with
            {
                Out = Days.Earlier(next.In, stay.Out),
                Exit = MoveType.Move,
            };
        }

        if (inOrder.Count > 0)
        {
            yield return inOrder[^1];
        }
    }

    private static void InsertInOrder(List<ResolvedStay> stays, ResolvedStay stay, int notBefore)
    {
        int index = stays.FindIndex(notBefore, later => Compare(later, stay) > 0);
        stays.Insert(index < 0 ? stays.Count : index, stay);
    }

    private static void ReportCollision(ResolvedStay stay, ResolvedStay next, Action<HistoryFault, int> report)
    {
        if (stay.Out is null)
        {
            report(HistoryFault.OpenStay, stay.Source);
        }
        else if (stay.Out > next.In)
        {
            report(HistoryFault.Overlap, next.Source);
        }
        else if (stay.Exit != MoveType.Move)
        {
            report(HistoryFault.StayAfterDeath, next.Source);
        }
    }

    // One extract shows a stay open, and a later one shows it closed.
    private static bool Supersedes(ResolvedStay closed, ResolvedStay open) =>
        open.Out is null
        && closed.Holding == open.Holding
        && closed.In == open.In
        && (closed.Out > closed.In || closed.Exit != MoveType.Move);

    private static int Compare(ResolvedStay a, ResolvedStay b)
    {
        int order = SortKey(a).CompareTo(SortKey(b));
        return order != 0 ? order : Place.Compare(a.Holding, b.Holding);
    }

    private static (DateOnly, MoveType, DateOnly, MoveType) SortKey(ResolvedStay stay) =>
        (stay.In, stay.Entry, stay.Out ?? DateOnly.MaxValue, stay.Exit);
}
