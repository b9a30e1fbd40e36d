using System.Net;
using System.Text.RegularExpressions;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Settings;
using BtbScheduler.Worker;
using Quartz;

namespace BtbScheduler.Application.Configuration;

/// <summary>
/// Reads the values of settings. Each method throws <see cref="FormatException"/> with the remedy, and none quotes a
/// secret.
/// </summary>
internal static partial class SettingValues
{
    private const int ShortestToken = 16;
    private const int FieldsInCrontab = 5;

    public static CronExpression Cron(string text)
    {
        int fields = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        CronFormat format = fields == FieldsInCrontab ? CronFormat.Unix : CronFormat.Quartz;
        if (!CronExpression.TryParse(text, format, out CronExpression? cron))
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is not a schedule. For 04:30 each night, give \"30 4 * * *\"."
            );
        }

        return cron;
    }

    public static TimeZoneInfo Zone(string text)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(text, out TimeZoneInfo? zone))
        {
            return zone;
        }

        string? nearest = Wording.Nearest(text, TimeZoneInfo.GetSystemTimeZones().Select(known => known.Id));
        string remedy = nearest is null
            ? "Give one such as Europe/London or, on Windows, GMT Standard Time."
            : $"Did you mean '{nearest}'?";
        throw new FormatException($"this machine knows no time zone {Wording.Quote(text)}. {remedy}");
    }

    public static TimeSpan Span(string text, TimeSpan least = default)
    {
        TimeSpan? span = SpanIn(text);
        if (span is null || span < least)
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is no span of time here. Give one such as 30s, 5 minutes, 12h or 400 days."
            );
        }

        return span.Value;
    }

    public static TimeSpan? SpanOrNever(string text) =>
        text is "never" or "off" ? null : Span(text, least: TimeSpan.FromSeconds(1));

    public static bool IsJson(string text) =>
        text switch
        {
            "json" => true,
            "text" => false,
            _ => throw new FormatException("give text or json."),
        };

    /// <summary>The targets so far, changed by a list such as "verdict=similar, p_free=95%".</summary>
    public static Targets Targets(Targets start, string text)
    {
        Targets targets = start;
        foreach (string pair in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string value])
            {
                throw new FormatException($"{Wording.Quote(pair)} has no value. Write it as in verdict=similar.");
            }

            targets = ModelValues.WithTarget(targets, name, value);
        }

        return targets;
    }

    public static Uri Webhook(string text) =>
        WebAddressIn(text)
        ?? throw new FormatException(
            "the webhook is not an address that can be used. Begin it with https://, and put no user's name in it."
        );

    public static string Token(string text)
    {
        string token = text.Trim();
        bool isPrintable = token.All(letter => letter is > ' ' and <= '~');
        if (token.Length < ShortestToken || !isPrintable)
        {
            throw new FormatException(
                $"a token is {ShortestToken} or more letters, digits or signs, with no space. "
                    + "'openssl rand -hex 24' makes one."
            );
        }

        return token;
    }

    public static Uri Address(string text)
    {
        // ASP.NET's users write * or + for every address of the machine.
        Uri? url = WebAddressIn(text.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"));
        if (url is null || url.PathAndQuery != "/" || !NamesAnInterface(url))
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is no address to listen on. "
                    + $"Give one such as {WebOptions.DefaultAddress}, or off."
            );
        }

        return url;
    }

    private static bool NamesAnInterface(Uri url) => url.Host == "localhost" || IPAddress.TryParse(url.IdnHost, out _);

    private static Uri? WebAddressIn(string text)
    {
        bool isAddress = Uri.TryCreate(text, UriKind.Absolute, out Uri? url);
        return isAddress && url is { Scheme: "http" or "https", UserInfo: "" } ? url : null;
    }

    private static TimeSpan? SpanIn(string text)
    {
        Match match = Duration().Match(text);
        if (!match.Success)
        {
            return null;
        }

        int count = int.Parse(match.Groups["count"].Value, provider: null);
        return match.Groups["unit"].Value.FirstOrDefault() switch
        {
            's' => TimeSpan.FromSeconds(count),
            'm' => TimeSpan.FromMinutes(count),
            'h' => TimeSpan.FromHours(count),
            'd' => TimeSpan.FromDays(count),

            // Only 0 needs no unit.
            _ => count == 0 ? TimeSpan.Zero : null,
        };
    }

    [GeneratedRegex("^(?<count>[0-9]{1,5}) ?(?<unit>s|seconds?|m|minutes?|h|hours?|d|days?)?$")]
    private static partial Regex Duration();
}
