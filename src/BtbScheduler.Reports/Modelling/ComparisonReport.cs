using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports;

/// <summary>A comparison of rule sets: in total, and by year, group or class.</summary>
public static class ComparisonReport
{
    public static Report Of(Comparison comparison) =>
        new(
            Rows(comparison, comparison.Results, ResultColumns.Of<RuleSetResult>(row => row, comparison.BaselineName)),
            output => WriteText(comparison, output)
        );

    public static Report ByYear(Comparison comparison) =>
        new(
            Rows(
                comparison,
                Each(comparison, result => result.ByYear),
                ResultColumns.ByYear<(string Name, YearResult Item)>(row => row.Name, row => row.Item)
            )
        );

    /// <summary>The groups' column has the name of the one that they were made by.</summary>
    public static Report ByGroup(Comparison comparison) =>
        new(
            Rows(
                comparison,
                Each(comparison, result => result.ByGroup),
                [
                    ("rule_set", row => row.Name),
                    (comparison.Settings.GroupBy ?? "group", row => row.Item.Group),
                    ("herds", row => row.Item.Herds),
                    .. ResultColumns.Effort<(string Name, GroupResult Item)>(row => row.Item.Effort),
                    ("cost", row => row.Item.Cost),
                    ("detected", row => row.Item.Outcome.Detected),
                    ("latent_last", row => row.Item.Outcome.LatentLast),
                    ("latent_mean", row => row.Item.Outcome.LatentMean),
                    ("latent_mean_difference", row => row.Item.Outcome.LatentMean - row.Item.BaselineLatent),
                    ("verdict", row => $"{Verdict.Of(row.Item.Outcome.LatentMean, row.Item.BaselineLatent)}"),
                ]
            )
        );

    /// <summary>After Table 6 of Bessell et al. 2013.</summary>
    public static Report ByClass(Comparison comparison) =>
        new(
            Rows(
                comparison,
                Each(comparison, result =>
                    result.ByClass.ToArray() is var all
                        ? all.Select(each =>
                            (Class: each, Herds: all.Sum(any => any.Herds), Breakdowns: all.Sum(any => any.Breakdowns))
                        )
                        : []
                ),
                [
                    ("rule_set", row => row.Name),
                    ("interval_months", row => row.Item.Class.Interval.Months),
                    ("herds", row => row.Item.Class.Herds),
                    ("herd_share", row => (double)row.Item.Class.Herds / row.Item.Herds),
                    ("breakdowns", row => row.Item.Class.Breakdowns),
                    ("breakdown_share", row =>
                        row.Item.Breakdowns > 0 ? (double?)row.Item.Class.Breakdowns / row.Item.Breakdowns : null
                    ),
                    ("found_by_herd_test", row =>
                        row.Item.Class.Breakdowns is null ? null : row.Item.Class.FoundByHerdTest
                    ),
                ]
            )
        );

    private static (string Name, T Item)[] Each<T>(Comparison comparison, Func<RuleSetResult, IEnumerable<T>> items) =>
        [.. comparison.Results.SelectMany(items, (result, item) => (result.Name, item))];

    private static Table Rows<T>(Comparison comparison, IEnumerable<T> rows, (string, Func<T, object?>)[] columns)
    {
        // A register's column may have the name of one of ours.
        var table = Table.Of(rows, [.. columns, ResultColumns.Data<T>(comparison.IsSynthetic)]);
        return table.Columns.Distinct().Count() == table.Columns.Count
            ? table
            : table with
            {
                Columns = [table.Columns[0], "group", .. table.Columns.Skip(2)],
            };
    }

    private static void WriteText(Comparison comparison, TextWriter output)
    {
        var text = new ResultText(comparison.Results);
        ResultText.Label(comparison.IsSynthetic, output);
        TextFormat.Write(text.Totals(comparison.ReportedYears, $"{comparison.ReportedYears.Last}"), output);
        text.WriteDifferences(comparison.BaselineName, output);
        output.WriteLine();
        output.WriteLine(
            $"Infections are expected numbers of herds, of {comparison.Herds:N0} with cattle; latent ones are not yet found."
        );
        output.WriteLine(ResultText.Sampling(comparison.Settings, comparison.Introduction));
        output.WriteLine(
            $"The verdict sets mean latent infections against {comparison.BaselineName}; 'lower' means lower detection."
                + (comparison.Settings.Rolling ? " Each year's intervals come from the years before it." : "")
        );
    }
}
