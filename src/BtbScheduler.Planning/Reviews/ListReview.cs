using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Reviews;

/// <summary>Finds each herd whose exemption, delay or absence from a list rests on something doubtful.</summary>
internal static class ListReview
{
    /// <returns>In order of herd.</returns>
    public static ReviewFinding[] Of(
        HerdPlan[] herds,
        RuleSet rules,
        FactWindow window,
        DateOnly asOf,
        ExposureFinder exposures
    )
    {
        var doubts = new StoreDoubts(rules, window, asOf);
        IEnumerable<ReviewFinding> ofListed = herds
            .AsParallel()
            .AsOrdered()
            .SelectMany(herd => OfHerd(new HerdReview(herd, window, doubts), exposures));
        return
        [
            .. ofListed
                .Concat(OfAbsentHerds(window.Population, doubts.Recent))
                .Concat(OfClosedHerds(window.Population, doubts.Recent))
                .Concat(OfSharedHoldings(window.Population))
                .Concat(OfSimilarIds(window.Population))
                .Concat(OfRowsWithoutHerd(doubts.RejectedWithoutHerd))
                .OrderBy(finding => finding.HerdId, StringComparer.Ordinal),
        ];
    }

    private static IReadOnlyList<ReviewFinding> OfHerd(HerdReview review, ExposureFinder exposures)
    {
        new GapFindings(review).Add();
        new RiskFindings(review).Add();
        new RecordFindings(review).Add();
        new LocationFindings(review, exposures).Add();
        return review.Findings;
    }

    private static IEnumerable<ReviewFinding> OfAbsentHerds(Population population, DateRange recent)
    {
        const string Remedy = "so it is on no list. List it as a herd, or as external if it is not yours to test.";
        foreach (string id in population.Absent.Named)
        {
            yield return new(
                id,
                FindingNames.Unregistered,
                $"It has herd years, tests or incidents. The register lacks it, {Remedy}"
            );
        }

        // A holding is named once, for the first of these reasons that it has.
        HashSet<string> named = [.. population.Absent.Named];
        foreach ((string id, DateOnly month) in population.Absent.Calving(recent))
        {
            if (!named.Add(id))
            {
                continue;
            }

            yield return new(
                id,
                FindingNames.Unregistered,
                $"Calves were born there in {month:yyyy-MM}. The register lacks it, {Remedy}"
            );
        }

        foreach (string id in population.Absent.Buying(recent))
        {
            if (named.Add(id))
            {
                yield return new(
                    id,
                    FindingNames.Unregistered,
                    $"High-risk cattle arrived there. The register lacks it, {Remedy}"
                );
            }

            if (HerdBeginning(id, population) is { } meant)
            {
                yield return new(
                    meant.Id.Text,
                    FindingNames.SimilarId,
                    $"High-risk cattle went to {Wording.Quote(id)}, which is kept apart from it. "
                        + "If they were its own, correct that id."
                );
            }
        }
    }

    private static IEnumerable<ReviewFinding> OfClosedHerds(Population population, DateRange recent)
    {
        foreach (Herd herd in population.Herds)
        {
            if (AbsentHerds.SignOfLifeAfterClosing(herd, recent) is { } sign)
            {
                yield return new(
                    herd.Id.Text,
                    FindingNames.ClosedButActive,
                    $"The register closed it on {herd.Holding.EndDate:O}, so it is on no list, but {sign}. "
                        + "Check its end_date."
                );
            }
        }
    }

    /// <summary>
    /// The herd whose CPH the digits of an id begin with, as they do in "66/001/0003 Mains Farm"; null if there is
    /// none.
    /// </summary>
    private static Herd? HerdBeginning(string id, Population population)
    {
        const int DigitsOfCph = 9;
        string? cph = Cph.FromDigits(string.Concat(id.Where(char.IsAsciiDigit).Take(DigitsOfCph)));
        return cph is null ? null : population.TryFind(cph);
    }

    /// <summary>
    /// Reports the rejected rows that name no listed herd. Such a row may be a herd that is on no list, or a reactor in
    /// any herd.
    /// </summary>
    private static IEnumerable<ReviewFinding> OfRowsWithoutHerd(IEnumerable<RejectedRecord> rejected)
    {
        foreach (
            IGrouping<(string Id, string File), RejectedRecord> rows in rejected.GroupBy(row => (IdIn(row), row.File))
        )
        {
            yield return new(
                rows.Key.Id,
                FindingNames.RejectedRow,
                RecordFindings.OfRejected([.. rows], "names no listed herd")
            );
        }

        static string IdIn(RejectedRecord row) =>
            row.Cells.Select(Cph.FromParts).FirstOrDefault(id => id is not null) ?? "(unknown)";
    }

    private static IEnumerable<ReviewFinding> OfSharedHoldings(Population population)
    {
        HashSet<HoldingId> shared = [.. population.Names.Shared];
        if (shared.Count == 0)
        {
            yield break;
        }

        foreach (Herd herd in population.Herds)
        {
            if (Cph.HoldingOfHerd(herd.Id) is { } holding && shared.Contains(holding))
            {
                yield return new(
                    herd.Id.Text,
                    FindingNames.SharedHolding,
                    $"Some records name {holding} without saying which herd there, and count for none. "
                        + "Add the herd's number to them."
                );
            }
        }
    }

    private static IEnumerable<ReviewFinding> OfSimilarIds(Population population)
    {
        foreach (HoldingId[] alike in population.Names.Spellings.Similar)
        {
            foreach (HoldingId id in alike.Where(id => population.TryFind(id.Text) is not null))
            {
                string others = Wording.List(
                    alike.Where(other => other != id).Select(other => Wording.Quote(other.Text)),
                    "and"
                );
                yield return new(
                    id.Text,
                    FindingNames.SimilarId,
                    $"Records also name {others}, which is kept apart from it. "
                        + "If they are one herd, list just one of them in a register."
                );
            }
        }
    }
}
