using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Reviews;

/// <summary>Finds the doubts about one open herd. A doubt counts only if settling it could bring the herd a test sooner.</summary>
internal sealed class HerdReview(HerdPlan plan, FactWindow window, StoreDoubts doubts)
{
    private const string ShowCoverage = "Import what is missing; or, if nothing is, import with --covers.";

    private static readonly string[] ImportFacts = ["high_risk_consignments", "high_risk_animals", "high_risk_import_years"];

    private readonly List<ReviewFinding> findings = [];

    private Herd Herd => plan.Herd;

    private Decision Decision => plan.Assignment.Decision;

    /// <summary>False where an officer's override stands in place of the rules, so that no fact matters.</summary>
    private bool IsByRules => plan.Assignment.Override is null || plan.Assignment.OverrideLapses;

    public List<ReviewFinding> Findings()
    {
        ReviewUndecided();
        ReviewFeeds();
        ReviewSenders();
        ReviewOwnArea();
        ReviewTests();
        ReviewUnread();
        return findings;
    }

    private static bool IsShorter(TestInterval interval, TestInterval than) =>
        !interval.IsExempt && (than.IsExempt || interval.Months < than.Months);

    private static Value Anything(Value fact) =>
        fact.OnRecord.ToDouble() is null ? Value.Unknown : fact.OnRecord.Within(Value.Of(0), Value.Infinite);

    private static string NameOf(HoldingId sender) => sender == HerdLedger.UnknownOrigin ? "an unknown holding" : sender.Text;

    private void Add(string finding, string detail) => findings.Add(new ReviewFinding(Herd.Id.Text, finding, detail));

    /// <summary>Whether the herd could have a shorter interval if some of its facts were other than they seem.</summary>
    private bool RestsOn(string[] facts, Func<Value, Value>? doubted = null)
    {
        if (!IsByRules || !Array.Exists(facts, Decision.RuleSet.Facts.ContainsKey))
        {
            return false;
        }

        Decision inDoubt = RuleEngine.Of(Decision.RuleSet).Decide(
            [Decision], (made, name) => facts.Contains(name) ? (doubted ?? Anything)(made.Fact(name)) : made.Fact(name))[0];
        return inDoubt.PossibleIntervals.Any(interval => IsShorter(interval, Decision.Interval));
    }

    // An exempt herd would owe tests if a record that was missed showed an incident or a restocking, whatever the rules read.
    private bool RestsOn(Topic topic) => (plan.IsExempt && topic != Topic.Cattle) || RestsOn(doubts.FactsOf(topic));

    private void ReviewUndecided()
    {
        if (!IsByRules || !Decision.HangsOnUnknown)
        {
            return;
        }

        string outcome = $"Its interval could be {Wording.List(Decision.PossibleIntervals.Select(interval => $"{interval}"))}, "
            + $"and it has {Decision.Interval}.";
        string[] partial = [.. Decision.PartialFacts];
        if (partial.Length > 0 && DescribeGaps(partial) is { } gaps)
        {
            string facts = Wording.List(partial.Select(fact => $"{fact} is {Decision.Show(fact)}"), "and");
            Add(FindingNames.Gap, $"{gaps}, so {facts}. {outcome} {ShowCoverage}");
        }
        else if (Decision.PossibleIntervals.Any(interval => IsShorter(interval, Decision.Interval)))
        {
            IEnumerable<string> lacking = Decision.UnknownFacts.Concat(partial).Concat(Decision.UnusableFacts);
            Add(FindingNames.UnknownFact, $"The records give no sure {Wording.List(lacking.DefaultIfEmpty("value"))}. {outcome}");
        }
    }

    /// <summary>The gaps in the look-back behind some partial facts, as the start of a sentence; null if there is none to name.</summary>
    private string? DescribeGaps(string[] partial)
    {
        Coverage coverage = Herd.Coverage;
        bool isOfCattle = partial.Intersect(doubts.FactsOf(Topic.Cattle)).Any();
        List<string> gaps = [];
        if (isOfCattle && Herd.LedgerWithSizes is null)
        {
            Note("herd_years", new DaySet(window.Years.Each.Where(year => !Herd.IsSupplied(year)).Select(DateRange.OfYear)));
        }
        else if (isOfCattle)
        {
            NoteFeed(coverage.Movements);
        }

        if (partial.Contains("slaughter_fraction") && Herd.LedgerWithSizes is not null && gaps.Count == 0)
        {
            NoteFeed(coverage.Slaughter);
        }

        if (partial.Intersect(doubts.FactsOf(Topic.Tb)).Any())
        {
            NoteFeed(coverage.Tests);
        }

        return gaps.Count == 0 ? null : $"The records lack {Wording.List(gaps, "and")}";

        void NoteFeed(FeedCoverage feed) => Note(feed.Name, feed.GapsIn(doubts.Recent.First, YearRange.EndOf(window.Years.Last)));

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
        if (findings.Exists(finding => finding.Finding == FindingNames.Gap))
        {
            return;
        }

        if (!doubts.SuspectMovements.IsEmpty && Herd.Ledger is not null && RestsOn(Topic.Cattle))
        {
            Add(FindingNames.Gap,
                $"Movements of {doubts.SuspectMovements} are missing or few, and its interval rests on its cattle. {ShowCoverage}");
        }
        else if (LateStartOfRecords() is { } since && RestsOn(Topic.Cattle))
        {
            Add(FindingNames.Gap, $"Its interval rests on its cattle over {window.Years}, and its records begin only in {since}. "
                + "Import the earlier years; or, if it is new, give its start_date in the register.");
        }

        if (!doubts.SuspectTests.IsEmpty && RestsOn(Topic.Tb))
        {
            Add(FindingNames.Gap, $"Tests of {doubts.SuspectTests} are missing or few, and may have found an incident. {ShowCoverage}");
        }
        else if (!doubts.YearsWithoutTests.IsEmpty && RestsOn(doubts.FactsOf(Topic.Tb)))
        {
            Add(FindingNames.Gap, $"No test of {doubts.YearsWithoutTests} is on record, and its interval rests on its being clear then. "
                + ShowCoverage);
        }

        if (!doubts.SuspectSlaughter.IsEmpty && RestsOn(Topic.Tb))
        {
            Add(FindingNames.Gap,
                $"Slaughter records of {doubts.SuspectSlaughter} are missing or few, and may hold a lesion. {ShowCoverage}");
        }
    }

    /// <summary>The first year on record, if the look-back begins before it and the register does not show the herd to be new.</summary>
    private int? LateStartOfRecords()
    {
        if (doubts.FactsOf(Topic.Cattle).Length == 0 || IsOnRecord(window.Years.First))
        {
            return null;
        }

        int? since = window.Years.Each.Where(IsOnRecord).Min(year => (int?)year);
        return Herd.Holding.StartDate?.Year >= since - 1 ? null : since;
    }

    private bool IsOnRecord(int year) => Herd.IsSupplied(year)
        || (Herd.Ledger is not null && Herd.Coverage.Movements.Covered.HasAll(YearRange.StartOf(year), YearRange.EndOf(year)));

    private void ReviewSenders()
    {
        (HoldingId Home, int Animals)[] arrivals = [.. Herd.UnratedArrivals(new YearRange(window.Years.First, window.AsOf.Year))];
        if (arrivals.Length == 0 || !(RestsOn(ImportFacts, fact => fact.OnRecord.OrMore()) || RestsOn(["months_since_high_risk_import"])))
        {
            return;
        }

        IEnumerable<string> senders = arrivals.OrderBy(arrival => arrival.Home.Text, StringComparer.Ordinal).Select(arrival =>
            $"{Wording.Count(arrival.Animals, "animal")} from {NameOf(arrival.Home)}");
        Add(FindingNames.SenderWithoutRisk, $"It received {Wording.List(senders, "and")}, with no sure risk, and they do not count as "
            + "high-risk. Give each sender's area a row, spelt as the register spells it, or give the area * a risk.");
    }

    private void ReviewOwnArea()
    {
        if (Decision.RuleSet.Facts.ContainsKey("area_risk") && Decision.Fact("area_risk").IsKnown
            && window.Population.Risks.RatingOf(Herd.Id).IsInDoubt && RestsOn(["area_risk"], _ => Value.Of("high")))
        {
            Add(FindingNames.AreaInDoubt, $"Its risk, {Decision.Show("area_risk")}, is that of a wider area, and a high-risk row may be "
                + "meant for its own. Spell its area alike in the register and the areas.");
        }
    }

    private void ReviewTests()
    {
        DateOnly since = Days.Earlier(doubts.Recent.First, plan.LastTest ?? DateOnly.MinValue);
        HerdTest[] unknown = Herd.Tests.Length == 0 || window.Population.UnknownTestTypes.Count == 0
            ? []
            : [.. Herd.TestsUpTo(window.AsOf).Where(test => test.Date >= since && Herd.TestTypes.Find(test.Type) is null)];
        if (unknown.Length > 0)
        {
            string types = Wording.List(unknown.Select(test => Wording.Quote(test.Type!)).Distinct(), "and");
            Add(FindingNames.UnknownTestType, $"Its tests of the type {types}, the last on {unknown[^1].Date:O}, do not count as herd "
                + "tests. Say what the type covers in a file of test_types.");
        }

        if (Herd.TestsWithoutResult.Length > 0 && new TbHistory(Herd, window.AsOf, Decision.RuleSet.Incidents).AwaitedResult is { } day)
        {
            Add(FindingNames.TestWithoutResult, $"Its test of {day:O} has no result, and may have begun an incident. Import its reactors.");
        }
        else if (Herd.TestsWithoutResult.Any(doubts.Recent.Contains) && RestsOn(Topic.Tb))
        {
            DateOnly last = Herd.TestsWithoutResult.Last(doubts.Recent.Contains);
            Add(FindingNames.TestWithoutResult,
                $"Its test of {last:O} has no result, and may have found an incident. Import its reactors.");
        }
    }

    private void ReviewUnread()
    {
        foreach (UnreadColumn column in window.Population.UnreadColumns.Where(column => RestsOn(column.Topic)))
        {
            Add(FindingNames.UnreadColumn, $"The column {Wording.Quote(column.Column)} of {column.File} was not read, and could be "
                + $"{column.CouldBe}. If it is, undo that import and give a map; "
                + "if not, import it again with a map that has it under 'ignore'.");
        }

        IEnumerable<RejectedRecord> rejected = doubts.RejectedByHerd[Herd];
        foreach (IGrouping<(string File, Topic Topic), RejectedRecord> rows in rejected.GroupBy(row => (row.File, row.Topic)))
        {
            if (rows.Key.Topic == Topic.Tb || RestsOn(rows.Key.Topic))
            {
                string lines = Wording.List(rows.Select(row => $"{row.Line}"), "and");
                Add(FindingNames.RejectedRow, $"Line {lines} of {rows.Key.File} names it and was rejected; 'btb quality --rows' says why. "
                    + "Undo that import, correct the file and import it again.");
            }
        }
    }
}
