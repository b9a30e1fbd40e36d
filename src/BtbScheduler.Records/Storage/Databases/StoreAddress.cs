using System.Text.RegularExpressions;
using System.Web;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace BtbScheduler.Records.Storage;

/// <summary>
/// Where a store is: a SQLite file, or a PostgreSQL connection string or URL. It prints without any password.
/// </summary>
public sealed partial class StoreAddress
{
    private const int SecondsToWaitForWriter = 120;

    private readonly NpgsqlConnectionStringBuilder? server;

    /// <exception cref="BadInputException">It is a faulty connection string.</exception>
    public StoreAddress(string text)
    {
        if (IsServer(text))
        {
            server = ParseServer(text);
        }
        else
        {
            File = text;
        }
    }

    /// <summary>The path of the SQLite file; null for PostgreSQL.</summary>
    public string? File { get; }

    /// <summary>The connection string, with the password. It must never be shown.</summary>
    public string ConnectionString =>
        server?.ConnectionString
        ?? new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(File!),
            Pooling = false,
            DefaultTimeout = SecondsToWaitForWriter,
        }.ToString();

    /// <summary>
    /// What the names of files that belong with the store begin with. For PostgreSQL they are in the current folder.
    /// </summary>
    public string Stem
    {
        get
        {
            if (File is not null)
            {
                return Path.ChangeExtension(File, null);
            }

            string name = $"{server!.Database ?? "btb"}-{server.SearchPath}";
            return string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).TrimEnd('-');
        }
    }

    public static bool IsServer(string text) => Server().IsMatch(text);

    /// <summary>Blanks whatever looks like a password, for a message that may quote the user's own words.</summary>
    public static string Conceal(string message) => Password().Replace(message, "***");

    public bool IsSameAs(StoreAddress other) =>
        File is null ? $"{this}" == $"{other}" : ConnectionString == other.ConnectionString;

    public override string ToString()
    {
        if (File is not null)
        {
            return File;
        }

        string url = $"postgresql://{server!.Host}:{server.Port}/{server.Database}";
        return server.SearchPath is { } schema ? $"{url} ({schema})" : url;
    }

    private static NpgsqlConnectionStringBuilder ParseServer(string text)
    {
        try
        {
            bool isUrl = text.StartsWith("postgres", StringComparison.OrdinalIgnoreCase);
            NpgsqlConnectionStringBuilder parsed = isUrl ? FromUrl(new Uri(text)) : new(text);

            // Parts joined by spaces or commas would all be taken for the first, and shown.
            bool hasJoinedParts = $"{parsed.Host}{parsed.Database}{parsed.Username}{parsed.SearchPath}".Contains('=');
            if (!string.IsNullOrEmpty(parsed.Host) && !hasJoinedParts)
            {
                // Npgsql would look for Kerberos, and complain on the error stream where there is none.
                bool mentionsGss = text.Contains("gss", StringComparison.OrdinalIgnoreCase);
                parsed.GssEncryptionMode = mentionsGss ? parsed.GssEncryptionMode : GssEncryptionMode.Disable;
                return parsed;
            }
        }
        catch (Exception error) when (IsParsingError(error))
        {
            // The error is dropped, since its message may quote the password.
        }

        throw new BadInputException(
            "the store's connection string cannot be read. Write it as \"Host=server;Database=btb;Username=btb\" "
                + "or postgresql://btb@server/btb. The password may follow the user's name, or be in PGPASSWORD."
        );
    }

    private static bool IsParsingError(Exception error) =>
        error
            is ArgumentException
                or FormatException
                or KeyNotFoundException
                or OverflowException
                or InvalidCastException;

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string[] user = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        string databaseName = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/'));

        // An @ further on means that a password's / or # has cut the address short.
        bool isCutShort = $"{url.PathAndQuery}{url.Fragment}".Contains('@');
        var parsed = new NpgsqlConnectionStringBuilder
        {
            Host = isCutShort ? null : url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = databaseName.Length > 0 ? databaseName : null,
            Username = user[0].Length > 0 ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
        };
        var options = HttpUtility.ParseQueryString(url.Query);
        foreach (string key in options.AllKeys.OfType<string>())
        {
            // A URL has PostgreSQL's own spellings, such as sslmode=verify-full, and Npgsql has others.
            string keyword = key == "user" ? "Username" : key.Replace("_", "");
            parsed[keyword] = key == "sslmode" ? options[key]?.Replace("-", "") : options[key];
        }

        return parsed;
    }

    [GeneratedRegex(
        @"^postgres(ql)?://|(^|[; ])\s*(host|server|database|dbname|user ?(name|id)?|password|pwd)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Server();

    [GeneratedRegex(
        """(?<=\b(password|pwd|psw)\s*=\s*)("[^"]*"|'[^']*'|[^;]*[^;' ](?=')|[^;]+)"""
            + @"|(?<=://[^\s:/]*:)\S+(?=@|\.\.\.')",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Password();
}
