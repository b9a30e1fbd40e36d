-- The ledgers now count each feed's records and each herd's births, and equal batches of one file are separate.
-- Migrator works all that out again from the journals, once this script has run.

-- The store format of the version that read the file; NULL before format 6. Importing such a file again reads it afresh.
ALTER TABLE imports ADD COLUMN read_by_format BIGINT;

-- What 'import --covers' said. feed is a Feed by name, and both days are inclusive, as year-month-day.
CREATE TABLE stated_coverage (
    import_id BIGINT PRIMARY KEY REFERENCES imports,
    feed      TEXT NOT NULL,
    first_day TEXT NOT NULL,
    last_day  TEXT NOT NULL
);

-- The columns that an import did not read, though they could be fields that its file lacked.
CREATE TABLE unread_columns (
    import_id BIGINT NOT NULL REFERENCES imports,
    heading   TEXT NOT NULL,
    could_be  TEXT NOT NULL
);

-- What the review found when an edition was published, as a gzipped JSON array of ReviewFinding.
CREATE TABLE edition_reviews (
    edition  BIGINT PRIMARY KEY REFERENCES editions,
    findings BLOB NOT NULL
);

-- The same for the list of each plan's last run.
CREATE TABLE plan_reviews (
    plan     TEXT PRIMARY KEY,
    findings BLOB NOT NULL
);
