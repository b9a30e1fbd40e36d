using BtbScheduler.Planning.Briefings;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;

namespace BtbScheduler.Reports.Briefings;

/// <summary>The part of a briefing that rests on real incidents, and on no model.</summary>
internal static class BacktestSection
{
    public static void AddTo(Page page, Briefing briefing)
    {
        page.Section("Where the recorded incidents fell");
        List<string> warnings = [];
        if (briefing.TryBacktest(warnings.Add) is not { } backtest)
        {
            page.Text(
                "The records do not show which herds had incidents in these years, so nothing here checks the model."
            );
            return;
        }

        string caveat = briefing.Search is null
            ? ""
            : " The search chose its rules on these same years, which may flatter them.";
        page.Text(BacktestReport.Finding(backtest, backtest.Results[0]))
            .Table("Incidents, by the interval that the herd would have had", BacktestReport.ForPeople(backtest))
            .Note(BacktestReport.Method + caveat)
            .Points(warnings.Select(warning => $"Warning: {warning}"));
    }
}
