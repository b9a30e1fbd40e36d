-- plan: the name that the worker's settings give. source: the rule file, or the bundled rule set.
ALTER TABLE runs ADD COLUMN plan TEXT NOT NULL DEFAULT '';
ALTER TABLE runs ADD COLUMN source TEXT;
ALTER TABLE runs ADD COLUMN targets TEXT;
ALTER TABLE runs ADD COLUMN verdict_before TEXT;
ALTER TABLE runs ADD COLUMN intervals_changed BIGINT;
ALTER TABLE runs ADD COLUMN newly_overdue BIGINT;
UPDATE runs SET plan = rule_set;
CREATE INDEX runs_of_plan ON runs (plan, run_id);

-- changes is a gzipped JSON array of NightlyChange.
CREATE TABLE run_changes (
    run_id  BIGINT PRIMARY KEY,
    changes BLOB NOT NULL
);

-- Each plan's last good list. overview is a ListOverview as JSON, and herd_keys a gzipped array of HerdKey.
CREATE TABLE plan_lists (
    plan      TEXT PRIMARY KEY,
    overview  TEXT NOT NULL,
    herd_keys BLOB NOT NULL
);

-- Its herds in the same order, as gzipped JSON arrays of HerdRecord.
CREATE TABLE plan_herds (
    plan  TEXT NOT NULL,
    block BIGINT NOT NULL,
    herds BLOB NOT NULL,
    PRIMARY KEY (plan, block)
);

-- occasion keeps a run that is done again from raising an alert twice.
CREATE TABLE alerts (
    alert_id   BIGINT PRIMARY KEY,
    occasion   TEXT NOT NULL UNIQUE,
    kind       TEXT NOT NULL,
    plan       TEXT,
    message    TEXT NOT NULL,
    raised_at  TEXT NOT NULL,
    is_waiting BIGINT NOT NULL
);

-- Pieces of an evaluation under way, which any worker may run. None outlasts its run.
CREATE TABLE parts (
    run_id BIGINT NOT NULL,
    part   BIGINT NOT NULL,
    task   BLOB NOT NULL,
    result BLOB,
    PRIMARY KEY (run_id, part)
);
