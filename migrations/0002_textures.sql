-- What a person chose.

-- A relink is a label, whose key is the reference as stored and whose value is the file's path.
-- However one comes, goes or passes to another asset, that asset must be read again.

CREATE TRIGGER relink_added AFTER INSERT ON labels WHEN new.kind = 'relink'
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;

CREATE TRIGGER relink_moved AFTER UPDATE ON labels WHEN new.kind = 'relink'
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;

CREATE TRIGGER relink_removed AFTER DELETE ON labels WHEN old.kind = 'relink'
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = old.asset_id; END;

-- With a prefix, a rule: references that start so lead into the folder. With '', a search folder.
CREATE TABLE texture_folders (
  prefix TEXT NOT NULL,
  path TEXT NOT NULL,
  PRIMARY KEY (prefix, path)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER texture_folder_added AFTER INSERT ON texture_folders
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER texture_folder_removed AFTER DELETE ON texture_folders
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

-- What can be rebuilt from the files.

-- A file may be what a reference means if the two share either key. The next scan notes every file
-- again with its keys, and looks into each archive for the kinds of file that are now wanted.
DELETE FROM other_files WHERE path NOT LIKE '%.zip';
UPDATE other_files SET touched = 0;
ALTER TABLE other_files ADD COLUMN key TEXT;
ALTER TABLE other_files ADD COLUMN short_key TEXT;

CREATE INDEX other_files_by_key ON other_files (key);
CREATE INDEX other_files_by_short_key ON other_files (short_key);

CREATE TABLE search_folder_files (
  folder TEXT NOT NULL,
  -- Relative to the folder, with forward slashes.
  path TEXT NOT NULL,
  version TEXT NOT NULL,
  key TEXT NOT NULL,
  short_key TEXT NOT NULL,
  PRIMARY KEY (folder, path)
) STRICT, WITHOUT ROWID;

CREATE INDEX search_folder_files_by_key ON search_folder_files (key);
CREATE INDEX search_folder_files_by_short_key ON search_folder_files (short_key);

-- Only a file whose path starts with this could be found in place of the one that was.
ALTER TABLE file_references RENAME COLUMN found_path TO scope;
ALTER TABLE file_references ADD COLUMN short_key TEXT;
-- The file that is used.
ALTER TABLE file_references ADD COLUMN path TEXT;
-- Its cause in the Problems view, if it is a problem.
ALTER TABLE file_references ADD COLUMN cause TEXT;
-- As JSON.
ALTER TABLE file_references ADD COLUMN report TEXT;

CREATE INDEX file_references_by_short_key ON file_references (short_key);
CREATE INDEX file_references_by_path ON file_references (path);
CREATE INDEX file_references_by_cause ON file_references (cause) WHERE cause IS NOT NULL;

-- Files and folders that a reading depends on, and that no scan would report a change of.
CREATE TABLE polled_files (
  asset_id INTEGER NOT NULL REFERENCES readings (asset_id) ON DELETE CASCADE,
  path TEXT NOT NULL,
  -- Empty if it was not there.
  version TEXT NOT NULL,
  PRIMARY KEY (asset_id, path)
) STRICT, WITHOUT ROWID;

CREATE INDEX polled_files_by_path ON polled_files (path, version);

-- The search goes further now. Until a model can be read again, what it lacked is still a problem.
UPDATE assets SET needs_reading = 1, revision = revision + 1
WHERE id IN (SELECT asset_id FROM file_references);

UPDATE file_references SET cause = 'missing-texture'
WHERE asset_id IN (SELECT asset_id FROM readings WHERE missing_textures > 0);
