-- The contact index is derived from the dossiers. Migrator works it out once this script has run.

-- The holdings that cattle have moved between, each under the one id that it goes by. Numbers run from 1 without a gap.
-- kind is a HoldingKind by name.
CREATE TABLE contact_holdings (
    number     INTEGER PRIMARY KEY,
    holding_id TEXT NOT NULL UNIQUE,
    kind       TEXT NOT NULL
);

-- One holding's arrivals and departures in one year, and the ids of their animals. ContactCodec and AnimalIdCodec give
-- their form. The departures of holding 0 are the whole store's number of moves on each day.
CREATE TABLE contacts (
    holding    BIGINT NOT NULL,
    year       BIGINT NOT NULL,
    arrivals   BLOB NOT NULL,
    departures BLOB NOT NULL,
    animals    BLOB NOT NULL,
    PRIMARY KEY (holding, year)
);

-- The incidents that each plan's last run found to be open, or to have caused a test that is still owed.
-- summary is an IncidentSummary as JSON, and detail a gzipped JSON array of one IncidentCase.
CREATE TABLE plan_incidents (
    plan    TEXT NOT NULL,
    place   BIGINT NOT NULL,
    herd_id TEXT NOT NULL,
    summary TEXT NOT NULL,
    detail  BLOB NOT NULL,
    PRIMARY KEY (plan, place)
);
