using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Operations;

internal sealed class RunsCommand : ReportCommand
{
    private readonly Option<int> changes;

    public RunsCommand(Terminal terminal)
        : base(terminal, "runs", "List the worker's runs, oldest first.", "btb runs")
    {
        changes = Take(
            OptionOf.Count(
                "--changes",
                "List instead the herds whose interval changed in this run, and those newly overdue.",
                1,
                int.MaxValue
            )
        );
        StoreOptions.AddTo(this);
    }

    /// <summary>
    /// As text, only a failed run shows its message. The warnings of the others would swamp the table.
    /// </summary>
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
        ];
        (string, Func<Run, object?>)[] changed =
        [
            ("plan", run => run.Plan),
            ("intervals_changed", run => run.IntervalsChanged),
            ("newly_overdue", run => run.NewlyOverdue),
        ];
        var full = Table.Of(
            runs,
            [
                .. brief,
                ("verdict", run => run.Verdict),
                ("started_at", run => run.StartedAt),
                ("finished_at", run => run.FinishedAt),
                ("message", run => run.Message),
                .. changed,
                ("verdict_before", run => run.VerdictBefore),
                ("targets", run => run.Targets),
            ]
        );
        var forReading = Table.Of(
            runs,
            [
                .. brief,
                ("verdict", run => Verdict.WordsFor(run.Verdict)),
                .. changed,
                ("failure", run => run.Status == Run.Failed ? run.Message : ""),
            ]
        );
        return new Report(full, output => TextFormat.Write(forReading, output));
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        RunLog runs = context.Store.Runs;
        int runId = given.GetValue(changes);
        return new CommandOutput(runId > 0 ? Changes(runs.Changes(runId)) : Tabulate(runs.All()));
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
