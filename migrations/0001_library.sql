-- The library's one row.
CREATE TABLE state (
  -- A round of indexing lasts from a change until all is read and at rest again. A file that goes
  -- and one that comes can be the same file only if the second is new in the present round.
  round INTEGER NOT NULL,
  needs_backup INTEGER NOT NULL,
  notice TEXT
) STRICT;

INSERT INTO state VALUES (1, 0, NULL);

-- What a person chose or typed, and which files it belongs to. No rebuild may lose any of it.

CREATE TABLE roots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  path TEXT NOT NULL UNIQUE,
  -- A removed root stays, so that its labels return if it is added again.
  removed INTEGER NOT NULL DEFAULT 0,
  paused INTEGER NOT NULL DEFAULT 0,
  -- One pattern a line.
  ignored TEXT NOT NULL DEFAULT '',
  -- 'online', 'offline' or 'empty'. The rest is what the last look at it found.
  state TEXT NOT NULL DEFAULT 'online',
  problem TEXT,
  polled TEXT,
  file_id TEXT
) STRICT;

CREATE TABLE assets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  root_id INTEGER NOT NULL REFERENCES roots (id),
  -- Relative to the root, with forward slashes. In an archive: pack.zip!/models/a.cob.
  path TEXT NOT NULL,
  sort_name TEXT NOT NULL,
  format TEXT NOT NULL,
  size INTEGER NOT NULL,
  modified REAL NOT NULL,
  touched REAL NOT NULL,
  -- What the file system knows the file by, whatever its name.
  file_id TEXT NOT NULL,
  -- The file that was at this path earlier in the round, in case it turns up elsewhere.
  former_file_id TEXT,
  -- Its contents are only in the cloud, and whether the person has asked for them.
  placeholder INTEGER NOT NULL,
  fetched INTEGER NOT NULL DEFAULT 0,
  -- As it was last read. The SHA-256 stays when the file goes, to know it again.
  content_hash TEXT,
  shape_id INTEGER,
  -- An asset whose file is gone outlasts the round only for the sake of labels.
  present INTEGER NOT NULL DEFAULT 1,
  arrived_in INTEGER NOT NULL,
  departed_in INTEGER,
  departed_at REAL,
  -- The person has been asked where it went.
  answered INTEGER NOT NULL DEFAULT 0,
  -- Raised whenever the file needs reading, so that a reading of an older state can be told.
  revision INTEGER NOT NULL DEFAULT 1,
  needs_reading INTEGER NOT NULL DEFAULT 1
) STRICT;

CREATE UNIQUE INDEX assets_by_path ON assets (root_id, path) WHERE present;
CREATE INDEX assets_gone ON assets (root_id, path) WHERE NOT present;
CREATE INDEX assets_by_name ON assets (sort_name) WHERE present;
CREATE INDEX assets_to_read ON assets (id) WHERE needs_reading AND present;
CREATE INDEX assets_in_the_cloud ON assets (root_id) WHERE placeholder AND present;
CREATE INDEX assets_by_file_id ON assets (file_id);
CREATE INDEX assets_replaced ON assets (former_file_id) WHERE former_file_id IS NOT NULL;
CREATE INDEX assets_by_hash ON assets (content_hash, present);
CREATE INDEX assets_by_shape ON assets (shape_id, content_hash) WHERE present;
CREATE INDEX assets_by_arrival ON assets (arrived_in);

-- All that a person has said of an asset. One table, so that it moves and is undone as one.
CREATE TABLE labels (
  asset_id INTEGER NOT NULL REFERENCES assets (id),
  -- tag, collection, rating, notes, author, licence or source.
  kind TEXT NOT NULL,
  -- A tag's or collection's name in lower case. Empty for the kinds that an asset has one of.
  key TEXT NOT NULL,
  value ANY NOT NULL,
  -- The value as search compares it.
  folded TEXT NOT NULL,
  PRIMARY KEY (asset_id, kind, key)
) STRICT, WITHOUT ROWID;

CREATE INDEX labels_by_kind ON labels (kind, key);

-- Collections, which may be empty, and saved searches.
CREATE TABLE shelves (
  kind TEXT NOT NULL,
  key TEXT NOT NULL,
  name TEXT NOT NULL,
  query TEXT NOT NULL,
  PRIMARY KEY (kind, key)
) STRICT, WITHOUT ROWID;

-- In the same transaction as the change, so that a crash can't leave a backup forgotten.

CREATE TRIGGER label_added AFTER INSERT ON labels
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER label_moved AFTER UPDATE ON labels
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER label_removed AFTER DELETE ON labels
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER shelf_added AFTER INSERT ON shelves
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER shelf_removed AFTER DELETE ON shelves
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER root_added AFTER INSERT ON roots
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER root_changed AFTER UPDATE OF path, removed, paused, ignored ON roots
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER labelled_file_changed
AFTER UPDATE OF path, present, content_hash, file_id, answered ON assets
WHEN (old.root_id, old.path, old.present, old.content_hash, old.file_id, old.answered)
    IS NOT (new.root_id, new.path, new.present, new.content_hash, new.file_id, new.answered)
  AND EXISTS (SELECT 1 FROM labels WHERE asset_id = new.id)
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

-- What can be rebuilt from the files.

-- Archives, files that models may refer to, and files that only have a model's extension.
CREATE TABLE other_files (
  root_id INTEGER NOT NULL REFERENCES roots (id),
  path TEXT NOT NULL,
  size INTEGER NOT NULL,
  modified REAL NOT NULL,
  touched REAL NOT NULL,
  file_id TEXT NOT NULL,
  placeholder INTEGER NOT NULL,
  PRIMARY KEY (root_id, path)
) STRICT, WITHOUT ROWID;

-- One for each geometry that has been seen, from the first file that had it.
CREATE TABLE shapes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  format TEXT NOT NULL,
  triangles INTEGER NOT NULL,
  radius REAL NOT NULL,
  moments BLOB NOT NULL
) STRICT;

CREATE INDEX shapes_by_size ON shapes (triangles, radius);

CREATE TABLE readings (
  asset_id INTEGER PRIMARY KEY REFERENCES assets (id) ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  reader_version INTEGER NOT NULL,
  status TEXT NOT NULL,
  error_code TEXT,
  error_message TEXT,
  damaged INTEGER NOT NULL,
  triangles INTEGER NOT NULL,
  animations INTEGER NOT NULL,
  lights INTEGER NOT NULL,
  cameras INTEGER NOT NULL,
  missing_textures INTEGER NOT NULL,
  -- The key of a picture in the cache.
  thumbnail TEXT
) STRICT;

-- Apart from the readings, so that a search doesn't page through them.
CREATE TABLE reading_details (
  asset_id INTEGER PRIMARY KEY REFERENCES readings (asset_id) ON DELETE CASCADE,
  summary BLOB NOT NULL,
  chunk_table BLOB NOT NULL
) STRICT;

CREATE TABLE chunk_types (
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  type TEXT NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (asset_id, type)
) STRICT, WITHOUT ROWID;

CREATE INDEX chunk_types_by_type ON chunk_types (type COLLATE NOCASE);

CREATE TABLE file_references (
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  position INTEGER NOT NULL,
  -- The file's name, folded for search.
  name TEXT NOT NULL,
  -- Shared with every picture that could stand in for it.
  key TEXT NOT NULL,
  -- Set when the file lies where the model says and can be shown, so that no other can replace it.
  found_path TEXT,
  PRIMARY KEY (asset_id, position)
) STRICT, WITHOUT ROWID;

CREATE INDEX file_references_by_key ON file_references (key);

CREATE TABLE embedded_images (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  position INTEGER NOT NULL,
  source TEXT NOT NULL,
  name TEXT NOT NULL,
  width INTEGER NOT NULL,
  height INTEGER NOT NULL,
  UNIQUE (asset_id, position)
) STRICT;

-- One row for each asset, by its id. The text is folded before it is stored.
CREATE VIRTUAL TABLE search_text USING fts5 (
  place,
  contents,
  tokenize = 'trigram case_sensitive 1'
);
