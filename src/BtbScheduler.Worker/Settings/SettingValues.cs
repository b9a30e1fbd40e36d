using System.Net;
using System.Text.RegularExpressions;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Worker.Settings;

/// <summary>Reads the worker's values. Each throws <see cref="FormatException"/> with the remedy, and none quotes a secret.</summary>
internal static partial class SettingValues
{
    private const int ShortestToken = 16;

    public static TimeZoneInfo Zone(string text) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(text, out TimeZoneInfo? zone)
            ? zone
            : throw new FormatException(
                $"this machine knows no time zone {Wording.Quote(text)}. "
                    + (
                        Wording.Nearest(text, TimeZoneInfo.GetSystemTimeZones().Select(each => each.Id)) is { } nearest
                            ? $"Did you mean '{nearest}'?"
                            : "Give one such as Europe/London or, on Windows, GMT Standard Time."
                    )
            );

    public static TimeSpan Span(string text, TimeSpan least = default) =>
        Duration().Match(text) is { Success: true } match
        && int.Parse(match.Groups["count"].Value, provider: null) is var count
        && count
            * match.Groups["unit"].Value switch
            {
                ['m', ..] => 60.0,
                ['h', ..] => 3600,
                ['d', ..] => 86_400,
                _ => 1,
            }
            is var seconds
        && seconds >= least.TotalSeconds
        && (count == 0 || match.Groups["unit"].Success)
            ? TimeSpan.FromSeconds(seconds)
            : throw new FormatException(
                $"{Wording.Quote(text)} is no span of time here. Give one such as 30s, 5 minutes, 12h or 400 days."
            );

    public static TimeSpan? SpanOrNever(string text) =>
        text is "never" or "off" ? null : Span(text, least: TimeSpan.FromSeconds(1));

    public static Targets Targets(Targets start, string text) =>
        ModelValues
            .Each(text, pair => pair.Split('=', 2, StringSplitOptions.TrimEntries))
            .Aggregate(start, (targets, pair) =>
                pair is [var name, var value]
                    ? ModelValues.WithTarget(targets, name, value)
                    : throw new FormatException(
                        $"{Wording.Quote(pair[0])} has no value. Write it as in verdict=similar."
                    )
            );

    public static Uri Webhook(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url is { Scheme: "http" or "https", UserInfo: "" }
            ? url
            : throw new FormatException(
                "the webhook is not an address that can be used. Begin it with https://, and put no user's name in it."
            );

    public static string Token(string text) =>
        text.Trim() is { Length: >= ShortestToken } token && token.All(letter => letter is > ' ' and <= '~')
            ? token
            : throw new FormatException(
                $"a token is {ShortestToken} or more letters, digits or signs, with no space. 'openssl rand -hex 24' makes one."
            );

    public static Uri Address(string text) =>
        Uri.TryCreate(text.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out Uri? url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
        && (url.Host == "localhost" || IPAddress.TryParse(url.IdnHost, out _))
            ? url
            : throw new FormatException(
                $"{Wording.Quote(text)} is no address to listen on. Give one such as {WebOptions.DefaultAddress}, or off."
            );

    [GeneratedRegex("^(?<count>[0-9]{1,5}) ?(?<unit>s|seconds?|m|minutes?|h|hours?|d|days?)?$")]
    private static partial Regex Duration();
}
