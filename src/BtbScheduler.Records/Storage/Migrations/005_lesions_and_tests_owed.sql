-- The animals that had a lesion at slaughter, not recorded as unconfirmed. It is derived from the dossiers, by LesionIndex.
CREATE TABLE lesion_animals (
    animal_id TEXT PRIMARY KEY
);

-- The tests that each plan's last run found to be owed. totals is a DueTotals as JSON.
CREATE TABLE plan_due (
    plan   TEXT PRIMARY KEY,
    totals TEXT NOT NULL
);

-- Those tests in order, as gzipped JSON arrays of DueTest.
CREATE TABLE plan_due_tests (
    plan  TEXT NOT NULL,
    block BIGINT NOT NULL,
    tests BLOB NOT NULL,
    PRIMARY KEY (plan, block)
);
