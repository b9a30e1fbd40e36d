using System.Text.Encodings.Web;
using System.Text.Json;
using BtbScheduler.Records.Storage;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Cli.Screen;

/// <summary>The worker's log on the error stream: one timed line for each event, as text or as JSON.</summary>
internal sealed class TerminalLog(Terminal terminal, bool asJson = false) : ILoggerProvider, ILogger
{
    private static readonly JsonSerializerOptions Unescaped = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Lock writing = new();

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
        DateTimeOffset now = terminal.Clock.GetUtcNow();
        string message = StoreAddress.Conceal($"{formatter(state, exception)} {exception}".TrimEnd());
        string line = asJson ? JsonLine(now, level, eventId, message, state) : TextLine(now, level, message);
        lock (writing)
        {
            terminal.Log(line);
        }
    }

    public void Dispose() { }

    private static string TextLine(DateTimeOffset now, string level, string message) =>
        level == "info" ? $"{now:u} {message}" : $"{now:u} {level}: {message}";

    private static string JsonLine(DateTimeOffset now, string level, EventId eventId, string message, object? state)
    {
        var fields = new Dictionary<string, object?>
        {
            ["time"] = now,
            ["level"] = level,
            ["event"] = Key(eventId.Name ?? "other"),
            ["message"] = message,
        };
        if (state is IEnumerable<KeyValuePair<string, object?>> values)
        {
            // The logger adds the message's template, under a name in braces.
            foreach ((string name, object? value) in values.Where(pair => !pair.Key.StartsWith('{')))
            {
                bool isPlain = value is null or int or long or DateTimeOffset;
                fields.TryAdd(Key(name), isPlain ? value : StoreAddress.Conceal($"{value}"));
            }
        }

        return JsonSerializer.Serialize(fields, Unescaped);
    }

    private static string Key(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
