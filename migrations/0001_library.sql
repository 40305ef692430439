-- What a person chose or typed. No rebuild may lose any of it.

CREATE TABLE roots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  path TEXT NOT NULL UNIQUE,
  -- A removed root stays, so that its tags return if it is added again.
  removed INTEGER NOT NULL DEFAULT 0,
  offline INTEGER NOT NULL DEFAULT 0,
  problem TEXT
) STRICT;

CREATE TABLE assets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  root_id INTEGER NOT NULL REFERENCES roots (id),
  -- Relative to the root, with forward slashes.
  path TEXT NOT NULL,
  sort_name TEXT NOT NULL,
  format TEXT NOT NULL,
  size INTEGER NOT NULL,
  modified REAL NOT NULL,
  -- An asset whose file is gone stays only if it has tags.
  present INTEGER NOT NULL DEFAULT 1,
  -- Raised whenever the file needs reading, so that a reading of an older state can be told.
  revision INTEGER NOT NULL DEFAULT 1,
  needs_reading INTEGER NOT NULL DEFAULT 1,
  UNIQUE (root_id, path)
) STRICT;

CREATE INDEX assets_by_name ON assets (sort_name) WHERE present;
CREATE INDEX assets_to_read ON assets (id) WHERE needs_reading AND present;

CREATE TABLE tags (
  asset_id INTEGER NOT NULL REFERENCES assets (id),
  -- The name in lower case: "Hero" and "hero" are one tag.
  key TEXT NOT NULL,
  name TEXT NOT NULL,
  PRIMARY KEY (asset_id, key)
) STRICT, WITHOUT ROWID;

CREATE INDEX tags_by_key ON tags (key);

-- What can be rebuilt from the files.

-- Files that models may refer to, and files that only have a model's extension.
CREATE TABLE other_files (
  root_id INTEGER NOT NULL REFERENCES roots (id),
  path TEXT NOT NULL,
  size INTEGER NOT NULL,
  modified REAL NOT NULL,
  PRIMARY KEY (root_id, path)
) STRICT, WITHOUT ROWID;

CREATE TABLE readings (
  asset_id INTEGER PRIMARY KEY REFERENCES assets (id) ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  read_at REAL NOT NULL,
  reader_version INTEGER NOT NULL,
  content_hash TEXT,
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
  tags,
  tokenize = 'trigram case_sensitive 1'
);
