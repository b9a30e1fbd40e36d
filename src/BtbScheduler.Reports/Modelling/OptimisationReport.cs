using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Reports.Briefings;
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
                    .. ResultColumns.Of<Row>(row => row.Result, search.Comparison.BaselineName),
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
                    ResultColumns.Data<Row>(search.Comparison.IsSynthetic),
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
                ResultColumns.Data<(string, TradeOff, string?)>(search.Comparison.IsSynthetic)
            )
        );

    /// <summary>The winner's text, to be saved like any report.</summary>
    public static Report RuleFile(Optimisation search) =>
        new(new Table([], []), output => output.Write(search.RuleFile));

    /// <summary>The finding, in plain words.</summary>
    public static string Headline(Optimisation search) => Finding.Of(search);

    /// <summary>One sentence, for a search that found nothing within its limit.</summary>
    public static string Shortfall(Optimisation search) => Finding.Shortfall(search);

    internal static Table Checks(Optimisation search) =>
        Table.Of(
            Rows(search).Where(row => row.Words is not null),
            ("Check", row => row.Words),
            ("Years", row => $"{row.Years}"),
            ($"Change in\n{search.Search.Measure}", row => new TextFormat.Figure(
                Finding.Change(Finding.EffortRatio(row.Result, search.Search.Measure))
            )),
            ("Latent\ninfections", row => new TextFormat.Figure(Finding.Amount(row.Result.Outcome.LatentMean.Mean))),
            ("The\nbaseline's", row => new TextFormat.Figure(Finding.Amount(row.Result.Baseline.LatentMean.Mean))),
            ("Change", row => new TextFormat.Figure(Finding.Change(row.Result.LatentRatio))),
            ("Verdict", row => $"{row.Result.Verdict}")
        );

    private static IEnumerable<(string, Func<Row, object?>)> OfWinner(params (string Key, object? Value)[] figures) =>
        figures.Select(figure =>
            (figure.Key, (Func<Row, object?>)(row => row.Check is "winner" or "nearest" ? figure.Value : null))
        );

    private static IEnumerable<Row> Rows(Optimisation search)
    {
        (IReadOnlyList<RuleSetResult> results, YearRange years) = (
            search.Comparison.Results,
            search.Comparison.ReportedYears
        );
        yield return new Row(
            search.IsFeasible ? "winner" : "nearest",
            search.Winner,
            years,
            search.Choice,
            "As assumed"
        );
        foreach (RuleSetResult result in results.Skip(1))
        {
            yield return new Row(ReferenceEquals(result, results[^1]) ? "baseline" : "template", result, years);
        }

        foreach ((string name, Stress stress, RuleSetResult result) in search.Stresses)
        {
            yield return new Row(
                name,
                result,
                years,
                search.Choice,
                name == "visual_only" ? $"Visual-only inspection (× {stress.Factor})" : $"{stress}"
            );
        }

        if (search.HeldOut is { } check)
        {
            yield return new Row(
                "earlier_years",
                check.Chosen,
                new(years.First, check.Earlier.Last),
                check.Choice,
                "Second search, on its own years"
            );
            yield return new Row(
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
        ResultText.Label(comparison.IsSynthetic, output);
        Lines([
            Finding.Of(search),
            "",
            .. search.Choice.Split(search.Grid is null ? "; " : ", ").Select(part => $"  {part}"),
            "",
        ]);
        TextFormat.Write(
            new ResultText(comparison.Results).Totals(comparison.ReportedYears, $"{comparison.ReportedYears.Last}"),
            output
        );
        output.WriteLine();
        TextFormat.Write(Checks(search), output);
        Lines([
            "",
            .. Finding.Grounds(search),
            .. search.HeldOut is { } check ? [$"The second search chose: {check.Choice}."] : Array.Empty<string>(),
        ]);
        output.WriteLine(ResultText.Sampling(comparison.Settings, comparison.Introduction));

        void Lines(string[] lines) => Array.ForEach(lines, line => output.WriteLine(Wording.OneLine(line)));
    }

    /// <summary>Only the checks have words.</summary>
    private sealed record Row(
        string Check,
        RuleSetResult Result,
        YearRange Years,
        string? Choice = null,
        string? Words = null
    );
}
