using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Reviews;

/// <summary>
/// The doubts about a herd that come from records which were not understood, or which cannot be right.
/// </summary>
internal sealed class RecordFindings(HerdReview review)
{
    /// <summary>
    /// A herd's size swings through the year, so a test contradicts it only with twice the cattle and this many more.
    /// </summary>
    private const int SpareCattle = 10;

    private Herd Herd => review.Herd;

    private Decision Decision => review.Decision;

    private StoreDoubts Doubts => review.Doubts;

    /// <param name="rows">All of one file.</param>
    /// <param name="naming">What they say of the herd, such as "names it".</param>
    public static string OfRejected(RejectedRecord[] rows, string naming) =>
        $"Line {Wording.List(rows.Select(row => $"{row.Line}"), "and")} of {rows[0].File} {naming} and was rejected; "
        + "'btb quality --rows' says why. Undo that import, correct the file and import it again.";

    public void Add()
    {
        ReviewUnknownTestTypes();
        ReviewTestsWithoutResult();
        ReviewUnreadColumns();
        ReviewRejectedRows();
        ReviewMisnamedColumns();
        ReviewDates();
        ReviewSize();
    }

    private void ReviewUnknownTestTypes()
    {
        if (Herd.Tests.Length == 0 || review.Window.Population.UnknownTestTypes.Count == 0)
        {
            return;
        }

        DateOnly since = Days.Earlier(Doubts.Recent.First, review.Plan.LastTest ?? DateOnly.MinValue);
        HerdTest[] unknown =
        [
            .. Herd.TestsUpTo(review.Window.AsOf)
                .Where(test => test.Date >= since && Herd.TestTypes.Find(test.Type) is null),
        ];
        if (unknown.Length > 0)
        {
            string types = Wording.List(unknown.Select(test => Wording.Quote(test.Type!)).Distinct(), "and");
            review.Add(
                FindingNames.UnknownTestType,
                $"Its tests of the type {types}, the last on {unknown[^1].Date:O}, do not count "
                    + "as herd tests. Say what the type covers in a file of test_types."
            );
        }
    }

    private void ReviewTestsWithoutResult()
    {
        if (Herd.TestsWithoutResult.Length == 0)
        {
            return;
        }

        if (new TbHistory(Herd, review.Window.AsOf, Decision.RuleSet.Incidents).AwaitedResult is { } day)
        {
            review.Add(
                FindingNames.TestWithoutResult,
                $"Its test of {day:O} has no result, and may have begun an incident. Import its reactors."
            );
        }
        else if (Herd.TestsWithoutResult.Any(Doubts.Recent.Contains) && review.RestsOn(RecordTopic.Tb))
        {
            DateOnly last = Herd.TestsWithoutResult.Last(Doubts.Recent.Contains);
            review.Add(
                FindingNames.TestWithoutResult,
                $"Its test of {last:O} has no result, and may have found an incident. Import its reactors."
            );
        }
    }

    private void ReviewUnreadColumns()
    {
        foreach (UnreadColumn column in review.Window.Population.UnreadColumns.Where(CouldMatter))
        {
            review.Add(
                FindingNames.UnreadColumn,
                $"The column {Wording.Quote(column.Column)} of {column.File} was not read, and could be "
                    + $"{column.CouldBe}. If it is, undo that import and give a map; "
                    + "if not, import it again with a map that has it under 'ignore'."
            );
        }
    }

    private void ReviewRejectedRows()
    {
        IEnumerable<RejectedRecord> rejected = Doubts.RejectedByHerd[Herd];
        foreach (
            IGrouping<(string File, RecordTopic Topic), RejectedRecord> rows in rejected.GroupBy(row =>
                (row.File, row.Topic)
            )
        )
        {
            if (rows.Key.Topic == RecordTopic.Tb || review.RestsOn(rows.Key.Topic))
            {
                review.Add(FindingNames.RejectedRow, OfRejected([.. rows], "names it"));
            }
        }
    }

    // Without its type or its number of animals, a test of a few cattle is taken for the herd's, and puts off the next.
    private bool CouldMatter(UnreadColumn column)
    {
        HerdTest? last = Array.FindLast(Herd.Tests, test => test.Date == review.Plan.LastTest);
        if (last is not null && column.Topic == RecordTopic.Tb)
        {
            bool mayHoldType = last.Type is null && column.CouldBeAny("test_type");
            bool mayHoldAnimals = last.Animals is null && column.CouldBeAny("animals", "animal_id");
            if (mayHoldType || mayHoldAnimals)
            {
                return true;
            }
        }

        return review.RestsOn(column.Topic);
    }

    private void ReviewMisnamedColumns()
    {
        foreach ((string fact, string column) in Doubts.MisnamedColumns)
        {
            if (
                Herd.Holding.Columns.GetValueOrDefault(column) is { } cell
                && review.RestsOn([fact], _ => Value.Of(cell))
            )
            {
                review.Add(
                    FindingNames.UnreadColumn,
                    $"The rules read '{fact}', which the register lacks, and its '{column}' is "
                        + $"{Wording.Quote(cell)}. If that is meant, import the register again with the column renamed."
                );
            }
        }
    }

    // A slip in a year puts a record after every as-of date, where it counts for nothing.
    private void ReviewDates()
    {
        if (Doubts.Future is { } future && FutureRecord(future) is { } record)
        {
            review.Add(
                FindingNames.FutureDate,
                $"Its {record} was imported before that day, and does not count yet. Correct the date."
            );
        }
    }

    private string? FutureRecord(DateRange future)
    {
        if (Array.Find(Herd.Tests, test => test.OpensIncident && future.Contains(test.Date)) is { } positive)
        {
            return $"positive test of {positive.Date:O}";
        }

        if (Array.Find(Herd.Lesions, each => future.Contains(each.Date)) is { } lesion)
        {
            return $"lesion of {lesion.Date:O}";
        }

        if (Array.Find(Herd.RecordedIncidents, each => future.Contains(each.Start)) is { } incident)
        {
            return $"incident of {incident.Start:O}";
        }

        bool mayHaveAny = Herd.Coverage.AnimalRecords?.Last >= future.First;
        DateOnly? arrived = mayHaveAny ? Herd.Ledger?.SizeChanges.LastGainBetween(future.First, future.Last) : null;
        return arrived is not null && review.RestsOn(RecordTopic.Cattle) ? $"birth or arrival of {arrived:O}" : null;
    }

    // Cattle that are older than the movements, and have never moved, are in no size.
    private void ReviewSize()
    {
        HerdTest? last = Array.FindLast(Herd.Tests, test => test.Animals > 0 && Doubts.Recent.Contains(test.Date));
        if (last is null || Herd.LedgerWithSizes is not { } ledger || Herd.IsSupplied(last.Date.Year))
        {
            return;
        }

        int size = Math.Max(ledger.SizeAtEndOf(last.Date.AddDays(-1)), ledger.SizeAtEndOf(last.Date));
        if (last.Animals > (2 * size) + SpareCattle && review.RestsOn(HerdFacts.OfSize))
        {
            review.Add(
                FindingNames.SizeInDoubt,
                $"Its test of {last.Date:O} was of {last.Animals:N0} cattle, and the movements give it "
                    + $"{size:N0}. Import the births or arrivals of the others, or give its sizes in herd_years."
            );
        }
    }
}
