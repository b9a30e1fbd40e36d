using System.Runtime.InteropServices;

namespace BtbScheduler.Records.Rows;

/// <summary>What a row did to its subject's records.</summary>
internal enum Effect
{
    Added,
    Duplicate,
    Amended,
    Cancelled,

    /// <summary>A correction that fits no record.</summary>
    Unmatched,

    /// <summary>A correction that fits several records equally well.</summary>
    Ambiguous,
}

/// <summary>The records that stand for one subject, and the rules by which later rows add to them and correct them.</summary>
/// <param name="report">Told the effect of each row.</param>
/// <param name="contradict">Told of two rows of one file that differ about one entry of a list. If it returns, the later stands.</param>
internal sealed class Dossier(Action<Row, Effect> report, Action<Row, Row>? contradict = null)
{
    /// <summary>The batches that this file's rows have added or repeated. Each stands for one row, so equal rows are two.</summary>
    private readonly HashSet<Row> batchesOfFile = [];

    public List<Row> Records { get; } = [];

    /// <param name="rows">Of one subject, in the order of their imports and lines.</param>
    public void Enter(List<Row> rows)
    {
        for (Span<Row> left = CollectionsMarshal.AsSpan(rows); !left.IsEmpty; )
        {
            int count = 1;
            while (count < left.Length && left[count].Import == left[0].Import)
            {
                count++;
            }

            if (left[0].Kind.IsList)
            {
                EnterListed(left[..count]);
            }
            else
            {
                EnterEvents(left[..count]);
            }

            left = left[count..];
        }
    }

    private static bool Keeps(Row merged, Row old) =>
        old.Kind.Fields.All(field =>
            old[field] is null
            || (
                old[field] is FurtherColumns further
                    ? ((FurtherColumns)merged[field]!).Keeps(further)
                    : merged.Agrees(old, field)
            )
        );

    private static bool MayShareId(Row one, Row other) =>
        one.RecordId is null || other.RecordId is null || one.RecordId.Equals(other.RecordId);

    /// <summary>Of equal batches with no ids, a correction means one, and it cannot matter which.</summary>
    private static Row[] OneOfEqualBatches(Row[] found) =>
        found.Length > 1
        && Array.TrueForAll(found, row => row.Book == Book.Batches && row.RecordId is null && row.Repeats(found[0]))
            ? [found[^1]]
            : found;

    private static int LastWithKey(ReadOnlySpan<Row> rows, Row row)
    {
        int index = rows.Length - 1;
        while (index >= 0 && !rows[index].Agrees(row, row.Kind.Key))
        {
            index--;
        }

        return index;
    }

    private void EnterListed(Span<Row> file)
    {
        for (int index = 0; index < file.Length; index++)
        {
            Row row = file[index];
            if (
                row.Correction == Correction.None
                && LastWithKey(file[..index], row) is var earlier and >= 0
                && file[earlier] is { Removes: false } twin
                && !twin.Repeats(row)
            )
            {
                if (row.Kind.Reconcile(twin, row) is { } both)
                {
                    Lay(file[index] = both);
                    report(row, Effect.Duplicate);
                    continue;
                }

                contradict?.Invoke(twin, row);
            }

            report(row, Lay(row));
        }
    }

    private Effect Lay(Row row)
    {
        int index = LastWithKey(CollectionsMarshal.AsSpan(Records), row);
        if (row.Removes)
        {
            // A location that is taken out takes all its identifiers with it.
            bool takesAll = row.Kind == PremisesRows.Kind && row[PremisesRows.Identifier] is null;
            return Records.RemoveAll(old => takesAll || old.Agrees(row, row.Kind.Key)) > 0
                ? Effect.Cancelled
                : Effect.Unmatched;
        }

        if (index < 0)
        {
            Records.Add(row);
            return Effect.Added;
        }

        Row before = Records[index],
            merged = row.Over(before);
        if (merged.Repeats(before))
        {
            return Effect.Duplicate;
        }

        Records[index] = merged;
        return Keeps(merged, before) ? Effect.Added : Effect.Amended;
    }

    private void EnterEvents(ReadOnlySpan<Row> file)
    {
        batchesOfFile.Clear();

        // A source cancels a move and enters it again. Without ids the two look alike, and the live one must win in any order.
        foreach (Row row in file)
        {
            if (row is { Correction: Correction.Withdraw, RecordId: null })
            {
                report(row, Cancel(row));
            }
        }

        foreach (Row row in file)
        {
            if (row is not { Correction: Correction.Withdraw, RecordId: null })
            {
                report(
                    row,
                    row.Removes ? Cancel(row)
                        : row.Correction == Correction.None ? Add(row)
                        : Amend(row)
                );
            }
        }
    }

    private Effect Add(Row row)
    {
        if (row.Book == Book.Batches)
        {
            return AddBatch(row);
        }

        int twin = -1;
        bool repeats = false;
        for (int index = 0; index < Records.Count; index++)
        {
            if (Records[index].Repeats(row))
            {
                repeats = true;
                twin = MayShareId(row, Records[index]) ? index : twin;
            }
        }

        if (twin < 0)
        {
            // A repeat under another id is kept, since its source may yet cancel either.
            Records.Add(row);
            return repeats ? Effect.Duplicate : Effect.Added;
        }

        AddDetails(twin, row);
        return Effect.Duplicate;
    }

    // Nothing tells two batches of twelve apart, so a file's nth such row repeats the store's nth, and any beyond those are new.
    private Effect AddBatch(Row row)
    {
        int twin = row.RecordId is { } id ? Records.FindIndex(old => id.Equals(old.RecordId) && old.Repeats(row)) : -1;
        if (twin < 0)
        {
            twin = Records.FindIndex(old => !batchesOfFile.Contains(old) && MayShareId(row, old) && old.Repeats(row));
        }

        if (twin < 0)
        {
            Records.Add(row);
            batchesOfFile.Add(row);
            return Effect.Added;
        }

        AddDetails(twin, row);
        batchesOfFile.Add(Records[twin]);
        return Effect.Duplicate;
    }

    private void AddDetails(int index, Row repeat)
    {
        Row old = Records[index];
        if (Array.Exists(repeat.Kind.Details, field => old[field] is null && repeat[field] is not null))
        {
            Records[index] = old.With(field => old[field] ?? repeat[field]);
        }
    }

    private Effect Cancel(Row row)
    {
        Row[] found = WithIdOf(row) is [_, ..] byId
            ? byId
            : OneOfEqualBatches([.. Unnamed(row).Where(old => row.Over(old).Repeats(old))]);
        if (
            found.Length > 1
            && row.RecordId is null
            && (row.Book == Book.Batches || !Array.TrueForAll(found, found[0].Repeats))
        )
        {
            return Effect.Ambiguous;
        }

        return Records.RemoveAll(found.Contains) > 0 ? Effect.Cancelled : Effect.Unmatched;
    }

    private Effect Amend(Row row)
    {
        Row[] found = WithIdOf(row);
        if (found.Length == 0 && row.Correction == Correction.Restate)
        {
            return Add(row);
        }

        // Of an animal's two moves on a market day, the one that shares most with the amendment is meant.
        found = found.Length > 0 ? found : [.. Unnamed(row).Where(old => old.Agrees(row, row.Kind.Key))];
        found = OneOfEqualBatches(
            found
                .GroupBy(old => row.Kind.Content.Count(field => old.Agrees(row, field)))
                .MaxBy(group => group.Key)
                ?.ToArray()
                ?? []
        );
        if (
            found.Length == 0
            || !Array.TrueForAll(found, found[0].Repeats)
            || (found.Length > 1 && row.Book == Book.Batches)
        )
        {
            return found.Length == 0 ? Effect.Unmatched : Effect.Ambiguous;
        }

        Row merged = row.Over(found[0]);
        if (merged.Repeats(found[0]))
        {
            batchesOfFile.Remove(found[0]);
            return Add(merged);
        }

        Records.RemoveAll(found.Contains);
        if (row.Book == Book.Batches)
        {
            // It is still a batch of its own, even if it now equals another.
            Records.Add(merged);
        }
        else
        {
            Add(merged);
        }

        return Effect.Amended;
    }

    private Row[] WithIdOf(Row row) =>
        row.RecordId is { } id ? [.. Records.Where(old => old.Kind == row.Kind && id.Equals(old.RecordId))] : [];

    /// <summary>The records that a correction may mean, if its id finds none: a record with another id is another record.</summary>
    private IEnumerable<Row> Unnamed(Row row) =>
        Records.Where(old => old.Kind == row.Kind && (row.RecordId is null || old.RecordId is null));
}
