-- Format 2: what is added to format 1. A new store runs both files, and an older one runs this
-- one in the transaction of its first change. Until then its readers have none of these tables,
-- so a reader asks `format_of` first. A table that `undo` must restore is named in journal.py.
-- It is released, so this file never changes.

-- The log: each build or decision that has changed the store, and each undoing of one.
CREATE TABLE operation (
    n         INTEGER PRIMARY KEY,
    time      TEXT NOT NULL,
    action    TEXT NOT NULL,     -- build, merge, decision, undo and so on
    summary   TEXT NOT NULL,
    after_row INTEGER NOT NULL,  -- the records that it created have a `record.n` above this,
    last_row  INTEGER NOT NULL,  -- and up to this
    undone_by INTEGER
);

ALTER TABLE history ADD COLUMN operation INTEGER;  -- that ended this version

-- What a record was before an operation changed it. Its entity and original are in `history`.
CREATE TABLE replaced (
    operation INTEGER NOT NULL,
    id        TEXT NOT NULL,
    source    TEXT NOT NULL,
    live      INTEGER NOT NULL,
    person    TEXT,
    number    TEXT,
    format    TEXT NOT NULL,
    ending    TEXT,
    own       TEXT,
    joint     TEXT,              -- of a dead record: JSON of the joint pseudonyms that it bore
    PRIMARY KEY (operation, id)
) WITHOUT ROWID;

-- The rows that an operation has added to the smaller tables, or removed from them.
CREATE TABLE journal (
    operation INTEGER NOT NULL,
    name      TEXT NOT NULL,     -- of the table
    content   TEXT NOT NULL,     -- JSON object
    added     INTEGER NOT NULL
);
CREATE INDEX journal_operation ON journal (operation);

-- `record.ending` may now also be “undone”: the operation that created it was taken back.
CREATE INDEX record_ended ON record (name_key) WHERE ending NOTNULL;

-- The last version of a MARC record before its agency deleted it.
CREATE TABLE deletion (
    record TEXT PRIMARY KEY,
    time   TEXT NOT NULL,        -- its 005, or empty
    digest TEXT NOT NULL
) WITHOUT ROWID;

-- A record made from a row with no id, and an older one of which that row may be a correction.
CREATE TABLE correction (
    record TEXT NOT NULL,
    other  TEXT NOT NULL,
    PRIMARY KEY (record, other)
) WITHOUT ROWID;

-- A record that was wrongly an identity of `person`, and that no row of that person takes back.
CREATE TABLE split (
    person TEXT NOT NULL,
    record TEXT NOT NULL,
    PRIMARY KEY (person, record)
) WITHOUT ROWID;

-- A record that a cataloguer has edited, with its description as the input alone has given it.
CREATE TABLE edit (
    record   TEXT PRIMARY KEY,
    name_key TEXT NOT NULL,      -- of that description
    given    TEXT NOT NULL,      -- JSON
    disputed TEXT NOT NULL       -- JSON list of the edited facts that the input has changed since
);
CREATE INDEX edit_name ON edit (name_key);

-- The former headings that the owner has removed.
CREATE TABLE dropped_heading (
    record  TEXT NOT NULL,
    heading TEXT NOT NULL,
    PRIMARY KEY (record, heading)
) WITHOUT ROWID;

-- The numbers that a linked outside record had when it was last seen, by which we know what it lacks.
CREATE TABLE outside_record (
    registry TEXT NOT NULL,
    value    TEXT NOT NULL,
    numbers  TEXT NOT NULL,      -- JSON
    PRIMARY KEY (registry, value)
) WITHOUT ROWID;

-- A live record's values for the facets of a search, beyond those that other columns give.
-- Each line is “name=value”.
ALTER TABLE listing ADD COLUMN facets TEXT;

-- Which live records have each value. The setting `facets` says from what this was made, and a
-- store that lacks the setting has no facets yet.
CREATE TABLE facet (
    name    TEXT NOT NULL,
    value   TEXT NOT NULL,
    total   INTEGER NOT NULL,
    records BLOB NOT NULL,       -- their `record.n`, as a Roaring bitmap in its portable format
    PRIMARY KEY (name, value)
);

-- The piece of input that last gave each plain record. It only spares work, so it may be emptied.
CREATE TABLE known_input (
    n           INTEGER PRIMARY KEY,  -- as in `record`
    recipe      BLOB NOT NULL,        -- a digest of the program, the options and the file's layout
    fingerprint BLOB NOT NULL,        -- a digest of the recipe and the piece's bytes
    state       BLOB NOT NULL,        -- a digest of the record that the piece gives
    has_id      INTEGER NOT NULL,     -- whether the piece has an id of its own
    notes       BLOB NOT NULL         -- JSON of what a build reports about the piece
);
CREATE INDEX known_input_fingerprint ON known_input (fingerprint);
