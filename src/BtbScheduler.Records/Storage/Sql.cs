using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Storage;

/// <summary>Every statement that the store runs, apart from the migrations.</summary>
/// <remarks>Users' text only ever arrives as a parameter. The names that are spliced in are those of <see cref="RecordKind"/>.</remarks>
internal static class Sql
{
    public const string CreateMigrations = "CREATE TABLE IF NOT EXISTS migrations (version BIGINT PRIMARY KEY, name TEXT NOT NULL)";

    public const string FormatVersion = "SELECT coalesce(max(version), 0) FROM migrations";

    public const string AddMigration = "INSERT INTO migrations (version, name) VALUES (@version, @name)";

    public const string KeepPlainNumbers = "INSERT INTO settings (name, value) VALUES ('plain_numbers', 'true') ON CONFLICT DO NOTHING";

    public const string KeepsPlainNumbers = "SELECT count(*) FROM settings WHERE name = 'plain_numbers'";

    public const string EarlierImport = """
        SELECT max(import_id) FROM imports
        WHERE kind = @kind AND sha256 = @sha256 AND coalesce(reading, '') = @reading AND undone_at IS NULL
        """;

    public const string AddImport = """
        INSERT INTO imports (file, kind, sha256, reading, imported_at) VALUES (@file, @kind, @sha256, @reading, @at) RETURNING import_id
        """;

    public const string FinishImport = """
        UPDATE imports SET added = @Added, duplicates = @Duplicates, rejected = @rejected, amended = @Amended, cancelled = @Cancelled
        WHERE import_id = @id
        """;

    public const string Imports = """
        SELECT import_id AS ImportId, file, kind, sha256, imported_at AS ImportedAt, added, duplicates, rejected, amended, cancelled,
            undone_at AS UndoneAt, reading IS NULL AS IsCarriedOver
        FROM imports ORDER BY import_id
        """;

    public const string UndoImport = """
        UPDATE imports SET undone_at = @now WHERE import_id = @importId;
        DELETE FROM rejected_rows WHERE import_id = @importId;
        DELETE FROM cts_animals WHERE NOT EXISTS (SELECT 1 FROM dossiers WHERE book = @animals AND subject = animal_id)
        """;

    public const string AddRejectedRow =
        "INSERT INTO rejected_rows (import_id, line, fault, reason, text) VALUES (@id, @Line, @Fault, @Reason, @Text)";

    public const string RejectedLines = "SELECT line FROM rejected_rows WHERE import_id = @id";

    /// <summary>Where a file's rejected rows were tried again, only its latest import says which are still rejected.</summary>
    public const string RejectedRows = """
        SELECT import_id, line, fault, reason, text FROM rejected_rows WHERE import_id IN (
            SELECT max(import_id) FROM imports WHERE undone_at IS NULL GROUP BY kind, sha256, coalesce(reading, ''))
        """;

    public const string AddJournalBlock = "INSERT INTO journal (import_id, run, block, entries) VALUES (@journal, @run, @block, @entries)";

    public const string JournalRuns =
        "SELECT import_id, run, count(*) FROM journal WHERE import_id BETWEEN @first AND @last GROUP BY import_id, run";

    public const string JournalBlock = "SELECT entries FROM journal WHERE import_id = @journal AND run = @run AND block = @block";

    public const string RemoveJournal = "DELETE FROM journal WHERE import_id = @journal";

    public const string Holdings = "SELECT holding_id, signs, traced_as FROM holdings ORDER BY number";

    public const string PutHolding = "INSERT OR REPLACE INTO holdings (number, holding_id, signs, traced_as) VALUES (?, ?, ?, ?)";

    public const string FindCtsAnimal = "SELECT animal_id FROM cts_animals WHERE serial = ?";

    public const string AddCtsAnimal = "INSERT INTO cts_animals (serial, animal_id) VALUES (?, ?)";

    public const string FindDossier = "SELECT records FROM dossiers WHERE book = ? AND subject = ?";

    public const string RemoveDossier = "DELETE FROM dossiers WHERE book = ? AND subject = ?";

    public const string DossiersInBook = "SELECT subject, records FROM dossiers WHERE book = ? ORDER BY subject";

    public const string SubjectsInBook = "SELECT subject FROM dossiers WHERE book = @book";

    public const string HasDossiers = "SELECT EXISTS (SELECT 1 FROM dossiers WHERE book = @book)";

    public const string CountDossiers = "SELECT count(*) FROM dossiers WHERE book = @book";

    public const string RemoveAllDossiers = "DELETE FROM dossiers";

    public const string HasLedgers = "SELECT EXISTS (SELECT 1 FROM ledgers)";

    public const string AddLedgerLayer = "INSERT INTO ledgers (figures) VALUES (@figures)";

    public const string LedgerLayers = "SELECT figures FROM ledgers WHERE length(figures) < @below";

    public const string CountLedgerLayers = "SELECT count(*) FROM ledgers WHERE length(figures) < @below";

    public const string RemoveLedgerLayers = "DELETE FROM ledgers WHERE length(figures) < @below";

    public const string HistoryFaults = "SELECT fault, cases FROM history_faults";

    public const string AddHistoryFaults = """
        INSERT INTO history_faults (fault, cases) VALUES (@fault, @cases)
        ON CONFLICT (fault) DO UPDATE SET cases = history_faults.cases + excluded.cases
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

    public const string Editions = "SELECT heading, tests_listed, herds_exempt FROM editions ORDER BY edition";

    public const string LatestEdition = "SELECT max(edition) FROM editions WHERE year = @year";

    public const string NextEdition = "SELECT coalesce(max(edition), 0) + 1 FROM editions";

    public const string EditionHeading = "SELECT heading FROM editions WHERE edition = @number";

    public const string EditionHerds = "SELECT herds FROM edition_herds WHERE edition = @number ORDER BY block";

    public const string EditionEvidence = "SELECT evidence FROM edition_herds WHERE edition = @number ORDER BY block";

    public const string AddEdition =
        "INSERT INTO editions (edition, year, tests_listed, herds_exempt, heading) VALUES (@number, @Year, @tests, @exempt, @heading)";

    public const string AddEditionBlock =
        "INSERT INTO edition_herds (edition, block, herds, evidence) VALUES (@number, @block, @Herds, @Evidence)";

    public const string Overrides = """
        SELECT override_id, herd_id, interval_months, expires, reason, author, made_at,
            lead(override_id) OVER (PARTITION BY herd_id ORDER BY override_id)
        FROM overrides ORDER BY override_id
        """;

    public const string AddOverride = """
        INSERT INTO overrides (herd_id, interval_months, expires, reason, author, made_at)
        VALUES (@herdId, @months, @expires, @reason, @author, @at) RETURNING override_id
        """;

    public static string PutDossiers(int rows) =>
        $"INSERT OR REPLACE INTO dossiers (book, subject, records) VALUES {string.Join(", ", Enumerable.Repeat("(?, ?, ?)", rows))}";

    /// <summary>The tables that the second migration sets aside.</summary>
    public static class Format1
    {
        public const string HoldingIds = """
            SELECT id FROM (
                SELECT herd_id AS id FROM format1_herds UNION SELECT herd_id FROM format1_herd_years UNION SELECT herd_id FROM format1_tests
                UNION SELECT herd_id FROM format1_stays UNION SELECT herd_id FROM format1_slaughter
                UNION SELECT abattoir FROM format1_slaughter
                UNION SELECT "from" FROM format1_movements UNION SELECT "to" FROM format1_movements
            ) WHERE id IS NOT NULL
            """;

        public static string Rows(RecordKind kind) => $"SELECT * FROM format1_{kind.Name} ORDER BY import_id, rowid";

        public static string Drop(RecordKind kind) => $"DROP TABLE format1_{kind.Name}";
    }

    /// <summary>The statements that only SQLite understands.</summary>
    public static class Sqlite
    {
        public const string Tables = "SELECT name FROM sqlite_master WHERE type = 'table'";

        /// <summary>Write-ahead logging lets commands read while the worker writes.</summary>
        public const string Configure = "PRAGMA journal_mode = WAL; PRAGMA cache_size = -65536";
    }
}
