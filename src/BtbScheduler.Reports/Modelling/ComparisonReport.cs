using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports;

/// <summary>A comparison of rule sets: in total, and by year, group or class.</summary>
public static class ComparisonReport
{
    public static Report Of(Comparison comparison) =>
        new(
            Rows(
                comparison,
                comparison.Results,
                ResultColumns.Of<RuleSetResult>(row => row, comparison.BaselineName),
                ResultColumns.LongRun<RuleSetResult>(row => row)
            ),
            output => WriteText(comparison, output)
        );

    public static Report ByYear(Comparison comparison) =>
        new(
            Rows(
                comparison,
                Each(comparison, result => result.ByYear),
                ResultColumns.ByYear<(string Name, YearResult Item)>(row => row.Name, row => row.Item),
                [("latent_long_run", row => row.Item.LatentLongRun)]
            )
        );

    /// <summary>The groups' column has the name of the one that they were made by.</summary>
    public static Report ByGroup(Comparison comparison) =>
        new(GroupRows(comparison, verdict => $"{verdict}"), output =>
            TextFormat.Write(GroupRows(comparison, verdict => verdict.InWords), output)
        );

    /// <summary>After Table 6 of Bessell et al. 2013.</summary>
    public static Report ByClass(Comparison comparison) =>
        new(
            Rows(
                comparison,
                Each(comparison, WithTotals),
                [
                    ("rule_set", row => row.Name),
                    ("interval_months", row => row.Item.Class.Interval.Months),
                    ("herds", row => row.Item.Class.Herds),
                    ("herd_share", row => row.Item.HerdShare),
                    ("breakdowns", row => row.Item.Class.Breakdowns),
                    ("breakdown_share", row => row.Item.BreakdownShare),
                    ("found_by_herd_test", row => row.Item.FoundByHerdTest),
                ],
                []
            )
        );

    private static Table GroupRows(Comparison comparison, Func<Verdict, string> spell) =>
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
                ("verdict", row => spell(Verdict.Of(row.Item.Outcome.LatentMean, row.Item.BaselineLatent))),
            ],
            [
                ("latent_long_run", row => row.Item.LongRun?.Latent),
                ("long_run_ratio", row => row.Item.LongRun is { Baseline: > 0 } run ? run.Latent / run.Baseline : null),
                ("long_run_verdict", row =>
                    row.Item.LongRun is { } run ? spell(Verdict.Of(run.Latent, run.Baseline)) : null
                ),
            ]
        );

    private static IEnumerable<ClassShare> WithTotals(RuleSetResult result)
    {
        ClassResult[] classes = [.. result.ByClass];
        int allHerds = classes.Sum(each => each.Herds);
        int? allBreakdowns = classes.Sum(each => each.Breakdowns);
        return classes.Select(each => new ClassShare(each, allHerds, allBreakdowns));
    }

    /// <summary>Some items of every result, each with the name of its rule set.</summary>
    private static (string Name, T Item)[] Each<T>(Comparison comparison, Func<RuleSetResult, IEnumerable<T>> items) =>
        [.. comparison.Results.SelectMany(items, (result, item) => (result.Name, item))];

    private static Table Rows<T>(
        Comparison comparison,
        IEnumerable<T> rows,
        (string, Func<T, object?>)[] columns,
        (string, Func<T, object?>)[] ofLongRun
    )
    {
        var table = Table.Of(rows, [.. columns, ResultColumns.Data<T>(comparison.IsSynthetic), .. ofLongRun]);
        if (table.Columns.Distinct().Count() == table.Columns.Count)
        {
            return table;
        }

        // The second column is named after one of the register's, which has the same name as one of ours.
        return table with
        {
            Columns = [table.Columns[0], "group", .. table.Columns.Skip(2)],
        };
    }

    private static void WriteText(Comparison comparison, TextWriter output)
    {
        var text = new ResultText(comparison.Results);
        ResultText.WriteSyntheticLabel(comparison.IsSynthetic, output);
        TextFormat.Write(text.Totals(comparison.ReportedYears, $"{comparison.ReportedYears.Last}"), output);
        text.WriteLongRun(comparison.Settings, output);
        text.WriteDifferences(comparison.BaselineName, output);
        output.WriteLine();
        output.WriteLine(
            $"Infections are expected numbers of herds, of {comparison.Herds:N0} with cattle; "
                + "latent ones are not yet found."
        );
        output.WriteLine(ResultText.Sampling(comparison.Settings, comparison.Introduction));
        string rolling = comparison.Settings.Rolling ? " Each year's intervals come from the years before it." : "";
        output.WriteLine($"{ResultText.VerdictScale(comparison.BaselineName)}{rolling}");
        output.WriteLine(
            "'btb evaluate' can give another verdict. It starts each herd from the tests that it really had, "
                + "and looks only four years ahead."
        );
    }

    /// <summary>The herds that a rule set gives one interval, beside the totals over all its intervals.</summary>
    private sealed record ClassShare(ClassResult Class, int AllHerds, int? AllBreakdowns)
    {
        public double HerdShare => (double)Class.Herds / AllHerds;

        public double? BreakdownShare => AllBreakdowns > 0 ? (double?)Class.Breakdowns / AllBreakdowns : null;

        public int? FoundByHerdTest => Class.Breakdowns is null ? null : Class.FoundByHerdTest;
    }
}
