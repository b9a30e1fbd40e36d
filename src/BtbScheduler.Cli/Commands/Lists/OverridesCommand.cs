using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class OverridesCommand : ReportCommand
{
    /// <param name="terminal">Where it prints.</param>
    /// <param name="name">It answers both to "overrides" and to "overrides list".</param>
    public OverridesCommand(Terminal terminal, string name)
        : base(
            terminal,
            name,
            "List every override made or removed, oldest first.",
            "btb overrides",
            OutputFormats.OfHerds
        ) => StoreOptions.AddTo(this);

    public static Option<string> Reason() =>
        OptionOf.Text("--reason", "TEXT", "Why. It is kept in the audit trail.").Needed();

    public static Option<string> Author() => OptionOf.Text("--author", "NAME", "Who decided.").Needed();

    public static Report Tabulate(IEnumerable<OverrideEntry> entries, DateOnly today) =>
        new(
            Table.Of(
                entries,
                ("override_id", entry => entry.Id),
                ("herd_id", entry => entry.HerdId),
                ("action", entry => entry.IntervalMonths is null ? "remove" : "set"),
                ("interval_months", entry => entry.IntervalMonths),
                ("expires", entry => entry.Expires),
                ("status", entry => StatusOf(entry, today)),
                ("ended_by", entry => entry.EndedBy),
                ("author", entry => entry.Author),
                ("made_at", entry => entry.MadeAt),
                ("reason", entry => entry.Reason)
            )
        );

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        return new CommandOutput(Tabulate(context.Store.Overrides.All(), Terminal.Today));
    }

    /// <summary>Null for an entry that only removes an override.</summary>
    private static string? StatusOf(OverrideEntry entry, DateOnly today)
    {
        if (entry.Expires is not { } lastDay)
        {
            return null;
        }

        if (entry.EndedBy is not null)
        {
            return "ended";
        }

        return lastDay < today ? "expired" : "in force";
    }
}
