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
    public List<Row> Records { get; } = [];

    /// <param name="rows">Of one subject, in the order of their imports and lines.</param>
    public void Enter(List<Row> rows)
    {
        for (Span<Row> left = CollectionsMarshal.AsSpan(rows); !left.IsEmpty;)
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

    private static bool Keeps(Row merged, Row old) => old.Kind.Fields.All(field =>
        old[field] is null
        || (old[field] is FurtherColumns further ? ((FurtherColumns)merged[field]!).Keeps(further) : merged.Agrees(old, field)));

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
            if (row.Correction == Correction.None && LastWithKey(file[..index], row) is var earlier and >= 0
                && file[earlier] is { Removes: false } twin && !twin.Repeats(row))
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
            return Records.RemoveAll(old => old.Agrees(row, row.Kind.Key)) > 0 ? Effect.Cancelled : Effect.Unmatched;
        }

        if (index < 0)
        {
            Records.Add(row);
            return Effect.Added;
        }

        Row before = Records[index], merged = row.Over(before);
        if (merged.Repeats(before))
        {
            return Effect.Duplicate;
        }

        Records[index] = merged;
        return Keeps(merged, before) ? Effect.Added : Effect.Amended;
    }

    private void EnterEvents(ReadOnlySpan<Row> file)
    {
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
                report(row, row.Removes ? Cancel(row) : row.Correction == Correction.None ? Add(row) : Amend(row));
            }
        }
    }

    private Effect Add(Row row)
    {
        int twin = -1;
        bool repeats = false;
        for (int index = 0; index < Records.Count; index++)
        {
            if (Records[index].Repeats(row))
            {
                repeats = true;
                twin = row.RecordId is null || Records[index].RecordId is null || row.RecordId.Equals(Records[index].RecordId)
                    ? index
                    : twin;
            }
        }

        if (twin < 0)
        {
            // A repeat under another id is kept, since its source may yet cancel either. Two batches with two ids are two batches.
            Records.Add(row);
            return repeats && row.Book != Book.Batches ? Effect.Duplicate : Effect.Added;
        }

        Row old = Records[twin];
        if (Array.Exists(row.Kind.Details, field => old[field] is null && row[field] is not null))
        {
            Records[twin] = old.With(field => old[field] ?? row[field]);
        }

        return Effect.Duplicate;
    }

    private Effect Cancel(Row row)
    {
        Row[] found = WithIdOf(row) is [_, ..] byId ? byId : [.. Unnamed(row).Where(old => row.Over(old).Repeats(old))];
        if (found.Length > 1 && row.RecordId is null && (row.Book == Book.Batches || !Array.TrueForAll(found, found[0].Repeats)))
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
        found = [.. found.GroupBy(old => row.Kind.Content.Count(field => old.Agrees(row, field)))
            .MaxBy(group => group.Key)?.ToArray() ?? []];
        if (found.Length == 0 || !Array.TrueForAll(found, found[0].Repeats) || (found.Length > 1 && row.Book == Book.Batches))
        {
            return found.Length == 0 ? Effect.Unmatched : Effect.Ambiguous;
        }

        Row merged = row.Over(found[0]);
        if (merged.Repeats(found[0]))
        {
            return Add(merged);
        }

        Records.RemoveAll(found.Contains);
        Add(merged);
        return Effect.Amended;
    }

    private Row[] WithIdOf(Row row) =>
        row.RecordId is { } id ? [.. Records.Where(old => old.Kind == row.Kind && id.Equals(old.RecordId))] : [];

    /// <summary>The records that a correction may mean, if its id finds none: a record with another id is another record.</summary>
    private IEnumerable<Row> Unnamed(Row row) =>
        Records.Where(old => old.Kind == row.Kind && (row.RecordId is null || old.RecordId is null));
}
