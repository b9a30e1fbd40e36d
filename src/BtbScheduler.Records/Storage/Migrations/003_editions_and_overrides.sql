-- Rows of these tables are only ever added.

-- heading is an EditionHeading as JSON.
CREATE TABLE editions (
    edition      BIGINT PRIMARY KEY,
    year         BIGINT NOT NULL,
    tests_listed BIGINT NOT NULL,
    herds_exempt BIGINT NOT NULL,
    heading      TEXT NOT NULL
);

-- An edition's herds in blocks, in order. Both columns are gzipped JSON arrays: of ListedHerd, and of each one's Evidence.
CREATE TABLE edition_herds (
    edition  BIGINT NOT NULL REFERENCES editions,
    block    BIGINT NOT NULL,
    herds    BLOB NOT NULL,
    evidence BLOB NOT NULL,
    PRIMARY KEY (edition, block)
);

-- A herd's latest entry stands. One with no interval removes its override.
CREATE TABLE overrides (
    override_id     INTEGER PRIMARY KEY,
    herd_id         TEXT NOT NULL,
    interval_months BIGINT,
    expires         TEXT,
    reason          TEXT NOT NULL,
    author          TEXT NOT NULL,
    made_at         TEXT NOT NULL
);
