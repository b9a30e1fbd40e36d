using System.CommandLine;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class RunsCommand : ReportCommand
{
    private readonly Option<int> changes;
    private readonly Option<string> database;

    public RunsCommand(Terminal terminal)
        : base(terminal, "runs", "List the worker's runs, oldest first.", "btb runs")
    {
        changes = Take(
            Common.Count(
                "--changes",
                "List instead the herds whose interval changed in this run, and those newly overdue.",
                1,
                int.MaxValue
            )
        );
        database = Take(Common.Database());
    }

    /// <summary>As text, only a failed run shows its message; a successful one's warnings would swamp the table.</summary>
    public static Report Tabulate(IReadOnlyList<Run> runs)
    {
        (string, Func<Run, object?>)[] brief =
        [
            ("run_id", run => run.RunId),
            ("scheduled_for", run => run.ScheduledFor),
            ("rule_set", run => run.RuleSet),
            ("status", run => run.Status),
            ("year", run => run.Year),
            ("tests_listed", run => run.TestsListed),
            ("herds_exempt", run => run.HerdsExempt),
            ("latent_mean", run => run.LatentMean),
            ("verdict", run => run.Verdict),
        ];
        (string, Func<Run, object?>)[] changed =
        [
            ("plan", run => run.Plan),
            ("intervals_changed", run => run.IntervalsChanged),
            ("newly_overdue", run => run.NewlyOverdue),
        ];
        return new Report(
            Table.Of(
                runs,
                [
                    .. brief,
                    ("started_at", run => run.StartedAt),
                    ("finished_at", run => run.FinishedAt),
                    ("message", run => run.Message),
                    .. changed,
                    ("verdict_before", run => run.VerdictBefore),
                    ("targets", run => run.Targets),
                ]
            ),
            output =>
                TextFormat.Write(
                    Table.Of(
                        runs,
                        [.. brief, .. changed, ("failure", run => run.Status == Run.Failed ? run.Message : "")]
                    ),
                    output
                )
        );
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        return (
            given.GetValue(changes) is > 0 and var id ? Changes(store.Runs.Changes(id)) : Tabulate(store.Runs.All()),
            null
        );
    }

    private static Report Changes(IReadOnlyList<NightlyChange> herds) =>
        new(
            Table.Of(
                herds,
                ("herd_id", row => row.HerdId),
                ("change", row => row.Change),
                ("interval_months_before", row => row.IntervalMonthsBefore),
                ("interval_months_after", row => row.IntervalMonthsAfter)
            )
        );
}
