using BtbScheduler.Application.Nights;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Worker.Nights;

/// <summary>One plan's files for one year. Each run replaces them.</summary>
internal sealed class Outbox(string folder, NightlyPlan plan, int year)
{
    /// <summary>The tests owed belong to no year, so their file's name has none.</summary>
    public void WriteDue(DueList due) =>
        DueReports.Tests(due.Tests).Save(Path.Combine(folder, $"{plan.FileName}-due.csv"), OutputFormat.Csv);

    public void WriteList(TestList list)
    {
        TestListReports.Tests(list).Save(PathOf("list.csv"), OutputFormat.Csv);
        TestListReports.Exempt(list).Save(PathOf("exempt.csv"), OutputFormat.Csv);
        ReviewReports.Findings(list.Review).Save(PathOf("review.csv"), OutputFormat.Csv);
    }

    /// <param name="list">The tests and the exempt herds.</param>
    /// <param name="evaluation">If null, an earlier evaluation is removed, since it is of another list.</param>
    public void Write(TestList list, Forecast? evaluation)
    {
        WriteList(list);
        if (evaluation is null)
        {
            File.Delete(PathOf("evaluation.json"));
            File.Delete(PathOf("evaluation.txt"));
            File.Delete(PathOf("freedom.csv"));
            return;
        }

        ForecastReport.ByHerd(evaluation).Save(PathOf("freedom.csv"), OutputFormat.Csv);
        Report report = ForecastReport.Of(evaluation);
        report.Save(PathOf("evaluation.json"), OutputFormat.Json);
        report.Save(PathOf("evaluation.txt"), OutputFormat.Table);
    }

    private string PathOf(string name) => Path.Combine(folder, $"{plan.FileName}-{year}-{name}");
}
