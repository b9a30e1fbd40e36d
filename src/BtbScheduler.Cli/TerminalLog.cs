using System.Text.Encodings.Web;
using System.Text.Json;
using BtbScheduler.Records.Storage;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Cli;

/// <summary>
/// The worker's log on the error stream: one timed line for each event, in the words that other commands use, or as JSON.
/// </summary>
internal sealed class TerminalLog(Terminal terminal, bool asJson = false) : ILoggerProvider, ILogger
{
    private static readonly JsonSerializerOptions Plain = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Lock gate = new();

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        string level = logLevel switch
        {
            >= LogLevel.Error => "error",
            LogLevel.Warning => "warning",
            _ => "info",
        };
        (DateTimeOffset now, string message) = (
            terminal.Clock.GetUtcNow(),
            StoreAddress.Conceal($"{formatter(state, exception)} {exception}".TrimEnd())
        );
        var fields = new Dictionary<string, object?>
        {
            ["time"] = now,
            ["level"] = level,
            ["event"] = Key(eventId.Name ?? "other"),
            ["message"] = message,
        };
        foreach ((string name, object? value) in state as IEnumerable<KeyValuePair<string, object?>> ?? [])
        {
            _ =
                name.StartsWith('{')
                || fields.TryAdd(
                    Key(name),
                    value is null or int or long or DateTimeOffset ? value : StoreAddress.Conceal($"{value}")
                );
        }

        lock (gate)
        {
            terminal.Log(
                asJson
                    ? JsonSerializer.Serialize(fields, Plain)
                    : $"{now:u} {(level == "info" ? "" : $"{level}: ")}{message}"
            );
        }
    }

    public void Dispose() { }

    private static string Key(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
