using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Reviews;

/// <summary>The doubts about a herd that come from records which are missing.</summary>
internal sealed class GapFindings(HerdReview review)
{
    private const string ShowCoverage = "Import what is missing; or, if nothing is, import with --covers.";

    private Herd Herd => review.Herd;

    private Decision Decision => review.Decision;

    private StoreDoubts Doubts => review.Doubts;

    public void Add()
    {
        ReviewUndecided();
        ReviewFeeds();
    }

    private void ReviewUndecided()
    {
        if (!review.IsByRules || !Decision.HangsOnUnknown)
        {
            return;
        }

        string outcome =
            $"Its interval could be {Wording.List(Decision.PossibleIntervals.Select(interval => $"{interval}"))}, "
            + $"and it has {Decision.Interval}.";
        string[] partial = [.. Decision.PartialFacts];
        if (partial.Length > 0 && DescribeGaps(partial) is { } gaps)
        {
            string facts = Wording.List(partial.Select(fact => $"{fact} is {Decision.Show(fact)}"), "and");
            review.Add(FindingNames.Gap, $"{gaps}, so {facts}. {outcome} {ShowCoverage}");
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

    /// <summary>The gaps in the look-back behind some partial facts, as the start of a sentence; null if there is none to name.</summary>
    private string? DescribeGaps(string[] partial)
    {
        Coverage coverage = Herd.Coverage;
        bool isOfCattle = partial.Intersect(Doubts.FactsOf(Topic.Cattle)).Any();
        List<string> gaps = [];
        if (isOfCattle && Herd.LedgerWithSizes is null)
        {
            Note(
                "herd_years",
                new DaySet(review.Window.Years.Each.Where(year => !Herd.IsSupplied(year)).Select(DateRange.OfYear))
            );
        }
        else if (isOfCattle)
        {
            NoteFeed(coverage.Movements);
        }

        if (partial.Contains("slaughter_fraction") && Herd.LedgerWithSizes is not null && gaps.Count == 0)
        {
            NoteFeed(coverage.Slaughter);
        }

        if (partial.Intersect(Doubts.FactsOf(Topic.Tb)).Any())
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

    private void ReviewFeeds()
    {
        if (review.Findings.Any(finding => finding.Finding == FindingNames.Gap))
        {
            return;
        }

        if (!Doubts.SuspectMovements.IsEmpty && Herd.Ledger is not null && review.RestsOn(Topic.Cattle))
        {
            review.Add(
                FindingNames.Gap,
                $"Movements of {Doubts.SuspectMovements} are missing or few, and its interval rests on its cattle. {ShowCoverage}"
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
        else if (LateStartOfRecords() is { } since && review.RestsOn(Topic.Cattle))
        {
            review.Add(
                FindingNames.Gap,
                $"Its interval rests on its cattle over {review.Window.Years}, and its records begin only in {since}. "
                    + "Import the earlier years; or, if it is new, give its start_date in the register."
            );
        }

        if (!Doubts.SuspectTests.IsEmpty && review.RestsOn(Topic.Tb))
        {
            review.Add(
                FindingNames.Gap,
                $"Tests of {Doubts.SuspectTests} are missing or few, and may have found an incident. {ShowCoverage}"
            );
        }
        else if (!Doubts.YearsWithoutTests.IsEmpty && review.RestsOn(Doubts.FactsOf(Topic.Tb)))
        {
            review.Add(
                FindingNames.Gap,
                $"No test of {Doubts.YearsWithoutTests} is on record, and its interval rests on its being clear then. "
                    + ShowCoverage
            );
        }

        if (!Doubts.SuspectSlaughter.IsEmpty && review.RestsOn(Topic.Tb))
        {
            review.Add(
                FindingNames.Gap,
                $"Slaughter records of {Doubts.SuspectSlaughter} are missing or few, and may hold a lesion. {ShowCoverage}"
            );
        }
    }

    /// <summary>The first year on record, if the look-back begins before it and the register does not show the herd to be new.</summary>
    private int? LateStartOfRecords()
    {
        if (Doubts.FactsOf(Topic.Cattle).Length == 0 || IsOnRecord(review.Window.Years.First))
        {
            return null;
        }

        int? since = review.Window.Years.Each.Where(IsOnRecord).Min(year => (int?)year);
        return Herd.Holding.StartDate?.Year >= since - 1 ? null : since;
    }

    private bool IsOnRecord(int year) =>
        Herd.IsSupplied(year)
        || (
            Herd.Ledger is not null
            && Herd.Coverage.Movements.Covered.HasAll(YearRange.StartOf(year), YearRange.EndOf(year))
        );
}
