using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Filing;

/// <summary>
/// Files the rows of events, such as moves and tests. Events accumulate, unless a row repeats, amends or cancels one.
/// </summary>
/// <param name="records">One subject's records, which are changed in place.</param>
/// <param name="report">Is told the effect of each row.</param>
internal sealed class EventFiling(List<RecordRow> records, Action<RecordRow, RowEffect> report)
{
    /// <summary>
    /// The batches that the current file has added or repeated. Each is matched to one row only, so two equal rows are
    /// two batches.
    /// </summary>
    private readonly HashSet<RecordRow> batchesOfFile = [];

    public void Enter(ReadOnlySpan<RecordRow> rowsOfFile)
    {
        batchesOfFile.Clear();

        // A source may cancel a move and enter it again. Without ids the two rows look alike, so withdrawals go first,
        // and the live row wins whichever order the file has.
        foreach (RecordRow row in rowsOfFile)
        {
            if (IsWithdrawalWithoutId(row))
            {
                RowEffect effect = Cancel(row);
                report(row, effect);
            }
        }

        foreach (RecordRow row in rowsOfFile)
        {
            if (!IsWithdrawalWithoutId(row))
            {
                RowEffect effect = Apply(row);
                report(row, effect);
            }
        }
    }

    private static bool IsWithdrawalWithoutId(RecordRow row) =>
        row.Correction == Correction.Withdraw && row.RecordId is null;

    private static bool MayShareId(RecordRow one, RecordRow other) =>
        one.RecordId is null || other.RecordId is null || one.RecordId.Equals(other.RecordId);

    /// <summary>
    /// Whether several matches are different events. Equal batches are, but equal records of one animal or herd are
    /// not.
    /// </summary>
    private static bool AreDifferentEvents(RecordRow[] matches, RecordRow correction) =>
        matches.Length > 1
        && (correction.Group == RecordGroup.Batches || !Array.TrueForAll(matches, matches[0].Repeats));

    /// <summary>
    /// Keeps only the last of several equal batches that have no ids. A correction means one of them, and it cannot
    /// matter which.
    /// </summary>
    private static RecordRow[] OneOfEqualBatches(RecordRow[] matches)
    {
        bool areEqualBatches =
            matches.Length > 1
            && Array.TrueForAll(matches, row =>
                row.Group == RecordGroup.Batches && row.RecordId is null && row.Repeats(matches[0])
            );
        return areEqualBatches ? [matches[^1]] : matches;
    }

    /// <summary>
    /// Keeps the records that share most values with an amendment. That tells apart an animal's two moves on a market
    /// day.
    /// </summary>
    private static RecordRow[] MostAlike(RecordRow[] candidates, RecordRow amendment)
    {
        IGrouping<int, RecordRow>? best = candidates.GroupBy(ValuesShared).MaxBy(alike => alike.Key);
        return best?.ToArray() ?? [];

        int ValuesShared(RecordRow old) => amendment.Kind.ContentFields.Count(field => old.Agrees(amendment, field));
    }

    private RowEffect Apply(RecordRow row)
    {
        if (row.Removes)
        {
            return Cancel(row);
        }

        return row.Correction == Correction.None ? Add(row) : Amend(row);
    }

    private RowEffect Add(RecordRow row)
    {
        if (row.Group == RecordGroup.Batches)
        {
            return AddBatch(row);
        }

        int twinIndex = -1;
        bool isRepeat = false;
        for (int index = 0; index < records.Count; index++)
        {
            if (records[index].Repeats(row))
            {
                isRepeat = true;
                if (MayShareId(row, records[index]))
                {
                    twinIndex = index;
                }
            }
        }

        if (twinIndex < 0)
        {
            // A repeat under another id is kept, since its source may yet cancel either.
            records.Add(row);
            return isRepeat ? RowEffect.Duplicate : RowEffect.Added;
        }

        AddDetails(twinIndex, row);
        return RowEffect.Duplicate;
    }

    /// <summary>
    /// Adds a batch. Nothing tells two batches of twelve apart, so a file's nth such row repeats the store's nth, and
    /// any beyond those are new.
    /// </summary>
    private RowEffect AddBatch(RecordRow row)
    {
        int twinIndex = -1;
        if (row.RecordId is { } id)
        {
            twinIndex = records.FindIndex(old => id.Equals(old.RecordId) && old.Repeats(row));
        }

        if (twinIndex < 0)
        {
            twinIndex = records.FindIndex(old =>
                !batchesOfFile.Contains(old) && MayShareId(row, old) && old.Repeats(row)
            );
        }

        if (twinIndex < 0)
        {
            records.Add(row);
            batchesOfFile.Add(row);
            return RowEffect.Added;
        }

        AddDetails(twinIndex, row);
        batchesOfFile.Add(records[twinIndex]);
        return RowEffect.Duplicate;
    }

    /// <summary>Fills in the details that a record lacks, such as its id, from a row that repeats it.</summary>
    private void AddDetails(int index, RecordRow repeat)
    {
        RecordRow old = records[index];
        if (Array.Exists(repeat.Kind.DetailFields, field => old[field] is null && repeat[field] is not null))
        {
            records[index] = old.With(field => old[field] ?? repeat[field]);
        }
    }

    private RowEffect Cancel(RecordRow row)
    {
        RecordRow[] matches = RecordsWithIdOf(row);
        if (matches.Length == 0)
        {
            // The row means those records that agree with every column that it gives.
            RecordRow[] agreeing = [.. CandidatesWithoutIdMatch(row).Where(old => row.LaidOver(old).Repeats(old))];
            matches = OneOfEqualBatches(agreeing);
        }

        if (row.RecordId is null && AreDifferentEvents(matches, row))
        {
            return RowEffect.Ambiguous;
        }

        int removed = records.RemoveAll(matches.Contains);
        return removed > 0 ? RowEffect.Cancelled : RowEffect.Unmatched;
    }

    private RowEffect Amend(RecordRow row)
    {
        RecordRow[] candidates = RecordsWithIdOf(row);
        if (candidates.Length == 0)
        {
            if (row.Correction == Correction.Restate)
            {
                return Add(row);
            }

            candidates = [.. CandidatesWithoutIdMatch(row).Where(old => old.Agrees(row, row.Kind.KeyFields))];
        }

        RecordRow[] matches = OneOfEqualBatches(MostAlike(candidates, row));
        if (matches.Length == 0)
        {
            return RowEffect.Unmatched;
        }

        if (AreDifferentEvents(matches, row))
        {
            return RowEffect.Ambiguous;
        }

        RecordRow merged = row.LaidOver(matches[0]);
        if (merged.Repeats(matches[0]))
        {
            // The amendment changes nothing, so it is filed as a repeat.
            batchesOfFile.Remove(matches[0]);
            return Add(merged);
        }

        records.RemoveAll(matches.Contains);
        if (row.Group == RecordGroup.Batches)
        {
            // It is still a batch of its own, even if it now equals another.
            records.Add(merged);
        }
        else
        {
            Add(merged);
        }

        return RowEffect.Amended;
    }

    private RecordRow[] RecordsWithIdOf(RecordRow row) =>
        row.RecordId is { } id ? [.. records.Where(old => old.Kind == row.Kind && id.Equals(old.RecordId))] : [];

    /// <summary>
    /// The records that a correction may mean if its id finds none. A record with another id is another record.
    /// </summary>
    private IEnumerable<RecordRow> CandidatesWithoutIdMatch(RecordRow row) =>
        records.Where(old => old.Kind == row.Kind && (row.RecordId is null || old.RecordId is null));
}
