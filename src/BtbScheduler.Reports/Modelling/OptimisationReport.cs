using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Modelling;

/// <summary>A search's winner with the checks on it, or its trade-off curve.</summary>
public static class OptimisationReport
{
    public static Report Of(Optimisation search) =>
        new(
            Table.Of(
                Rows(search),
                [
                    ("check", row => row.Check),
                    .. ResultColumns.Of<CheckRow>(row => row.Result, search.Comparison.BaselineName),
                    ("years", row => $"{row.Years}"),
                    ("choice", row => row.Choice),
                    ("measure", _ => search.Search.Measure.Key),
                    .. OfWinner(
                        ("feasible", search.IsFeasible),
                        ("limit", search.Limit),
                        ("exhaustive", search.IsExhaustive),
                        ("candidates", search.Candidates),
                        ("bound_effort", search.Bound?.Effort),
                        ("bound_latent_mean", search.Bound?.Latent),
                        ("share_of_bound", search.ShareOfBound)
                    ),
                    ResultColumns.Data<CheckRow>(search.Comparison.IsSynthetic),
                    .. ResultColumns.LongRun<CheckRow>(row => row.Result),
                    .. OfWinner(("robust", search.Search.IsRobust)),
                ]
            ),
            output => WriteText(search, output)
        );

    public static Report Curve(Optimisation search) =>
        new(
            Table.Of<(string Curve, TradeOff Point, string? Choice)>(
                [
                    .. search.Curve.Select(each => ("rules", each.Point, (string?)each.Choice)),
                    .. search.BoundCurve.Select(point => ("bound", point, (string?)null)),
                ],
                ("curve", row => row.Curve),
                (search.Search.Measure.Key, row => row.Point.Effort),
                ("latent_mean", row => row.Point.Latent),
                ("choice", row => row.Choice),
                ResultColumns.Data<(string, TradeOff, string?)>(search.Comparison.IsSynthetic),
                ("latent_long_run", row => row.Point.LatentLongRun),
                ("worst_ratio", row => row.Point.WorstRatio)
            )
        );

    /// <summary>The winner's text, to be saved like any report.</summary>
    public static Report RuleFile(Optimisation search) =>
        new(new Table([], []), output => output.Write(search.RuleFile));

    /// <summary>The finding, in plain words.</summary>
    public static string Headline(Optimisation search) => ResultSentences.Headline(search);

    /// <summary>One sentence, for a search that found nothing within its limit.</summary>
    public static string Shortfall(Optimisation search) => ResultSentences.Shortfall(search);

    internal static Table Checks(Optimisation search) =>
        Table.Of(
            Rows(search).Where(row => row.Label is not null),
            ("Check", row => row.Label),
            ("Years", row => $"{row.Years}"),
            ($"Change in\n{search.Search.Measure}", row =>
                Change(ResultSentences.EffortRatio(row.Result, search.Search.Measure))
            ),
            ("Latent\ninfections", row => Amount(row.Result.Outcome.LatentMean.Mean)),
            ("The\nbaseline's", row => Amount(row.Result.Baseline.LatentMean.Mean)),
            ("Change", row => Change(row.Result.LatentRatio)),
            ("Verdict", row => row.Result.Verdict.InWords),
            ("Long-run\nchange", row => Change(row.Result.LongRun?.Ratio)),
            ("Long-run\nverdict", row => row.Result.LongRun?.Verdict.InWords)
        );

    private static TextFormat.Figure Amount(double number) => new(ResultSentences.Amount(number));

    private static TextFormat.Figure Change(double? ratio) => new(ResultSentences.Change(ratio));

    /// <summary>Columns that are filled in the winner's row alone.</summary>
    private static IEnumerable<(string, Func<CheckRow, object?>)> OfWinner(params (string Key, object? Value)[] figures)
    {
        foreach ((string key, object? value) in figures)
        {
            yield return (key, row => row.Check is "winner" or "nearest" ? value : null);
        }
    }

    private static IEnumerable<CheckRow> Rows(Optimisation search)
    {
        IReadOnlyList<RuleSetResult> results = search.Comparison.Results;
        YearRange years = search.Comparison.ReportedYears;
        yield return new CheckRow(
            search.IsFeasible ? "winner" : "nearest",
            search.Winner,
            years,
            search.Choice,
            "As assumed"
        );
        foreach (RuleSetResult result in results.Skip(1))
        {
            yield return new CheckRow(ReferenceEquals(result, results[^1]) ? "baseline" : "template", result, years);
        }

        foreach ((string name, Stress stress, RuleSetResult result) in search.Stresses)
        {
            yield return new CheckRow(
                name,
                result,
                years,
                search.Choice,
                name == "visual_only" ? $"Visual-only inspection (× {stress.Factor})" : $"{stress}"
            );
        }

        if (search.HeldOut is { } check)
        {
            yield return new CheckRow(
                "earlier_years",
                check.Chosen,
                new(years.First, check.Earlier.Last),
                check.Choice,
                "Second search, on its own years"
            );
            yield return new CheckRow(
                "held_out",
                check.Judged,
                check.Later,
                check.Choice,
                "Second search, on held-out years"
            );
        }
    }

    private static void WriteText(Optimisation search, TextWriter output)
    {
        Comparison comparison = search.Comparison;
        ResultText.WriteSyntheticLabel(comparison.IsSynthetic, output);
        WriteLine(ResultSentences.Headline(search));
        output.WriteLine();
        string separator = search.Grid is null ? "; " : ", ";
        foreach (string part in search.Choice.Split(separator))
        {
            WriteLine($"  {part}");
        }

        output.WriteLine();
        var text = new ResultText(comparison.Results);
        TextFormat.Write(text.Totals(comparison.ReportedYears, $"{comparison.ReportedYears.Last}"), output);
        text.WriteLongRun(comparison.Settings, output);
        output.WriteLine();
        TextFormat.Write(Checks(search), output);
        output.WriteLine();
        foreach (string sentence in ResultSentences.Grounds(search))
        {
            WriteLine(sentence);
        }

        if (search.HeldOut is { } check)
        {
            WriteLine($"The second search chose: {check.Choice}.");
        }

        output.WriteLine(ResultText.Sampling(comparison.Settings, comparison.Introduction));

        void WriteLine(string line) => output.WriteLine(Wording.OneLine(line));
    }

    /// <summary>One result of a search. Only those with a label appear in the table of checks for people.</summary>
    private sealed record CheckRow(
        string Check,
        RuleSetResult Result,
        YearRange Years,
        string? Choice = null,
        string? Label = null
    );
}
