-- What a person chose. Settings are JSON.

CREATE TABLE export_presets (
  -- The name in lower case.
  key TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  settings TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE standing_exports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- Both are absolute.
  folder TEXT NOT NULL,
  destination TEXT NOT NULL,
  settings TEXT NOT NULL,
  UNIQUE (folder, destination)
) STRICT;

CREATE TRIGGER export_preset_added AFTER INSERT ON export_presets
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER export_preset_removed AFTER DELETE ON export_presets
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER standing_export_added AFTER INSERT ON standing_exports
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

CREATE TRIGGER standing_export_removed AFTER DELETE ON standing_exports
BEGIN UPDATE state SET needs_backup = 1 WHERE NOT needs_backup; END;

-- What can be rebuilt: the state in which a standing export last saw each asset.
CREATE TABLE standing_results (
  export_id INTEGER NOT NULL REFERENCES standing_exports (id) ON DELETE CASCADE,
  asset_id INTEGER NOT NULL REFERENCES assets (id) ON DELETE CASCADE,
  path TEXT NOT NULL,
  revision INTEGER NOT NULL,
  -- 'exported', 'failed', or 'passed' for a file that is itself an output.
  outcome TEXT NOT NULL,
  problem TEXT,
  PRIMARY KEY (export_id, asset_id)
) STRICT, WITHOUT ROWID;

CREATE INDEX standing_results_by_asset ON standing_results (asset_id);
