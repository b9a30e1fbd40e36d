using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Importing;

/// <summary>Accounts for every row of one file, and decides when its faults refuse it.</summary>
internal sealed class ImportTally(RecordTable table, Strictness strictness)
{
    private const int LinesNamed = 10;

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

    /// <summary>Corrections that failed when their text was no longer at hand.</summary>
    private readonly Dictionary<long, Rejection> failed = [];

    /// <summary>For each record that stands for several rows, by its line: how many rows, and how many of them are different.</summary>
    private readonly Dictionary<long, (int Rows, int Different)> sums = [];

    private (long Line, string Reason)? firstFault;
    private int rows,
        faults,
        unreadable,
        added,
        duplicates,
        amended,
        cancelled;

    public static void Describe(ImportResult result, Action<string> warn)
    {
        IGrouping<string, RejectedRow>[] reasons = [.. result.Rejected.GroupBy(row => row.Reason)];
        foreach (IGrouping<string, RejectedRow> reason in reasons.Take(LinesNamed))
        {
            string[] lines = [.. reason.Select(row => $"{row.Line}")];
            warn(
                $"{result.File}: {Wording.Count(lines.Length, "row")} rejected (line {Wording.Some(lines, LinesNamed)}): {reason.Key}."
                    + (lines.Length > LinesNamed ? " 'btb quality --rows' lists them all." : "")
            );
        }

        if (reasons.Skip(LinesNamed).Sum(reason => reason.Count()) is var more and > 0)
        {
            warn($"{result.File}: {more:N0} more rejected for other reasons. 'btb quality --rows' lists them all.");
        }

        (string Verb, int Count)[] corrections = [("amends", result.Amended), ("cancels", result.Cancelled)];
        foreach ((string verb, int count) in corrections.Where(correction => correction.Count > 0))
        {
            warn($"{result.File} {verb} {Wording.Count(count, "row")} imported before.");
        }

        if (result.Rows == 0)
        {
            warn($"{result.File} has a header and no rows.");
        }
    }

    /// <summary>Counts a row that an earlier import of the same file took.</summary>
    public void Repeated() => (rows, duplicates) = (rows + 1, duplicates + 1);

    /// <summary>Counts a row as it is read. True where it goes on to be filed.</summary>
    /// <exception cref="BadInputException">The row refuses the file.</exception>
    public bool Accepts(RowReader cells, Row row, Rejection? problem)
    {
        rows++;
        if (problem is null && row.Correction != Correction.Withdraw)
        {
            return true;
        }

        // A source may cancel a row because it was faulty.
        Rejection reason =
            row.Correction == Correction.Withdraw ? Withdrawn
            : problem!.Fault == RowFault.OtherSpecies ? problem
            : Fault(cells.Line, problem);
        rejected.Add(new RejectedRow(cells.Line, reason.Reason, table.TextOf(cells)) { Fault = reason.Fault.Name });
        if (faults >= FaultsToGiveUpAt)
        {
            RefuseIfMostlyFaulty();
        }

        return problem is null;
    }

    /// <summary>Notes that one record stands for several accepted rows, some of which may repeat others.</summary>
    public void Summed(Row record, int rows, int different) => sums[record.Line] = (rows, different);

    /// <summary>Counts what an accepted row did when it was filed.</summary>
    public void Count(Row row, Effect effect)
    {
        if (sums.Count > 0 && sums.TryGetValue(row.Line, out (int Rows, int Different) sum))
        {
            int furtherAdded = effect is Effect.Added or Effect.Amended or Effect.Cancelled ? sum.Different - 1 : 0;
            added += furtherAdded;
            duplicates += sum.Rows - 1 - furtherAdded;
        }

        amended += effect == Effect.Amended ? 1 : 0;
        cancelled += effect == Effect.Cancelled ? 1 : 0;
        switch (effect)
        {
            case var _ when row.Correction == Correction.Withdraw:
                break;
            case Effect.Duplicate:
                duplicates++;
                break;
            case Effect.Unmatched or Effect.Ambiguous:
                failed[row.Line] = Fault(row.Line, effect == Effect.Unmatched ? Unmatched : Ambiguous);
                break;
            default:
                added++;
                break;
        }
    }

    /// <exception cref="BadInputException">Most rows are faulty, as they are when a whole column is misread.</exception>
    public void RefuseIfMostlyFaulty()
    {
        if (
            firstFault is var (line, reason)
            && (2L * faults > rows || (2L * unreadable >= rows && strictness == Strictness.Normal))
        )
        {
            throw BadInputException.At(
                table.Name,
                line,
                $"{reason}. With {faults:N0} of {Wording.Count(rows, "row")} faulty, the file is refused. Check its columns, and any map."
            );
        }
    }

    public ImportResult Finish()
    {
        RefuseIfMostlyFaulty();
        if (failed.Count > 0)
        {
            rejected.AddRange(
                table
                    .Body()
                    .Where(cells => failed.ContainsKey(cells.Line))
                    .Select(cells => new RejectedRow(cells.Line, failed[cells.Line].Reason, table.TextOf(cells))
                    {
                        Fault = RowFault.Unmatched.Name,
                    })
            );
            rejected.Sort((a, b) => a.Line.CompareTo(b.Line));
        }

        return new ImportResult(table.Name, table.Fit.Kind, added, duplicates, rejected)
        {
            Amended = amended,
            Cancelled = cancelled,
        };
    }

    private Rejection Fault(long line, Rejection problem)
    {
        bool misread = problem.Fault == RowFault.Unreadable || problem.Fault == RowFault.DestroyedId;

        // Leaving out a herd, an area or an incident would take tests off the list, so the user must mend it.
        bool vital =
            table.Fit.Kind.Book is Book.Herds or Book.Areas or Book.Premises or Book.Incidents or Book.TestTypes
            && (misread || problem.Fault == RowFault.Impossible);
        if (strictness == Strictness.Strict || (strictness == Strictness.Normal && vital))
        {
            throw BadInputException.At(
                table.Name,
                line,
                problem.Reason
                    + (
                        strictness == Strictness.Strict
                            ? ". Under --strict, nothing was imported."
                            : ". Nothing was imported; --lenient sets such rows aside and takes the rest."
                    )
            );
        }

        (faults, unreadable) = (faults + 1, unreadable + (misread ? 1 : 0));
        firstFault = firstFault?.Line < line ? firstFault : (line, problem.Reason);
        return problem;
    }
}
