-- Format 1. It is released, so this file never changes: later formats add to it in their own.

CREATE TABLE setting (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) WITHOUT ROWID;

-- One row for each id that was ever given out. No row is deleted, so no id is used again.
CREATE TABLE record (
    n           INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    source      TEXT NOT NULL,     -- whose id it is: a MARC agency, or the name given to a build
    live        INTEGER NOT NULL,  -- 0 once withdrawn or replaced
    person      TEXT,              -- for a further identity: the record of its bearer
    number      TEXT,              -- MARC 010 $a, or else 001, by which a successor names it
    kind        TEXT,
    heading     TEXT,
    name_key    TEXT,              -- for rows with no id
    digest      TEXT NOT NULL,     -- of `original`
    created     TEXT NOT NULL,     -- UTC
    modified    TEXT NOT NULL,
    format      TEXT NOT NULL,     -- of `original`: marc21, description, joint (none), or alias: the
                                   -- id of the description in `person`, whose heading became secret
    ending      TEXT,              -- merged or withdrawn by the owner, or split by its agency
    entity      TEXT,              -- JSON of what is public; NULL if it was never live, or is secret
    own         TEXT,              -- `entity` without what it has inherited, if that is anything
    original    TEXT NOT NULL      -- JSON of the whole input, private parts included
);
CREATE INDEX record_name ON record (name_key);
CREATE INDEX record_digest ON record (digest);
CREATE INDEX record_person ON record (person) WHERE person IS NOT NULL;
CREATE INDEX record_dead ON record (number) WHERE NOT live;

-- The concepts of each live record, by which references and namesakes find it.
CREATE TABLE concept (
    record      TEXT NOT NULL,
    scheme      TEXT NOT NULL,
    heading_key TEXT NOT NULL,
    shared_key  TEXT NOT NULL,     -- of what a namesake would have too
    year        INTEGER,           -- of birth
    namesake    INTEGER NOT NULL,  -- whether the build has changed or marked it for a namesake
    PRIMARY KEY (record, scheme)
) WITHOUT ROWID;
CREATE INDEX concept_heading ON concept (heading_key);
CREATE INDEX concept_shared ON concept (shared_key);
CREATE INDEX concept_scheme ON concept (scheme);

-- What else references find a live record by: its former headings, and those merged into it.
CREATE TABLE former (
    record      TEXT NOT NULL,
    source      TEXT NOT NULL,
    heading_key TEXT NOT NULL,
    shared_key  TEXT NOT NULL,
    year        INTEGER
);
CREATE INDEX former_record ON former (record);
CREATE INDEX former_heading ON former (heading_key);
CREATE INDEX former_shared ON former (shared_key);

-- The local profiles that headings were formed under, so that they can be formed again.
CREATE TABLE profile (
    name       TEXT PRIMARY KEY,
    definition TEXT NOT NULL
) WITHOUT ROWID;

-- The entity's links, by their position in it, and the record that each now leads to.
CREATE TABLE link (
    record         TEXT NOT NULL,
    position       INTEGER NOT NULL,
    relation       TEXT NOT NULL,
    wanted_id      TEXT,
    wanted_heading TEXT,
    wanted_name    TEXT,           -- a shared_key
    wanted_year    INTEGER,
    as_found       TEXT,           -- the name as given, keyed as in `secret`
    target         TEXT,
    PRIMARY KEY (record, position)
) WITHOUT ROWID;
CREATE INDEX link_id ON link (wanted_id) WHERE wanted_id IS NOT NULL;
CREATE INDEX link_heading ON link (wanted_heading) WHERE wanted_heading IS NOT NULL;
CREATE INDEX link_name ON link (wanted_name) WHERE wanted_name IS NOT NULL;
CREATE INDEX link_as_found ON link (as_found) WHERE as_found IS NOT NULL;
CREATE INDEX link_target ON link (target) WHERE target IS NOT NULL;

-- The keys of secret forms. A reference that leads to no record is not published under such a name.
CREATE TABLE secret (
    record TEXT NOT NULL,
    name   TEXT NOT NULL,
    PRIMARY KEY (record, name)
) WITHOUT ROWID;
CREATE INDEX secret_name ON secret (name);

-- MARC 010 $z: the numbers that a record has taken over.
CREATE TABLE cancellation (
    record TEXT NOT NULL,
    number TEXT NOT NULL,
    PRIMARY KEY (record, number)
) WITHOUT ROWID;
CREATE INDEX cancellation_number ON cancellation (number);

-- Whom a dead record was said to give way to, by its owner or in its own MARC fields.
CREATE TABLE named_successor (
    record    TEXT NOT NULL,
    successor TEXT NOT NULL,
    PRIMARY KEY (record, successor)
) WITHOUT ROWID;
CREATE INDEX named_successor_id ON named_successor (successor);

-- The live records that have taken each dead one's place, through any chain.
CREATE TABLE succession (
    record    TEXT NOT NULL,
    successor TEXT NOT NULL,
    same      INTEGER NOT NULL,  -- it is the only one, and the same entity: the id redirects
    PRIMARY KEY (record, successor)
) WITHOUT ROWID;
CREATE INDEX succession_successor ON succession (successor);

-- What a record was before each change.
CREATE TABLE history (
    record   TEXT NOT NULL,
    change   INTEGER,           -- that ended this version
    sealed   INTEGER NOT NULL,  -- a form has since become secret, so nothing of it may be shown
    live     INTEGER NOT NULL,
    format   TEXT NOT NULL,
    entity   TEXT,
    original TEXT NOT NULL
);
CREATE INDEX history_record ON history (record);

-- The change feed. `n` counts from 1 with no gap, and no row is ever altered.
CREATE TABLE change (
    n        INTEGER PRIMARY KEY,
    subject  TEXT NOT NULL,     -- a record's id, or a scheme's name
    scheme   INTEGER NOT NULL,
    activity TEXT NOT NULL,     -- Add, Create, Update, Deprecate or Delete
    time     TEXT NOT NULL
);
CREATE INDEX change_subject ON change (subject);

-- When the changes up to a position became visible. A long build ends well after its `time`.
CREATE TABLE edition (
    position INTEGER PRIMARY KEY,
    time     TEXT NOT NULL UNIQUE  -- to the microsecond
);

-- For each record in the feed, what lists select and sort by. It is narrow, and so quick to scan.
CREATE TABLE listing (
    n          INTEGER PRIMARY KEY,  -- as in `record`
    change     INTEGER NOT NULL UNIQUE,
    shown      TEXT,                 -- a digest of what was published at that change
    live       INTEGER NOT NULL,
    kind       TEXT,
    language   TEXT,
    start_year INTEGER,
    end_year   INTEGER,
    words      INTEGER,              -- of the name in the heading
    doubtful   INTEGER NOT NULL,     -- how many of its headings wait for review
    rejected   INTEGER NOT NULL,     -- and how many for a correction
    letter     TEXT,
    sort_key   BLOB                  -- ICU's; the setting `filing` says under what
);
CREATE INDEX listing_order ON listing (letter, sort_key) WHERE live;
CREATE INDEX listing_review ON listing (n) WHERE doubtful OR rejected;

-- The SPARQL snapshots and the dumps in the folder `derived`. The last of each kind is served.
CREATE TABLE derived (
    n        INTEGER PRIMARY KEY,
    kind     TEXT NOT NULL,
    folder   TEXT NOT NULL,
    position INTEGER NOT NULL,  -- in the feed
    recipe   TEXT NOT NULL,     -- whatever else its content depends on
    details  TEXT NOT NULL      -- JSON
);

-- The outside identifiers that live records state, and their own under VIAF's code for their library.
CREATE TABLE identifier (
    record   TEXT NOT NULL,
    registry TEXT NOT NULL,
    value    TEXT NOT NULL,
    PRIMARY KEY (record, registry, value)
) WITHOUT ROWID;
CREATE INDEX identifier_value ON identifier (registry, value);

-- Whether an outside record is of the same bearer. It is private, like the evidence in it.
CREATE TABLE judgement (
    record   TEXT NOT NULL,
    registry TEXT NOT NULL,
    value    TEXT NOT NULL,
    verdict  TEXT NOT NULL,     -- accepted, rejected or unsure
    judge    TEXT,              -- a person; NULL for the matcher
    score    INTEGER,
    time     TEXT NOT NULL,
    label    TEXT NOT NULL,
    evidence TEXT NOT NULL,     -- JSON list of sentences
    claim    INTEGER NOT NULL,  -- whether the evidence was enough, though the verdict is unsure
    basis    TEXT,              -- the shared identifier that it rests on: registry and value
    hold     TEXT,              -- what has changed since; until it is judged again, it is not public
    origin   TEXT,              -- the merged record that it has come from
    PRIMARY KEY (record, registry, value)
) WITHOUT ROWID;
CREATE INDEX judgement_value ON judgement (registry, value);

-- What a cataloguer has decided about a formed heading. No build overwrites it.
CREATE TABLE ruling (
    record TEXT NOT NULL,
    scheme TEXT NOT NULL,
    ruling TEXT NOT NULL,  -- JSON
    PRIMARY KEY (record, scheme)
) WITHOUT ROWID;

-- The main records of two bearers that a cataloguer has told apart; the lower id comes first.
CREATE TABLE apart (
    record TEXT NOT NULL,
    other  TEXT NOT NULL,
    judge  TEXT NOT NULL,
    time   TEXT NOT NULL,
    PRIMARY KEY (record, other)
) WITHOUT ROWID;

-- The last look-up of each record in each service.
CREATE TABLE lookup (
    record   TEXT NOT NULL,
    registry TEXT NOT NULL,
    time     TEXT NOT NULL,
    asked    TEXT NOT NULL,     -- a digest of the names, dates and identifiers
    failure  TEXT,              -- if set, it is to be tried again
    PRIMARY KEY (record, registry)
) WITHOUT ROWID;

-- name_index.py adds the full-text table `name_index`, whose rows are numbered by record.n.
