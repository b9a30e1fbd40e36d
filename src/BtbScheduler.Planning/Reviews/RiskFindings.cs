using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Reviews;

/// <summary>The doubts about the risk of a herd's area, and of the areas that its cattle came from.</summary>
internal sealed class RiskFindings(HerdReview review)
{
    private static readonly string[] ImportFacts =
    [
        "high_risk_consignments",
        "high_risk_animals",
        "high_risk_import_years",
    ];

    private Herd Herd => review.Herd;

    private Decision Decision => review.Decision;

    public void Add()
    {
        ReviewSenders();
        ReviewOwnArea();
    }

    private static string NameOf(HoldingId sender) =>
        sender == HerdLedger.UnknownOrigin ? "an unknown holding" : sender.Text;

    private void ReviewSenders()
    {
        var years = new YearRange(review.Window.Years.First, review.Window.AsOf.Year);
        (HoldingId Home, int Animals)[] arrivals = [.. Herd.UnratedArrivals(years)];
        if (arrivals.Length == 0 || !RestsOnImports())
        {
            return;
        }

        IEnumerable<string> senders = arrivals
            .OrderBy(arrival => arrival.Home.Text, StringComparer.Ordinal)
            .Select(arrival => $"{Wording.Count(arrival.Animals, "animal")} from {NameOf(arrival.Home)}");
        string remedy = Array.TrueForAll(arrivals, arrival => arrival.Home == HerdLedger.UnknownOrigin)
            ? "Import the records that say where they came from."
            : "Give each sender an area, and that area a row of high, edge or low, spelt alike. "
                + "The area * stands for all others.";
        review.Add(
            FindingNames.SenderWithoutRisk,
            $"It received {Wording.List(senders, "and")}, with no sure risk, and they do not count as high-risk. "
                + remedy
        );
    }

    private bool RestsOnImports() =>
        review.RestsOn(ImportFacts, fact => fact.OnRecord.OrMore())
        || review.RestsOn(["months_since_high_risk_import"]);

    private void ReviewOwnArea()
    {
        if (
            Decision.RuleSet.Facts.ContainsKey("area_risk")
            && Decision.Fact("area_risk").IsKnown
            && review.Window.Population.Risks.RatingOf(Herd.Id).IsInDoubt
            && review.RestsOn(["area_risk"], _ => Value.Of("high"))
        )
        {
            review.Add(
                FindingNames.AreaInDoubt,
                $"Its risk, {Decision.Show("area_risk")}, may stand in place of a high one. "
                    + "Spell its area alike in the register and the areas, and call a high risk 'high'."
            );
        }
    }
}
