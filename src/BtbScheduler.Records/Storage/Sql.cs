using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Storage;

/// <summary>Every statement that the store runs, apart from the migrations.</summary>
/// <remarks>Users' text only ever arrives as a parameter. The names that are spliced in are those of <see cref="RecordKind"/>.</remarks>
internal static class Sql
{
    public const string CreateMigrations = "CREATE TABLE IF NOT EXISTS migrations (version BIGINT PRIMARY KEY, name TEXT NOT NULL)";

    public const string FormatVersion = "SELECT coalesce(max(version), 0) FROM migrations";

    public const string AddMigration = "INSERT INTO migrations (version, name) VALUES (@version, @name)";

    public const string HasImported = "SELECT count(*) FROM imports WHERE kind = @kind AND sha256 = @fingerprint";

    public const string AddImport =
        "INSERT INTO imports (file, kind, sha256, imported_at) VALUES (@file, @kind, @fingerprint, @at) RETURNING import_id";

    public const string FinishImport =
        "UPDATE imports SET added = @Added, duplicates = @Duplicates, rejected = @rejected WHERE import_id = @id";

    public const string AddRejectedRow = "INSERT INTO rejected_rows (import_id, line, reason, text) VALUES (@id, @Line, @Reason, @Text)";

    /// <summary>An animal's rows come together. A stay has its holding under "to".</summary>
    public const string AnimalRecords = """
        SELECT animal_id, 0 AS is_stay, date, "from", "to", type, NULL AS date_out, NULL AS exit FROM movements WHERE animal_id IS NOT NULL
        UNION ALL SELECT animal_id, 0, date, herd_id, abattoir, 'slaughter', NULL, NULL FROM slaughter
        UNION ALL SELECT animal_id, 1, date_in, NULL, herd_id, entry, date_out, exit FROM stays
        ORDER BY animal_id
        """;

    public const string Batches = """SELECT date, "from", "to", type, count FROM movements WHERE animal_id IS NULL""";

    public const string Tests = "SELECT herd_id, date, test_type, reactors, confirmed FROM tests";

    /// <summary>A holding that breeds cattle or sends them on alive is a farm, whatever one stray row says.</summary>
    public const string Abattoirs = """
        SELECT "to" FROM movements WHERE type = 'slaughter' AND "to" IS NOT NULL
        UNION SELECT abattoir FROM slaughter WHERE abattoir IS NOT NULL
        EXCEPT SELECT "to" FROM movements WHERE type = 'birth'
        EXCEPT SELECT "from" FROM movements WHERE type = 'move'
        EXCEPT SELECT herd_id FROM stays WHERE entry = 'birth' OR exit = 'move'
        """;

    public const string StartRun = """
        INSERT INTO runs (scheduled_for, rule_set, status, started_at) VALUES (@scheduledFor, @ruleSet, 'running', @now) RETURNING run_id
        """;

    public const string SucceedRun = """
        UPDATE runs SET status = 'succeeded', finished_at = @now, year = @Year, tests_listed = @TestsListed, herds_exempt = @HerdsExempt,
            latent_mean = @LatentMean, verdict = @Verdict, message = @message
        WHERE run_id = @id
        """;

    public const string FailRun = "UPDATE runs SET status = 'failed', finished_at = @now, message = @message WHERE run_id = @id";

    public const string FailUnfinishedRuns = "UPDATE runs SET status = 'failed', message = @message WHERE status = 'running'";

    public const string HasSucceeded =
        "SELECT count(*) FROM runs WHERE scheduled_for = @scheduledFor AND rule_set = @ruleSet AND status = 'succeeded'";

    public const string Runs = """
        SELECT run_id AS RunId, scheduled_for AS ScheduledFor, rule_set AS RuleSet, status, started_at AS StartedAt,
            finished_at AS FinishedAt, year, tests_listed AS TestsListed, herds_exempt AS HerdsExempt, latent_mean AS LatentMean,
            verdict, message
        FROM runs ORDER BY run_id
        """;

    public static string Insert(RecordKind kind) =>
        $"INSERT INTO {kind.Name} (import_id, {Columns(kind.Fields)}) "
        + $"VALUES (@import_id, {string.Join(", ", kind.Fields.Select(field => "@" + field.Name))}) ON CONFLICT DO NOTHING";

    /// <summary>The latest version of each row, with its columns in the order of the kind's fields.</summary>
    public static string Current(RecordKind kind) => $"""
        SELECT {Columns(kind.Fields)} FROM (
            SELECT *, row_number() OVER (PARTITION BY {Columns(kind.Fields.Take(kind.KeyLength))} ORDER BY import_id DESC) AS age
            FROM {kind.Name}
        ) AS versions WHERE age = 1
        """;

    private static string Columns(IEnumerable<Field> fields) => string.Join(", ", fields.Select(field => $"\"{field.Name}\""));

    /// <summary>The statements that only SQLite understands.</summary>
    public static class Sqlite
    {
        public const string Tables = "SELECT name FROM sqlite_master WHERE type = 'table'";

        /// <summary>Write-ahead logging lets commands read while the worker writes.</summary>
        public const string Configure = "PRAGMA journal_mode = WAL; PRAGMA cache_size = -65536";
    }
}
