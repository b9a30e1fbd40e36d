-- Dates are ISO text, and times are ISO text in UTC, so that they sort as they read.

CREATE TABLE imports (
    import_id   INTEGER PRIMARY KEY,
    file        TEXT NOT NULL,
    kind        TEXT NOT NULL,
    sha256      TEXT NOT NULL,
    imported_at TEXT NOT NULL,
    added       BIGINT NOT NULL DEFAULT 0,
    duplicates  BIGINT NOT NULL DEFAULT 0,
    rejected    BIGINT NOT NULL DEFAULT 0
);

CREATE TABLE rejected_rows (
    import_id BIGINT NOT NULL REFERENCES imports,
    line      BIGINT NOT NULL,
    reason    TEXT NOT NULL,
    text      TEXT NOT NULL
);

-- Herds, areas and herd years can be amended. Every version is kept, and the one from the latest import stands.

CREATE TABLE herds (
    import_id       BIGINT NOT NULL REFERENCES imports,
    herd_id         TEXT NOT NULL,
    kind            TEXT,
    area            TEXT,
    herd_type       TEXT,
    start_date      TEXT,
    end_date        TEXT,
    further_columns TEXT NOT NULL,
    PRIMARY KEY (herd_id, import_id)
);

CREATE TABLE areas (
    import_id BIGINT NOT NULL REFERENCES imports,
    area      TEXT NOT NULL,
    "from"    TEXT,
    "to"      TEXT,
    risk      TEXT NOT NULL
);

CREATE TABLE herd_years (
    import_id              BIGINT NOT NULL REFERENCES imports,
    herd_id                TEXT NOT NULL,
    year                   BIGINT NOT NULL,
    size                   BIGINT,
    slaughtered            BIGINT,
    high_risk_animals      BIGINT,
    high_risk_consignments BIGINT,
    breakdowns             BIGINT,
    p_intro                DOUBLE PRECISION,
    PRIMARY KEY (herd_id, year, import_id)
);

-- Events are only added. A unique index over the whole row keeps a repeat out; it needs coalesce as nulls never clash.

CREATE TABLE movements (
    import_id BIGINT NOT NULL REFERENCES imports,
    animal_id TEXT,
    date      TEXT NOT NULL,
    "from"    TEXT,
    "to"      TEXT,
    type      TEXT NOT NULL,
    count     BIGINT
);

CREATE UNIQUE INDEX movements_once
    ON movements (coalesce(animal_id, ''), date, coalesce("from", ''), coalesce("to", ''), type, coalesce(count, -1));

CREATE TABLE stays (
    import_id BIGINT NOT NULL REFERENCES imports,
    animal_id TEXT NOT NULL,
    herd_id   TEXT NOT NULL,
    date_in   TEXT NOT NULL,
    date_out  TEXT,
    entry     TEXT,
    exit      TEXT
);

CREATE UNIQUE INDEX stays_once
    ON stays (animal_id, date_in, herd_id, coalesce(date_out, ''), coalesce(entry, 'move'), coalesce(exit, 'move'));

CREATE TABLE slaughter (
    import_id BIGINT NOT NULL REFERENCES imports,
    animal_id TEXT NOT NULL,
    date      TEXT NOT NULL,
    herd_id   TEXT,
    abattoir  TEXT,
    lesion    BIGINT
);

CREATE UNIQUE INDEX slaughter_once
    ON slaughter (animal_id, date, coalesce(herd_id, ''), coalesce(abattoir, ''), coalesce(lesion, -1));

CREATE TABLE tests (
    import_id BIGINT NOT NULL REFERENCES imports,
    herd_id   TEXT NOT NULL,
    date      TEXT NOT NULL,
    test_type TEXT,
    animals   BIGINT,
    reactors  BIGINT,
    confirmed BIGINT
);

CREATE UNIQUE INDEX tests_once
    ON tests (herd_id, date, coalesce(test_type, ''), coalesce(animals, -1), coalesce(reactors, -1), coalesce(confirmed, -1));

CREATE TABLE runs (
    run_id        INTEGER PRIMARY KEY,
    scheduled_for TEXT NOT NULL,
    rule_set      TEXT NOT NULL,
    status        TEXT NOT NULL CHECK (status IN ('running', 'succeeded', 'failed')),
    started_at    TEXT NOT NULL,
    finished_at   TEXT,
    year          BIGINT,
    tests_listed  BIGINT,
    herds_exempt  BIGINT,
    latent_mean   DOUBLE PRECISION,
    verdict       TEXT,
    message       TEXT
);
