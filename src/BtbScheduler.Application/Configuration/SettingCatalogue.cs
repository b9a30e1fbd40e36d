using BtbScheduler.Planning;
using BtbScheduler.Records.Settings;
using BtbScheduler.Worker;
using BtbScheduler.Worker.Settings;

namespace BtbScheduler.Application.Configuration;

/// <summary>Every setting: what it is called, what the help says of it, and which option it sets.</summary>
internal static class SettingCatalogue
{
    public const int MostIterations = 1_000_000;

    private const long MostToShareFrom = 1_000_000_000_000_000;

    private static readonly TimeSpan ShortestFailover = TimeSpan.FromSeconds(2);

    /// <summary>
    /// The address that stands for 'listen: off' until every source is read. A later source can then turn the pages
    /// on again, with the token that an earlier one gave.
    /// </summary>
    public static Uri PagesOff { get; } = new("off:");

    public static Setting Store { get; } =
        new("db", "STORE", "A file, btb.db by default, or a PostgreSQL connection string.", (options, text) =>
            options with
            {
                Database = text,
            }
        )
        {
            Kind = SettingKind.PathOrName,
        };

    public static Setting Model { get; } =
        new("model", "FILE", "A model file.", (options, text) => options with { ModelFile = text })
        {
            Kind = SettingKind.Path,
            IsOfPlan = true,
        };

    public static Setting Capacity { get; } =
        new("capacity", "FILE", "A table of the work that can be done in a month.", (options, text) =>
            options with
            {
                CapacityFile = text,
            }
        )
        {
            Kind = SettingKind.Path,
            IsOfPlan = true,
        };

    public static Setting Boundaries { get; } =
        new("boundaries", "FILE", "Your own areas for the maps, as GeoJSON.", (options, text) =>
            options with
            {
                BoundariesFile = text,
            }
        )
        {
            Kind = SettingKind.Path,
        };

    /// <summary>In the order in which the help shows them, and in which they are applied.</summary>
    public static IReadOnlyList<Setting> All { get; } =
    [Store, .. OfFolders(), .. OfPlans(), .. OfNights(), .. OfPages(), .. OfHosting()];

    private static Setting[] OfFolders() =>
        [
            new("inbox", "DIR", "Where new records arrive; inbox by default.", (options, text) =>
                options with
                {
                    Inbox = text,
                }
            )
            {
                Kind = SettingKind.Path,
            },
            new("outbox", "DIR", "Where lists and evaluations go; outbox by default.", (options, text) =>
                options with
                {
                    Outbox = text,
                }
            )
            {
                Kind = SettingKind.Path,
            },
            new("map", "FILE", "A map file, for inbox files that have its columns.", (options, text) =>
                options with
                {
                    MapFile = text,
                }
            )
            {
                Kind = SettingKind.Path,
            },
        ];

    private static Setting[] OfPlans() =>
        [
            new("cron", "EXPR", "When to run, in five fields or six; 04:30 by default.", (options, text) =>
                options with
                {
                    Cron = SettingValues.Cron(text).CronExpressionString,
                }
            )
            {
                IsOfPlan = true,
            },
            new("time_zone", "NAME", "Such as Europe/London; the machine's by default.", (options, text) =>
                options with
                {
                    TimeZone = SettingValues.Zone(text),
                }
            )
            {
                IsOfPlan = true,
            },
            new("year", "Y", "The year to plan. By default, the one after each run.", (options, text) =>
                options with
                {
                    Year = (int)ModelValues.Whole(text, YearRange.Earliest, YearRange.Latest),
                }
            )
            {
                IsOfPlan = true,
            },
            Model,
            new("targets", "NAME=VALUE,...", "What a list must meet, as in verdict=similar.", (options, text) =>
                options with
                {
                    Targets = SettingValues.Targets(options.Targets, text),
                }
            )
            {
                IsOfPlan = true,
            },
            new(
                "baseline",
                "RULES",
                "The rule set that verdicts are against; four-yearly by default.",
                (options, text) => options with { Baseline = text }
            )
            {
                Kind = SettingKind.PathOrName,
                IsOfPlan = true,
            },
            Capacity,
            Boundaries,
            new("iterations", "N", "Draws of the model; 1200 by default.", (options, text) =>
                options with
                {
                    Iterations = (int)ModelValues.Whole(text, 1, MostIterations),
                }
            )
            {
                IsOfPlan = true,
            },
            new("seed", "N", "The same seed gives the same result.", (options, text) =>
                options with
                {
                    Seed = (int)ModelValues.Whole(text, 0, int.MaxValue),
                }
            )
            {
                IsOfPlan = true,
            },
        ];

    private static Setting[] OfNights() =>
        [
            new("settle", "SPAN", "How long a file must have been left alone; 3s by default.", (options, text) =>
                options with
                {
                    Settle = SettingValues.Span(text),
                }
            ),
            new("inbox_wait", "SPAN", "How long a run waits for that; 5m by default.", (options, text) =>
                options with
                {
                    InboxWait = SettingValues.Span(text),
                }
            ),
            new("keep_runs", "SPAN", "Remove runs and alerts older than this; never by default.", (options, text) =>
                options with
                {
                    KeepRuns = SettingValues.SpanOrNever(text),
                }
            ),
            new("stale_after", "SPAN", "Alert after so long with no new record; 14d by default.", (options, text) =>
                options with
                {
                    StaleAfter = SettingValues.SpanOrNever(text),
                }
            ),
            new("webhook", "URL", "Takes each alert as JSON.", (options, text) =>
                options with
                {
                    Webhook = SettingValues.Webhook(text),
                }
            ),
        ];

    private static Setting[] OfPages() =>
        [
            new(
                "hosts",
                "A,B",
                "Further names that the pages answer to.",
                OnPages((web, text) => web with { Hosts = ModelValues.Each(text, host => host) })
            ),
            new(
                "token",
                "TEXT",
                "The pages' access token.",
                OnPages((web, text) => web with { Token = SettingValues.Token(text) })
            )
            {
                Kind = SettingKind.Secret,
            },
            new(
                "token_file",
                "FILE",
                "A file that holds the pages' access token.",
                OnPages((web, text) => web with { Token = SettingValues.Token(SettingsFile.Read(text)) })
            )
            {
                Kind = SettingKind.Path,
            },
            new(
                "certificate",
                "FILE",
                "For https: a PEM file with the certificate and its key.",
                OnPages((web, text) => web with { CertificateFile = text })
            )
            {
                Kind = SettingKind.Path,
            },
            new(
                "listen",
                "URL",
                $"Where to serve the pages, or off; {WebOptions.DefaultAddress} by default.",
                OnPages((web, text) => web with { Listen = text == "off" ? PagesOff : SettingValues.Address(text) })
            ),
        ];

    private static Setting[] OfHosting() =>
        [
            new("log", "text|json", "The form of the log.", (options, text) =>
                options with
                {
                    LogsJson = SettingValues.IsJson(text),
                }
            ),
            new(
                "share_from",
                "N",
                "On PostgreSQL, split an evaluation of so many herds × iterations; 5e7 by default.",
                (options, text) => options with { ShareFrom = ModelValues.Whole(text, 0, MostToShareFrom) }
            ),
            new(
                "failover",
                "SPAN",
                "On PostgreSQL, take over from a worker that is silent so long; 20s by default.",
                (options, text) => options with { Failover = SettingValues.Span(text, least: ShortestFailover) }
            ),
        ];

    /// <summary>Turns a change to the pages' options into a change to the worker's.</summary>
    private static Func<WorkerOptions, string, WorkerOptions> OnPages(Func<WebOptions, string, WebOptions> change) =>
        (options, text) => options with { Web = change(options.Web ?? new WebOptions(), text) };
}
