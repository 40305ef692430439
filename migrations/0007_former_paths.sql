-- Where in its root an asset was before it was renamed. If it is then deleted, it may only have been
-- set aside for the file that is there now.
ALTER TABLE assets ADD COLUMN former_path TEXT;
