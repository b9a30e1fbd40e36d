using System.Text.RegularExpressions;
using System.Web;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace BtbScheduler.Records.Storage;

/// <summary>Where a store is: a SQLite file, or a PostgreSQL connection string or URL. It prints without any password.</summary>
public sealed partial class StoreAddress
{
    private const int SecondsToWaitForWriter = 120;

    private readonly NpgsqlConnectionStringBuilder? server;

    /// <exception cref="BadInputException">It is a faulty connection string.</exception>
    public StoreAddress(string text) =>
        (File, server) = IsServer(text) ? ((string?)null, ParseServer(text)) : (text, null);

    /// <summary>Null for PostgreSQL.</summary>
    public string? File { get; }

    /// <summary>With the password. It must never be shown.</summary>
    public string ConnectionString =>
        server?.ConnectionString
        ?? new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(File!),
            Pooling = false,
            DefaultTimeout = SecondsToWaitForWriter,
        }.ToString();

    /// <summary>What the names of files that belong with the store begin with. For PostgreSQL they are in the current folder.</summary>
    public string Stem =>
        File is not null
            ? Path.ChangeExtension(File, null)
            : string.Concat(
                    $"{server!.Database ?? "btb"}-{server.SearchPath}".Select(it => char.IsLetterOrDigit(it) ? it : '-')
                )
                .TrimEnd('-');

    public static bool IsServer(string text) => Server().IsMatch(text);

    /// <summary>Blanks whatever looks like a password, for a message that may quote the user's own words.</summary>
    public static string Conceal(string message) => Password().Replace(message, "***");

    public bool IsSameAs(StoreAddress other) =>
        File is null ? $"{this}" == $"{other}" : ConnectionString == other.ConnectionString;

    public override string ToString() =>
        File
        ?? $"postgresql://{server!.Host}:{server.Port}/{server.Database}{(server.SearchPath is { } schema ? $" ({schema})" : "")}";

    private static NpgsqlConnectionStringBuilder ParseServer(string text)
    {
        try
        {
            NpgsqlConnectionStringBuilder parsed = text.StartsWith("postgres", StringComparison.OrdinalIgnoreCase)
                ? FromUrl(new Uri(text))
                : new(text);

            // Parts joined by spaces or commas would all be taken for the first, and shown.
            if (
                parsed.Host is [_, ..]
                && !$"{parsed.Host}{parsed.Database}{parsed.Username}{parsed.SearchPath}".Contains('=')
            )
            {
                // Npgsql would look for Kerberos, and complain on the error stream where there is none.
                parsed.GssEncryptionMode = text.Contains("gss", StringComparison.OrdinalIgnoreCase)
                    ? parsed.GssEncryptionMode
                    : GssEncryptionMode.Disable;
                return parsed;
            }
        }
        catch (Exception error)
            when (error
                    is ArgumentException
                        or FormatException
                        or KeyNotFoundException
                        or OverflowException
                        or InvalidCastException
            )
        {
            // Its message may quote the password.
        }

        throw new BadInputException(
            "the store's connection string cannot be read. Write it as \"Host=server;Database=btb;Username=btb\" "
                + "or postgresql://btb@server/btb. The password may follow the user's name, or be in PGPASSWORD."
        );
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string[] user = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        var parsed = new NpgsqlConnectionStringBuilder
        {
            // An @ further on means that a password's / or # has cut the address short.
            Host = $"{url.PathAndQuery}{url.Fragment}".Contains('@') ? null : url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')) is [_, ..] name ? name : null,
            Username = user[0] is [_, ..] ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
        };
        var options = HttpUtility.ParseQueryString(url.Query);
        foreach (string key in options.AllKeys.OfType<string>())
        {
            parsed[key == "user" ? "Username" : key.Replace("_", "")] =
                key == "sslmode" ? options[key]?.Replace("-", "") : options[key];
        }

        return parsed;
    }

    [GeneratedRegex(
        @"^postgres(ql)?://|(^|[; ])\s*(host|server|database|dbname|user ?(name|id)?|password|pwd)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Server();

    [GeneratedRegex(
        """(?<=\b(password|pwd|psw)\s*=\s*)("[^"]*"|'[^']*'|[^;]*[^;' ](?=')|[^;]+)|(?<=://[^\s:/]*:)\S+(?=@|\.\.\.')""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Password();
}
