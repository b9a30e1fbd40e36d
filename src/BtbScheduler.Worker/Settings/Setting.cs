using BtbScheduler.Planning;
using BtbScheduler.Records.Settings;
using BtbScheduler.Worker.Scheduling;

namespace BtbScheduler.Worker.Settings;

public enum SettingKind
{
    Plain,

    /// <summary>In a settings file, it is taken from that file's folder.</summary>
    Path,

    /// <summary>The same, unless it is a bundled rule set or a connection string.</summary>
    PathOrName,

    /// <summary>It has no flag, since other users of a machine can see those.</summary>
    Secret,
}

/// <summary>One of the worker's settings, with its key in a file, its variable and its flag.</summary>
public sealed class Setting
{
    private readonly Func<WorkerOptions, string, WorkerOptions> apply;

    private Setting(
        string key,
        string placeholder,
        string description,
        Func<WorkerOptions, string, WorkerOptions> apply
    ) => (Key, Placeholder, Description, this.apply) = (key, placeholder, description, apply);

    public static IReadOnlyList<Setting> All { get; } =
    [
        new("db", "STORE", "A file, btb.db by default, or a PostgreSQL connection string.", (it, text) =>
            it with
            {
                Database = text,
            }
        )
        {
            Kind = SettingKind.PathOrName,
        },
        new("inbox", "DIR", "Where new records arrive; inbox by default.", (it, text) => it with { Inbox = text })
        {
            Kind = SettingKind.Path,
        },
        new("outbox", "DIR", "Where lists and evaluations go; outbox by default.", (it, text) =>
            it with
            {
                Outbox = text,
            }
        )
        {
            Kind = SettingKind.Path,
        },
        new("map", "FILE", "A map file, for inbox files that have its columns.", (it, text) =>
            it with
            {
                MapFile = text,
            }
        )
        {
            Kind = SettingKind.Path,
        },
        new("cron", "EXPR", "When to run, in five fields or six; 04:30 by default.", (it, text) =>
            it with
            {
                Cron = NightlySchedule.Parse(text).CronExpressionString,
            }
        )
        {
            IsOfPlan = true,
        },
        new("time_zone", "NAME", "Such as Europe/London; the machine's by default.", (it, text) =>
            it with
            {
                TimeZone = SettingValues.Zone(text),
            }
        )
        {
            IsOfPlan = true,
        },
        new("year", "Y", "The year to plan. By default, the one after each run.", (it, text) =>
            it with
            {
                Year = (int)ModelValues.Whole(text, YearRange.Earliest, YearRange.Latest),
            }
        )
        {
            IsOfPlan = true,
        },
        new("model", "FILE", "A model file.", (it, text) => it with { ModelFile = text })
        {
            Kind = SettingKind.Path,
            IsOfPlan = true,
        },
        new("targets", "NAME=VALUE,...", "What a list must meet, as in verdict=similar.", (it, text) =>
            it with
            {
                Targets = SettingValues.Targets(it.Targets, text),
            }
        )
        {
            IsOfPlan = true,
        },
        new("baseline", "RULES", "The rule set that verdicts are against; four-yearly by default.", (it, text) =>
            it with
            {
                Baseline = text,
            }
        )
        {
            Kind = SettingKind.PathOrName,
            IsOfPlan = true,
        },
        new("capacity", "FILE", "A table of the work that can be done in a month.", (it, text) =>
            it with
            {
                CapacityFile = text,
            }
        )
        {
            Kind = SettingKind.Path,
            IsOfPlan = true,
        },
        new("iterations", "N", "Draws of the model; 1200 by default.", (it, text) =>
            it with
            {
                Iterations = (int)ModelValues.Whole(text, 1, 1_000_000),
            }
        )
        {
            IsOfPlan = true,
        },
        new("seed", "N", "The same seed gives the same result.", (it, text) =>
            it with
            {
                Seed = (int)ModelValues.Whole(text, 0, int.MaxValue),
            }
        )
        {
            IsOfPlan = true,
        },
        new("settle", "SPAN", "How long a file must have been left alone; 3s by default.", (it, text) =>
            it with
            {
                Settle = SettingValues.Span(text),
            }
        ),
        new("inbox_wait", "SPAN", "How long a run waits for that; 5m by default.", (it, text) =>
            it with
            {
                InboxWait = SettingValues.Span(text),
            }
        ),
        new("keep_runs", "SPAN", "Remove runs and alerts older than this; never by default.", (it, text) =>
            it with
            {
                KeepRuns = SettingValues.SpanOrNever(text),
            }
        ),
        new("stale_after", "SPAN", "Alert after so long with no new record; 14d by default.", (it, text) =>
            it with
            {
                StaleAfter = SettingValues.SpanOrNever(text),
            }
        ),
        new("webhook", "URL", "Takes each alert as JSON.", (it, text) =>
            it with
            {
                Webhook = SettingValues.Webhook(text),
            }
        ),
        new("hosts", "A,B", "Further names that the pages answer to.", (it, text) =>
            Web(it, web => web with { Hosts = ModelValues.Each(text, host => host) })
        ),
        new("token", "TEXT", "The pages' access token.", (it, text) =>
            Web(it, web => web with { Token = SettingValues.Token(text) })
        )
        {
            Kind = SettingKind.Secret,
        },
        new("token_file", "FILE", "A file that holds the pages' access token.", (it, text) =>
            Web(it, web => web with { Token = SettingValues.Token(SettingsFile.Read(text)) })
        )
        {
            Kind = SettingKind.Path,
        },
        new("certificate", "FILE", "For https: a PEM file with the certificate and its key.", (it, text) =>
            Web(it, web => web with { CertificateFile = text })
        )
        {
            Kind = SettingKind.Path,
        },
        new("listen", "URL", $"Where to serve the pages, or off; {WebOptions.DefaultAddress} by default.", (it, text) =>
            it with
            {
                Web = (it.Web ?? new()) with { Listen = text == "off" ? Off : SettingValues.Address(text) },
            }
        ),
        new("log", "text|json", "The form of the log.", (it, text) =>
            it with
            {
                LogsJson = text == "json" || (text == "text" ? false : throw new FormatException("give text or json.")),
            }
        ),
        new(
            "share_from",
            "N",
            "On PostgreSQL, split an evaluation of so many herds × iterations; 5e7 by default.",
            (it, text) => it with { ShareFrom = ModelValues.Whole(text, 0, (long)1e15) }
        ),
        new(
            "failover",
            "SPAN",
            "On PostgreSQL, take over from a worker that is silent so long; 20s by default.",
            (it, text) => it with { Failover = SettingValues.Span(text, least: TimeSpan.FromSeconds(2)) }
        ),
    ];

    /// <summary>Stands for "off" until all sources are read, so that a later one can turn the pages on with the token kept.</summary>
    internal static Uri Off { get; } = new("off:");

    public string Key { get; }

    public string Flag => $"--{Key.Replace('_', '-')}";

    public string Variable => $"BTB_{Key.ToUpperInvariant()}";

    public string Placeholder { get; }

    public string Description { get; }

    public SettingKind Kind { get; private init; }

    /// <summary>Whether each plan may have its own.</summary>
    public bool IsOfPlan { get; private init; }

    /// <exception cref="FormatException">The message gives the remedy.</exception>
    internal WorkerOptions Apply(WorkerOptions options, string text) => apply(options, text);

    private static WorkerOptions Web(WorkerOptions options, Func<WebOptions, WebOptions> change) =>
        options with
        {
            Web = change(options.Web ?? new()),
        };
}
