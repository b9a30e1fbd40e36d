using BtbScheduler.Records.Files;
using BtbScheduler.Records.Filing;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Importing;

/// <summary>Accounts for every row of one file, and decides when its faults refuse it.</summary>
internal sealed class ImportTally(RecordTable table, Strictness strictness)
{
    /// <summary>A file with this many faults, in over half of its rows so far, is not read to its end.</summary>
    private const int FaultsToGiveUpAt = 100_000;

    private static readonly Rejection Withdrawn = RowFault.Cancelled.Because("the row is marked as cancelled");
    private static readonly Rejection Unmatched = RowFault.Unmatched.Because(
        "no record matches this correction. Import the record first"
    );
    private static readonly Rejection Ambiguous = RowFault.Unmatched.Because(
        "several records match this correction. Give its record_id"
    );

    private readonly List<RejectedRow> rejected = [];

    /// <summary>
    /// The corrections that fitted no single record, by line. Their text was no longer at hand by then, so it is read
    /// again at the end.
    /// </summary>
    private readonly Dictionary<long, Rejection> failed = [];

    /// <summary>
    /// For each record that stands for several rows, by its line: how many rows, and how many of them are different.
    /// </summary>
    private readonly Dictionary<long, (int Rows, int Different)> sums = [];

    private (long Line, string Reason)? firstFault;
    private int rows;
    private int faults;
    private int unreadable;
    private int added;
    private int duplicates;
    private int amended;
    private int cancelled;

    /// <summary>Counts a row that an earlier import of the same file took.</summary>
    public void CountRepeated()
    {
        rows++;
        duplicates++;
    }

    /// <summary>Counts a row as it is read. True where it goes on to be filed.</summary>
    /// <exception cref="BadInputException">The row refuses the file.</exception>
    public bool Accepts(RowReader cells, RecordRow row, Rejection? problem)
    {
        rows++;
        if (problem is null && row.Correction != Correction.Withdraw)
        {
            return true;
        }

        Rejection reason;
        if (row.Correction == Correction.Withdraw)
        {
            // A source may cancel a row because it was faulty, so no fault is held against the file.
            reason = Withdrawn;
        }
        else
        {
            reason = problem!;
            if (reason.Fault != RowFault.OtherSpecies)
            {
                CountFault(cells.Line, reason);
            }
        }

        Reject(cells, reason);
        if (faults >= FaultsToGiveUpAt)
        {
            RefuseIfMostlyFaulty();
        }

        // A sound row that is withdrawn is still filed, so that it takes out any earlier copy.
        return problem is null;
    }

    /// <summary>Notes that one record stands for several accepted rows, some of which may repeat others.</summary>
    public void NoteSum(RecordRow record, int rows, int different) => sums[record.Line] = (rows, different);

    /// <summary>Counts what an accepted row did when it was filed.</summary>
    public void CountEffect(RecordRow row, RowEffect effect)
    {
        if (sums.Count > 0 && sums.TryGetValue(row.Line, out (int Rows, int Different) sum))
        {
            // The record itself is counted below. These are the other rows that it stands for.
            bool changedStore = effect is RowEffect.Added or RowEffect.Amended or RowEffect.Cancelled;
            int furtherAdded = changedStore ? sum.Different - 1 : 0;
            added += furtherAdded;
            duplicates += sum.Rows - 1 - furtherAdded;
        }

        if (effect == RowEffect.Amended)
        {
            amended++;
        }
        else if (effect == RowEffect.Cancelled)
        {
            cancelled++;
        }

        if (row.Correction == Correction.Withdraw)
        {
            // It was counted among the rejected rows when it was read.
            return;
        }

        switch (effect)
        {
            case RowEffect.Duplicate:
                duplicates++;
                break;
            case RowEffect.Unmatched or RowEffect.Ambiguous:
                Rejection problem = effect == RowEffect.Unmatched ? Unmatched : Ambiguous;
                CountFault(row.Line, problem);
                failed[row.Line] = problem;
                break;
            default:
                added++;
                break;
        }
    }

    /// <exception cref="BadInputException">
    /// Most rows are faulty, as they are when a whole column is misread.
    /// </exception>
    public void RefuseIfMostlyFaulty()
    {
        if (firstFault is not { } first)
        {
            return;
        }

        bool isMostlyFaulty = 2L * faults > rows;
        bool isHalfUnreadable = 2L * unreadable >= rows;
        if (isMostlyFaulty || (isHalfUnreadable && strictness == Strictness.Normal))
        {
            throw BadInputException.At(
                table.Name,
                first.Line,
                $"{first.Reason}. With {faults:N0} of {Wording.Count(rows, "row")} faulty, the file is refused. "
                    + "Check its columns, and any map."
            );
        }
    }

    public ImportResult Finish()
    {
        RefuseIfMostlyFaulty();
        if (failed.Count > 0)
        {
            RejectFailedCorrections();
        }

        return new ImportResult(table.Name, table.Fit.Kind, added, duplicates, rejected)
        {
            Amended = amended,
            Cancelled = cancelled,
        };
    }

    private void RejectFailedCorrections()
    {
        foreach (RowReader cells in table.Body())
        {
            if (failed.TryGetValue(cells.Line, out Rejection? problem))
            {
                Reject(cells, problem);
            }
        }

        rejected.Sort((a, b) => a.Line.CompareTo(b.Line));
    }

    private void Reject(RowReader cells, Rejection problem) =>
        rejected.Add(new RejectedRow(cells.Line, problem.Reason, table.TextOf(cells)) { Fault = problem.Fault.Name });

    /// <exception cref="BadInputException">This one fault refuses the file.</exception>
    private void CountFault(long line, Rejection problem)
    {
        if (strictness == Strictness.Strict)
        {
            throw BadInputException.At(table.Name, line, $"{problem.Reason}. Under --strict, nothing was imported.");
        }

        // Leaving out a herd, an area, an incident or a neighbour would take tests off the list, so the user must mend
        // it.
        bool isEveryRowVital =
            table.Fit.Kind.Group
            is RecordGroup.Herds
                or RecordGroup.Areas
                or RecordGroup.Premises
                or RecordGroup.Incidents
                or RecordGroup.TestTypes
                or RecordGroup.Neighbours;
        bool isUnreadable = problem.Fault == RowFault.Unreadable || problem.Fault == RowFault.DestroyedId;
        bool mustBeMended = isEveryRowVital && (isUnreadable || problem.Fault == RowFault.Impossible);
        if (mustBeMended && strictness == Strictness.Normal)
        {
            throw BadInputException.At(
                table.Name,
                line,
                $"{problem.Reason}. Nothing was imported; --lenient sets such rows aside and takes the rest."
            );
        }

        faults++;
        if (isUnreadable)
        {
            unreadable++;
        }

        if (firstFault is null || line <= firstFault.Value.Line)
        {
            firstFault = (line, problem.Reason);
        }
    }
}
