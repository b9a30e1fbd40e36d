using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Reviews;

/// <summary>Finds each herd whose exemption, delay or absence from a list rests on something doubtful.</summary>
internal static class ListReview
{
    /// <returns>In order of herd.</returns>
    public static ReviewFinding[] Of(TestList list)
    {
        var doubts = new StoreDoubts(list);
        IEnumerable<ReviewFinding> ofListed =
            list.Herds.AsParallel().AsOrdered().SelectMany(herd => new HerdReview(herd, list.Window, doubts).Findings());
        return
        [
            .. ofListed.Concat(OfAbsentHerds(list.Window.Population, doubts.Recent)).Concat(OfIds(list.Window.Population))
                .OrderBy(finding => finding.HerdId, StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<ReviewFinding> OfAbsentHerds(Population population, DateRange recent)
    {
        const string Remedy = "so it is on no list. List it as a herd, or as external if it is not yours to test.";
        foreach (string id in population.Absent.Named)
        {
            yield return new(id, FindingNames.Unregistered, $"It has herd years, tests or incidents. The register lacks it, {Remedy}");
        }

        HashSet<string> named = [.. population.Absent.Named];
        foreach ((string id, DateOnly month) in population.Absent.Calving(recent).Where(holding => !named.Contains(holding.Id)))
        {
            yield return new(id, FindingNames.Unregistered, $"Calves were born there in {month:yyyy-MM}. The register lacks it, {Remedy}");
        }

        foreach (Herd herd in population.Herds)
        {
            if (AbsentHerds.SignOfLifeAfterClosing(herd, recent) is { } sign)
            {
                yield return new(herd.Id.Text, FindingNames.ClosedButActive,
                    $"The register closed it on {herd.Holding.EndDate:O}, so it is on no list, but {sign}. Check its end_date.");
            }
        }
    }

    private static IEnumerable<ReviewFinding> OfIds(Population population)
    {
        HashSet<HoldingId> shared = [.. population.Names.Shared];
        foreach (Herd herd in population.Herds.Where(_ => shared.Count > 0))
        {
            if (Cph.HoldingOfHerd(herd.Id) is { } holding && shared.Contains(holding))
            {
                yield return new(herd.Id.Text, FindingNames.SharedHolding,
                    $"Some records name {holding} without saying which herd there, and count for none. Add the herd's number to them.");
            }
        }

        foreach (HoldingId[] alike in population.Names.Spellings.Similar)
        {
            foreach (HoldingId id in alike.Where(id => population.TryFind(id.Text) is not null))
            {
                string others = Wording.List(alike.Where(other => other != id).Select(other => Wording.Quote(other.Text)), "and");
                yield return new(id.Text, FindingNames.SimilarId,
                    $"Records also name {others}, which is kept apart from it. If they are one herd, list just one of them in a register.");
            }
        }
    }
}
