-- Each folder and archive below a root, so that one that moves is known again. Scans rebuild it.
CREATE TABLE folders (
  root_id INTEGER NOT NULL REFERENCES roots (id) ON DELETE CASCADE,
  -- An archive's ends in "!".
  path TEXT NOT NULL,
  file_id TEXT NOT NULL,
  -- One that is gone is kept until the round ends, since it may turn up under another root.
  present INTEGER NOT NULL,
  PRIMARY KEY (root_id, path)
) STRICT, WITHOUT ROWID;

CREATE INDEX folders_by_file_id ON folders (file_id);

CREATE TRIGGER standing_export_moved AFTER UPDATE ON standing_exports
WHEN (old.folder, old.destination) IS NOT (new.folder, new.destination)
BEGIN UPDATE state SET needs_backup = 1; END;
