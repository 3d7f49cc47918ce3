-- Format 1. A change to these tables, or to the JSON in them, needs a new format and a migration.

CREATE TABLE setting (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) WITHOUT ROWID;

-- One row for each id that was ever given out. No row is deleted, so no id is used again.
CREATE TABLE record (
    id          TEXT NOT NULL UNIQUE,
    source      TEXT NOT NULL,     -- whose id it is: a MARC agency, or the name given to a build
    live        INTEGER NOT NULL,  -- 0 once withdrawn or replaced
    person      TEXT,              -- for a further identity: the record of its bearer
    number      TEXT,              -- MARC 010 $a, or else 001, by which a successor names it
    scheme      TEXT,
    kind        TEXT,
    heading     TEXT,
    heading_key TEXT,              -- for references by heading
    name_key    TEXT,              -- for rows with no id
    digest      TEXT NOT NULL,     -- of `original`
    created     TEXT NOT NULL,     -- UTC
    modified    TEXT NOT NULL,
    format      TEXT NOT NULL,     -- of `original`: marc21 or description
    entity      TEXT,              -- JSON of what is public; NULL if it was never live here
    original    TEXT NOT NULL      -- JSON of the whole input, private parts included
);
CREATE INDEX record_heading ON record (heading_key);
CREATE INDEX record_name ON record (name_key);
CREATE INDEX record_digest ON record (digest);
CREATE INDEX record_person ON record (person) WHERE person IS NOT NULL;
CREATE INDEX record_scheme ON record (scheme) WHERE live;

-- The entity's links, by their position in it, and the record that each now leads to.
CREATE TABLE link (
    record         TEXT NOT NULL,
    position       INTEGER NOT NULL,
    wanted_id      TEXT,
    wanted_heading TEXT,
    target         TEXT,
    PRIMARY KEY (record, position)
) WITHOUT ROWID;
CREATE INDEX link_id ON link (wanted_id) WHERE wanted_id IS NOT NULL;
CREATE INDEX link_heading ON link (wanted_heading) WHERE wanted_heading IS NOT NULL;
CREATE INDEX link_target ON link (target) WHERE target IS NOT NULL;

-- MARC 010 $z: the numbers that a record has taken over.
CREATE TABLE cancellation (
    record TEXT NOT NULL,
    number TEXT NOT NULL,
    PRIMARY KEY (record, number)
) WITHOUT ROWID;
CREATE INDEX cancellation_number ON cancellation (number);

-- What a record was before each change. It is private: a form may since have become secret.
CREATE TABLE history (
    record   TEXT NOT NULL,
    until    TEXT NOT NULL,
    live     INTEGER NOT NULL,
    format   TEXT NOT NULL,
    entity   TEXT,
    original TEXT NOT NULL
);
CREATE INDEX history_record ON history (record);
