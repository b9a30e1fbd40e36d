using System.CommandLine;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class OverridesCommand : ReportCommand
{
    private readonly Option<string> database;

    /// <param name="terminal">Where it prints.</param>
    /// <param name="name">It answers both to "overrides" and to "overrides list".</param>
    public OverridesCommand(Terminal terminal, string name)
        : base(terminal, name, "List every override made or removed, oldest first.", "btb overrides") =>
        database = Take(Common.Database());

    public static Option<string> Reason() =>
        Common.Path("--reason", "TEXT", "Why. It is kept in the audit trail.").Needed();

    public static Option<string> Author() => Common.Path("--author", "NAME", "Who decided.").Needed();

    public static Report Tabulate(IEnumerable<OverrideEntry> entries, DateOnly today) =>
        new(
            Table.Of(
                entries,
                ("override_id", entry => entry.Id),
                ("herd_id", entry => entry.HerdId),
                ("action", entry => entry.IntervalMonths is null ? "remove" : "set"),
                ("interval_months", entry => entry.IntervalMonths),
                ("expires", entry => entry.Expires),
                ("status", entry => entry.Expires is null ? null
                    : entry.EndedBy is not null ? "ended"
                    : entry.Expires < today ? "expired"
                    : "in force"),
                ("ended_by", entry => entry.EndedBy),
                ("author", entry => entry.Author),
                ("made_at", entry => entry.MadeAt),
                ("reason", entry => entry.Reason)
            )
        );

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        return (Tabulate(store.Overrides.All(), Terminal.Today), null);
    }
}
