using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>
/// The statements that the store runs. Both databases understand them, unless only one's classes use them.
/// </summary>
/// <remarks>Users' text only ever arrives as a parameter. The names that are spliced in are our own tables'.</remarks>
internal static partial class Sql
{
    public const string CreateMigrations =
        "CREATE TABLE IF NOT EXISTS migrations (version BIGINT PRIMARY KEY, name TEXT NOT NULL)";

    public const string FormatVersion = "SELECT coalesce(max(version), 0) FROM migrations";

    public const string AddMigration = "INSERT INTO migrations (version, name) VALUES (@version, @name)";

    public const string KeepPlainNumbers =
        "INSERT INTO settings (name, value) VALUES ('plain_numbers', 'true') ON CONFLICT DO NOTHING";

    public const string KeepsPlainNumbers = "SELECT count(*) FROM settings WHERE name = 'plain_numbers'";

    public const string EarlierImport = """
        SELECT max(import_id) FROM imports
        WHERE kind = @kind AND sha256 = @sha256 AND coalesce(reading, '') = @reading AND undone_at IS NULL
        """;

    /// <summary>The first import of a file that a version before store format 6 made.</summary>
    public const string ImportByEarlierVersion = """
        SELECT min(import_id) FROM imports WHERE import_id IN (
            SELECT min(import_id) FROM imports
            WHERE kind IN (@kind, @formerKind) AND sha256 = @sha256 AND coalesce(reading, '') = @reading
                AND undone_at IS NULL
            GROUP BY kind
            ORDER BY kind = @kind DESC LIMIT 1) AND read_by_format IS NULL
        """;

    public const string MarkReadAgain =
        "UPDATE imports SET read_by_format = 6, kind = @kind, reading = coalesce(reading, '') WHERE import_id = @id";

    public const string JournalsDiffer = """
        SELECT (SELECT count(*) FROM journal WHERE import_id IN (@one, @other)) <> 2 * count(*)
        FROM journal AS one JOIN journal AS other ON other.run = one.run AND other.block = one.block
            AND other.entries = one.entries
        WHERE one.import_id = @one AND other.import_id = @other
        """;

    public const string AddedByImport = "SELECT added FROM imports WHERE import_id = @id";

    public const string ReplaceImport = """
        UPDATE journal SET import_id = @id WHERE import_id = @journal; DELETE FROM rejected_rows WHERE import_id = @id
        """;

    // Rows are numbered by hand, since a sequence would skip the numbers of what was rolled back.
    public const string AddImport = """
        INSERT INTO imports (import_id, file, kind, sha256, reading, imported_at, read_by_format)
        VALUES ((SELECT coalesce(max(import_id), 0) + 1 FROM imports), @file, @kind, @sha256, @reading, @at, 6)
        RETURNING import_id
        """;

    public const string FinishImport = """
        UPDATE imports SET added = @Added, duplicates = @Duplicates, rejected = @rejected, amended = @Amended,
            cancelled = @Cancelled
        WHERE import_id = @id
        """;

    public const string Imports = """
        SELECT import_id AS ImportId, file, kind, sha256, imported_at AS ImportedAt, added, duplicates, rejected,
            amended, cancelled, undone_at AS UndoneAt, reading IS NULL AS IsCarriedOver
        FROM imports ORDER BY import_id
        """;

    public const string UndoImport = """
        UPDATE imports SET undone_at = @now WHERE import_id = @importId;
        DELETE FROM rejected_rows WHERE import_id = @importId;
        DELETE FROM stated_coverage WHERE import_id = @importId;
        DELETE FROM unread_columns WHERE import_id = @importId;
        DELETE FROM cts_animals WHERE NOT EXISTS (SELECT 1 FROM dossiers WHERE book = @animals AND subject = animal_id)
        """;

    public const string LastImportTime = "SELECT max(imported_at) FROM imports";

    public const string RejectedLines = "SELECT line FROM rejected_rows WHERE import_id = @id";

    /// <summary>
    /// Where a file's rejected rows were tried again, only its latest import says which are still rejected.
    /// </summary>
    public const string RejectedRows = """
        SELECT import_id, line, fault, reason, text FROM rejected_rows WHERE import_id IN (
            SELECT max(import_id) FROM imports WHERE undone_at IS NULL GROUP BY kind, sha256, coalesce(reading, ''))
        """;

    /// <summary>The rejected rows that were meant as records of cattle.</summary>
    public const string RejectedRecords = $"""
        SELECT file, kind, line, text FROM ({RejectedRows}) AS rejected JOIN imports USING (import_id)
        WHERE fault IN ('unreadable', 'destroyed_id', 'missing_value', 'impossible', 'unclassified')
        ORDER BY import_id, line
        """;

    public const string StateCoverage = """
        DELETE FROM stated_coverage WHERE import_id = @import;
        INSERT INTO stated_coverage (import_id, feed, first_day, last_day) VALUES (@import, @feed, @first, @last)
        """;

    public const string StatedCoverage = "SELECT feed, first_day, last_day FROM stated_coverage";

    public const string AddUnreadColumn =
        "INSERT INTO unread_columns (import_id, heading, could_be) VALUES (@import, @Heading, @CouldBe)";

    /// <summary>A later import of the same file, with a map, says what its columns are.</summary>
    public const string UnreadColumns = """
        SELECT file, kind, heading, could_be FROM unread_columns JOIN imports USING (import_id)
        WHERE import_id IN (SELECT max(import_id) FROM imports WHERE undone_at IS NULL GROUP BY kind, sha256, file)
        ORDER BY import_id
        """;

    public const string RejectedByFault = $"SELECT fault, count(*) FROM ({RejectedRows}) AS rejected GROUP BY fault";

    public const string JournalRuns =
        "SELECT import_id, run, count(*) FROM journal WHERE import_id BETWEEN @first AND @last GROUP BY import_id, run";

    public const string JournalBlock =
        "SELECT entries FROM journal WHERE import_id = @journal AND run = @run AND block = @block";

    public const string RemoveJournal = "DELETE FROM journal WHERE import_id = @journal";

    public const string Holdings = "SELECT holding_id, signs, traced_as FROM holdings ORDER BY number";

    public const string CountHoldings = "SELECT count(*) FROM holdings";

    public const string UpdateHolding = "UPDATE holdings SET signs = ?, traced_as = ? WHERE number = ?";

    public const string FindCtsAnimal = "SELECT animal_id FROM cts_animals WHERE serial = ?";

    public const string AddCtsAnimal = "INSERT INTO cts_animals (serial, animal_id) VALUES (?, ?)";

    public const string FindDossier = "SELECT records FROM dossiers WHERE book = ? AND subject = ?";

    public const string RemoveDossier = "DELETE FROM dossiers WHERE book = ? AND subject = ?";

    public const string DossiersInGroup = "SELECT subject, records FROM dossiers WHERE book = ? ORDER BY subject";

    public const string DossiersFrom =
        "SELECT subject, records FROM dossiers WHERE book = ? AND subject >= ? ORDER BY subject LIMIT ?";

    public const string RemoveDossiers = "DELETE FROM dossiers WHERE book = @book AND subject = ANY(@subjects)";

    public const string SubjectsInGroup = "SELECT subject FROM dossiers WHERE book = @book";

    public const string HasDossiers = "SELECT EXISTS (SELECT 1 FROM dossiers WHERE book = @book)";

    public const string CountDossiers = "SELECT count(*) FROM dossiers WHERE book = @book";

    public const string RemoveAllDossiers = "DELETE FROM dossiers";

    public const string LesionAnimals = "SELECT animal_id FROM lesion_animals ORDER BY animal_id";

    public const string AddLesionAnimal = "INSERT INTO lesion_animals (animal_id) VALUES (@animalId)";

    public const string RemoveLesionAnimal = "DELETE FROM lesion_animals WHERE animal_id = @animalId";

    public const string HasLedgers = "SELECT EXISTS (SELECT 1 FROM ledgers)";

    public const string AddLedgerLayer = "INSERT INTO ledgers (figures) VALUES (@figures)";

    public const string LedgerLayers = "SELECT figures FROM ledgers WHERE length(figures) < @below";

    public const string StartsOfLedgerLayers = "SELECT substr(figures, 1, @bytes) FROM ledgers";

    public const string CountLedgerLayers = "SELECT count(*) FROM ledgers WHERE length(figures) < @below";

    public const string RemoveLedgerLayers = "DELETE FROM ledgers WHERE length(figures) < @below";

    public const string HistoryFaults = "SELECT fault, cases FROM history_faults";

    public const string AddHistoryFaults = """
        INSERT INTO history_faults (fault, cases) VALUES (@fault, @cases)
        ON CONFLICT (fault) DO UPDATE SET cases = history_faults.cases + excluded.cases
        """;

    public const string Editions = "SELECT heading, tests_listed, herds_exempt FROM editions ORDER BY edition";

    public const string LatestEdition = "SELECT max(edition) FROM editions WHERE year = @year";

    public const string NextEdition = "SELECT coalesce(max(edition), 0) + 1 FROM editions";

    public const string EditionHeading = "SELECT heading FROM editions WHERE edition = @number";

    public const string EditionHerds = "SELECT herds FROM edition_herds WHERE edition = @number ORDER BY block";

    public const string EditionEvidence = "SELECT evidence FROM edition_herds WHERE edition = @number ORDER BY block";

    public const string EditionReview = "SELECT findings FROM edition_reviews WHERE edition = @number";

    public const string AddEditionReview =
        "INSERT INTO edition_reviews (edition, findings) VALUES (@number, @findings)";

    public const string AddEdition = """
        INSERT INTO editions (edition, year, tests_listed, herds_exempt, heading)
        VALUES (@number, @Year, @tests, @exempt, @heading)
        """;

    public const string AddEditionBlock =
        "INSERT INTO edition_herds (edition, block, herds, evidence) VALUES (@number, @block, @Herds, @Evidence)";

    public const string Overrides = """
        SELECT override_id, herd_id, interval_months, expires, reason, author, made_at,
            lead(override_id) OVER (PARTITION BY herd_id ORDER BY override_id)
        FROM overrides ORDER BY override_id
        """;

    public const string AddOverride = """
        INSERT INTO overrides (override_id, herd_id, interval_months, expires, reason, author, made_at)
        VALUES ((SELECT coalesce(max(override_id), 0) + 1 FROM overrides), @herdId, @months, @expires, @reason,
            @author, @at)
        RETURNING override_id
        """;

    public static string HasRows(string table) => $"SELECT EXISTS (SELECT 1 FROM {table})";

    public static string AllRows(string table) => $"SELECT * FROM {table}";

    public static string Empty(string table) => $"DELETE FROM {table}";

    public static string PutDossiers(int rows)
    {
        string values = string.Join(", ", Enumerable.Repeat("(?, ?, ?)", rows));
        return $"INSERT OR REPLACE INTO dossiers (book, subject, records) VALUES {values}";
    }

    /// <summary>The tables that the second migration sets aside.</summary>
    public static class Format1
    {
        public const string HoldingIds = """
            SELECT id FROM (
                SELECT herd_id AS id FROM format1_herds UNION SELECT herd_id FROM format1_herd_years
                UNION SELECT herd_id FROM format1_tests
                UNION SELECT herd_id FROM format1_stays UNION SELECT herd_id FROM format1_slaughter
                UNION SELECT abattoir FROM format1_slaughter
                UNION SELECT "from" FROM format1_movements UNION SELECT "to" FROM format1_movements
            ) WHERE id IS NOT NULL
            """;

        public static string Rows(RecordKind kind) => $"SELECT * FROM format1_{kind.Name} ORDER BY import_id, rowid";

        public static string Drop(RecordKind kind) => $"DROP TABLE format1_{kind.Name}";
    }
}
