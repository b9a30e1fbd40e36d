using System.CommandLine;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class RunsCommand : ReportCommand
{
    private readonly Option<string> database;

    public RunsCommand(Terminal terminal)
        : base(terminal, "runs", "List the worker's runs, oldest first.", "btb runs") => database = Take(Common.Database());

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
        return new Report(
            Table.Of(
                runs,
                [.. brief, ("started_at", run => run.StartedAt), ("finished_at", run => run.FinishedAt), ("message", run => run.Message)]),
            output => TextFormat.Write(Table.Of(runs, [.. brief, ("failure", run => run.Status == "failed" ? run.Message : "")]), output));
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        return (Tabulate(store.Runs.All()), null);
    }
}
