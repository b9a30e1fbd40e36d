using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Reviews;

/// <summary>The doubts about a herd that come from records which are missing.</summary>
internal sealed class GapFindings(HerdReview review)
{
    private const string Remedy = "Import what is missing; or, if nothing is, import with --covers.";

    private Herd Herd => review.Herd;

    private Decision Decision => review.Decision;

    private StoreDoubts Doubts => review.Doubts;

    public void Add()
    {
        ReviewUndecided();
        if (review.Findings.Any(finding => finding.Finding == FindingNames.Gap))
        {
            return;
        }

        ReviewCattleRecords();
        ReviewTbRecords();
    }

    private void ReviewUndecided()
    {
        if (!review.IsByRules || !Decision.HangsOnUnknown)
        {
            return;
        }

        string possible = Wording.List(Decision.PossibleIntervals.Select(interval => $"{interval}"));
        string outcome = $"Its interval could be {possible}, and it has {Decision.Interval}.";
        string[] partial = [.. Decision.PartialFacts];
        if (partial.Length > 0 && DescribeGaps(partial) is { } gaps)
        {
            string facts = Wording.List(partial.Select(fact => $"{fact} is {Decision.Show(fact)}"), "and");
            review.Add(FindingNames.Gap, $"{gaps}, so {facts}. {outcome} {Remedy}");
        }
        else if (review.CouldBeShorter(Decision))
        {
            IEnumerable<string> lacking = Decision.UnknownFacts.Concat(partial).Concat(Decision.UnusableFacts);
            review.Add(
                FindingNames.UnknownFact,
                $"The records give no sure {Wording.List(lacking.DefaultIfEmpty("value"))}. {outcome}"
            );
        }
    }

    /// <summary>
    /// The gaps in the look-back behind some partial facts, as the start of a sentence; null if there is none to name.
    /// </summary>
    private string? DescribeGaps(string[] partial)
    {
        Coverage coverage = Herd.Coverage;
        bool isOfCattle = partial.Intersect(Doubts.FactsOf(RecordTopic.Cattle)).Any();
        List<string> gaps = [];
        if (isOfCattle && Herd.LedgerWithSizes is null)
        {
            IEnumerable<int> missing = review.Window.Years.Each.Where(year => !Herd.IsSupplied(year));
            Note("herd_years", new DaySet(missing.Select(DateRange.OfYear)));
        }
        else if (isOfCattle)
        {
            NoteFeed(coverage.Movements);
        }

        if (partial.Contains("slaughter_fraction") && Herd.LedgerWithSizes is not null && gaps.Count == 0)
        {
            NoteFeed(coverage.Slaughter);
        }

        if (partial.Intersect(Doubts.FactsOf(RecordTopic.Tb)).Any())
        {
            NoteFeed(coverage.Tests);
        }

        return gaps.Count == 0 ? null : $"The records lack {Wording.List(gaps, "and")}";

        void NoteFeed(FeedCoverage feed) =>
            Note(feed.Name, feed.GapsIn(Doubts.Recent.First, YearRange.EndOf(review.Window.Years.Last)));

        void Note(string what, DaySet days)
        {
            if (!days.IsEmpty)
            {
                gaps.Add($"{what} of {days}");
            }
        }
    }

    private void ReviewCattleRecords()
    {
        if (!Doubts.SuspectMovements.IsEmpty && Herd.Ledger is not null && review.RestsOn(RecordTopic.Cattle))
        {
            review.Add(
                FindingNames.Gap,
                $"Movements of {Doubts.SuspectMovements} are missing or few, and its interval rests on its cattle. "
                    + Remedy
            );
        }
        else if (!Doubts.SuspectBirths.IsEmpty && Herd.Ledger?.Births.Count > 0 && review.RestsOn(HerdFacts.OfSize))
        {
            review.Add(
                FindingNames.Gap,
                $"Births of {Doubts.SuspectBirths} are missing or few, and its interval rests on its size. "
                    + "Import what is missing, or give its sizes in herd_years."
            );
        }
        else if (LateStartOfRecords() is { } since && review.RestsOn(RecordTopic.Cattle))
        {
            review.Add(
                FindingNames.Gap,
                $"Its interval rests on its cattle over {review.Window.Years}, and its records begin only in {since}. "
                    + "Import the earlier years; or, if it is new, give its start_date in the register."
            );
        }
    }

    private void ReviewTbRecords()
    {
        if (!Doubts.SuspectTests.IsEmpty && review.RestsOn(RecordTopic.Tb))
        {
            review.Add(
                FindingNames.Gap,
                $"Tests of {Doubts.SuspectTests} are missing or few, and may have found an incident. {Remedy}"
            );
        }
        else if (!Doubts.YearsWithoutTests.IsEmpty && review.RestsOn(Doubts.FactsOf(RecordTopic.Tb)))
        {
            review.Add(
                FindingNames.Gap,
                $"No test of {Doubts.YearsWithoutTests} is on record, and its interval rests on its being clear then. "
                    + Remedy
            );
        }

        if (!Doubts.SuspectSlaughter.IsEmpty && review.RestsOn(RecordTopic.Tb))
        {
            review.Add(
                FindingNames.Gap,
                $"Slaughter records of {Doubts.SuspectSlaughter} are missing or few, and may hold a lesion. {Remedy}"
            );
        }
    }

    /// <summary>
    /// The first year on record, if the look-back begins before it and the register does not show the herd to be new.
    /// </summary>
    private int? LateStartOfRecords()
    {
        if (Doubts.FactsOf(RecordTopic.Cattle).Length == 0 || IsOnRecord(review.Window.Years.First))
        {
            return null;
        }

        int? since = review.Window.Years.Each.Where(IsOnRecord).Min(year => (int?)year);
        bool isNewHerd = Herd.Holding.StartDate is { } start && start.Year >= since - 1;
        return isNewHerd ? null : since;
    }

    private bool IsOnRecord(int year) =>
        Herd.IsSupplied(year)
        || (
            Herd.Ledger is not null
            && Herd.Coverage.Movements.Covered.HasAll(YearRange.StartOf(year), YearRange.EndOf(year))
        );
}
