using System.Runtime.InteropServices;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Filing;

/// <summary>
/// Files the rows of a list, such as the register. A list has one entry for each key, which later rows amend.
/// </summary>
/// <param name="records">One subject's records, which are changed in place.</param>
/// <param name="report">Is told the effect of each row.</param>
/// <param name="contradict">Is told of two rows of one file that differ about one entry.</param>
internal sealed class ListFiling(
    List<RecordRow> records,
    Action<RecordRow, RowEffect> report,
    Action<RecordRow, RecordRow>? contradict
)
{
    public void Enter(Span<RecordRow> rowsOfFile)
    {
        for (int index = 0; index < rowsOfFile.Length; index++)
        {
            RecordRow row = rowsOfFile[index];
            if (FindContradicted(rowsOfFile[..index], row) is { } earlier)
            {
                if (row.Kind.Reconcile(earlier, row) is { } reconciled)
                {
                    rowsOfFile[index] = reconciled;
                    Apply(reconciled);
                    report(row, RowEffect.Duplicate);
                    continue;
                }

                contradict?.Invoke(earlier, row);
            }

            RowEffect effect = Apply(row);
            report(row, effect);
        }
    }

    /// <summary>
    /// Finds the file's previous row for the same entry, if this row differs from it and is not marked as a correction.
    /// </summary>
    private static RecordRow? FindContradicted(ReadOnlySpan<RecordRow> earlierRows, RecordRow row)
    {
        if (row.Correction != Correction.None)
        {
            return null;
        }

        int index = LastIndexWithKey(earlierRows, row);
        if (index < 0)
        {
            return null;
        }

        RecordRow earlier = earlierRows[index];
        return earlier.Removes || earlier.Repeats(row) ? null : earlier;
    }

    /// <summary>Finds the last of the rows that has the same key as this one; -1 if none has.</summary>
    private static int LastIndexWithKey(ReadOnlySpan<RecordRow> rows, RecordRow row)
    {
        int index = rows.Length - 1;
        while (index >= 0 && !rows[index].Agrees(row, row.Kind.KeyFields))
        {
            index--;
        }

        return index;
    }

    /// <summary>Whether a merge only filled in blanks, and so changed no value of the old entry.</summary>
    private static bool KeepsEveryValue(RecordRow merged, RecordRow old)
    {
        foreach (RecordField field in old.Kind.Fields)
        {
            bool isKept = old[field] switch
            {
                null => true,
                FurtherColumns further => ((FurtherColumns)merged[field]!).Keeps(further),
                _ => merged.Agrees(old, field),
            };
            if (!isKept)
            {
                return false;
            }
        }

        return true;
    }

    private RowEffect Apply(RecordRow row) => row.Removes ? Remove(row) : AddOrAmend(row);

    private RowEffect Remove(RecordRow row)
    {
        // A location that is taken out takes all its identifiers with it.
        bool removesAll = row.Kind == PremisesRows.Kind && row[PremisesRows.Identifier] is null;
        int removed = records.RemoveAll(old => removesAll || old.Agrees(row, row.Kind.KeyFields));
        return removed > 0 ? RowEffect.Cancelled : RowEffect.Unmatched;
    }

    private RowEffect AddOrAmend(RecordRow row)
    {
        int index = LastIndexWithKey(CollectionsMarshal.AsSpan(records), row);
        if (index < 0)
        {
            records.Add(row);
            return RowEffect.Added;
        }

        RecordRow old = records[index];
        RecordRow merged = row.LaidOver(old);
        if (merged.Repeats(old))
        {
            return RowEffect.Duplicate;
        }

        records[index] = merged;
        return KeepsEveryValue(merged, old) ? RowEffect.Added : RowEffect.Amended;
    }
}
