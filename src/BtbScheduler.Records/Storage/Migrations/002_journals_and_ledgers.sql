-- The journals are the records. Dossiers, holdings' signs and ledgers are derived from them, and can be rebuilt.

-- CarryOver empties these into the journals and drops them, in this same transaction.
ALTER TABLE herds RENAME TO format1_herds;
ALTER TABLE areas RENAME TO format1_areas;
ALTER TABLE herd_years RENAME TO format1_herd_years;
ALTER TABLE movements RENAME TO format1_movements;
ALTER TABLE stays RENAME TO format1_stays;
ALTER TABLE slaughter RENAME TO format1_slaughter;
ALTER TABLE tests RENAME TO format1_tests;

-- reading: the sheet, map and mode, which with sha256 tell a repeated import. It is null for an import of format 1.
ALTER TABLE imports ADD COLUMN reading TEXT;
ALTER TABLE imports ADD COLUMN amended BIGINT NOT NULL DEFAULT 0;
ALTER TABLE imports ADD COLUMN cancelled BIGINT NOT NULL DEFAULT 0;
ALTER TABLE imports ADD COLUMN undone_at TEXT;

ALTER TABLE rejected_rows ADD COLUMN fault TEXT NOT NULL DEFAULT 'unclassified';
CREATE INDEX rejected_rows_of_import ON rejected_rows (import_id, line);

CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

-- Each import's accepted rows, in runs sorted by subject. JournalRun and RowCodec give the form of the entries.
CREATE TABLE journal (
    import_id BIGINT NOT NULL,
    run       BIGINT NOT NULL,
    block     BIGINT NOT NULL,
    entries   BLOB NOT NULL,
    PRIMARY KEY (import_id, run, block)
);

-- The ids that journals refer to by number. Numbers run from 0 without a gap.
CREATE TABLE holdings (
    number     INTEGER PRIMARY KEY,
    holding_id TEXT NOT NULL,
    signs      BLOB NOT NULL,
    traced_as  TEXT
);

-- The name that each of the Cattle Tracing System's animals was given when it was first seen.
CREATE TABLE cts_animals (
    serial    TEXT PRIMARY KEY,
    animal_id TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE dossiers (
    book    BIGINT NOT NULL,
    subject TEXT NOT NULL,
    records BLOB NOT NULL,
    PRIMARY KEY (book, subject)
) WITHOUT ROWID;

-- Layers that sum to each herd's changes in size, slaughter and high-risk imports, by day. LedgerCodec gives their form.
CREATE TABLE ledgers (
    figures BLOB NOT NULL
);

CREATE TABLE history_faults (
    fault TEXT PRIMARY KEY,
    cases BIGINT NOT NULL
);
